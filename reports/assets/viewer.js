
// The dialog that shows a rule, its smallest program and that program's trace.
// Everything from the data goes into the page as text nodes, never as markup.

const byId = (id) => document.getElementById(id);
const viewer = byId("viewer");
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** What the dialog shows: `{language, rule, trace, frames, firing, position}`. */
let shown;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** A statement's nodes, with backquoted pieces as code. */
const prose = (text) => text.split("`").map((piece, i) => (i % 2 ? element("code", {}, piece) : piece));
const badge = (text, tone = "") => element("span", { className: `badge ${tone}` }, text);
const ruleLink = (language, rule) =>
  element("a", { href: `#${language.id}/${encodeURIComponent(rule.name)}` }, rule.name);

/** Applies a trace's splices, to give each step with its whole state and the state before it. */
function unpack(language, trace) {
  let [state, last] = [trace.parts.map(() => ""), NaN];
  const frames = trace.frames.map(([step, rule, splices]) => {
    const before = step === last + 1 ? state : undefined;
    [state, last] = [[...state], step];
    for (const [part, head, tail, text] of splices) {
      const old = state[part];
      state[part] = old.slice(0, head) + text + old.slice(old.length - tail);
    }
    return { step, rule: language.rules[rule], before, state };
  });
  // The first state of a window serves only as the one before its second.
  return frames.filter((frame) => frame.before || frame.step === 0);
}

function showRule(language, rule) {
  const [index, step] = language.runs?.shown[rule.name] ?? [];
  const trace = language.runs?.traces[index];
  const frames = trace ? unpack(language, trace) : [];
  shown = { language, rule, trace, frames, firing: frames.findIndex((frame) => frame.step === step) };
  describeRule();
  byId("run").hidden = !trace;
  byId("stepper").hidden = byId("steps").hidden = frames.length === 0;
  if (trace) describeProgram();
  if (!viewer.open) viewer.showModal();
  viewer.scrollTop = 0;
  if (frames.length > 0) {
    listSteps();
    showFrame(shown.firing);
    byId("forward").focus({ preventScroll: true });
  }
}

function describeRule() {
  const { language, rule, trace, firing } = shown;
  const badges = [badge(language.id), badge(rule.origin)];
  if (rule.auxiliary || rule.silent) badges.push(badge(rule.auxiliary ? "used in premises" : "silent"));
  if (rule.count > 0) badges.push(badge(`fired ${counted(rule.count, "time")}`, "good"));
  else badges.push(rule.unreachable ? badge("unreachable") : badge("never fired", "warn"));
  byId("rule-name").replaceChildren(element("code", {}, rule.name), ...badges);
  byId("rule-statement").replaceChildren(...prose(rule.statement));
  byId("rule-source").replaceChildren(`${rule.group} · `, ...prose(rule.citation));

  let note = "";
  if (rule.unreachable) note = `No program can fire it: ${rule.unreachable}`;
  else if (!trace) note = rule.count > 0 ? "No program was kept for it." : "No program of this run fired it.";
  else if (firing < 0) note = "The program or its run is too large to follow as far as this rule.";
  byId("no-trace").replaceChildren(...prose(note));

  const followers = byId("followers");
  followers.hidden = rule.next.length === 0;
  followers.firstChild.textContent = `Seen followed by ${counted(rule.next.length, "rule")}`;
  followers.lastChild.replaceChildren(...rule.next.map((next) => ruleLink(language, language.rules[next])));
}

function describeProgram() {
  const { rule, trace } = shown;
  byId("program-title").textContent = rule.count > 0 ? "Smallest program" : "A generated program that closes this gap";
  const facts = [trace.file, counted(trace.tokens, "token")];
  if (trace.input) facts.push(`input: ${trace.input}`);
  if (trace.schedule) facts.push(`--schedule ${trace.schedule}`);
  byId("program-facts").textContent = facts.filter(Boolean).join(" · ");
  byId("program").textContent = trace.program.trimEnd();
  byId("ending").textContent = trace.ending ? `After ${counted(trace.ending[0], "step")}, ${trace.ending[1]}` : "";
}

function listSteps() {
  const { frames, firing, rule } = shown;
  const items = frames.map((frame, position) => {
    const item = element(
      "li",
      { title: frame.rule?.name ?? "", onclick: () => showFrame(position) },
      element("span", { className: "number soft" }, frame.step),
      frame.rule?.name ?? "start",
    );
    item.classList.toggle("fires", position === firing || frame.rule === rule);
    item.classList.toggle("silent", frame.rule?.silent ?? false);
    item.classList.toggle("skip", position > 0 && frames[position - 1].step + 1 < frame.step);
    return item;
  });
  byId("steps").replaceChildren(...items);
  byId("slider").max = frames.length - 1;
  byId("to-rule").hidden = firing < 0;
}

function showFrame(wanted) {
  const { language, rule, trace, frames, firing } = shown;
  const position = Math.max(0, Math.min(wanted, frames.length - 1));
  const frame = frames[position];
  shown.position = byId("slider").value = position;
  byId("back").ariaDisabled = position === 0;
  byId("forward").ariaDisabled = position === frames.length - 1;

  const total = trace.ending ? ` of ${trace.ending[0]}` : "";
  const title = frame.rule ? [`Step ${frame.step}${total}: `, ruleLink(language, frame.rule)] : ["The initial state"];
  if (position === firing && frame.rule !== rule) title.push(" ", badge(`uses ${rule.name}`, "good"));
  byId("step-title").replaceChildren(...title);
  byId("step-statement").replaceChildren(...prose(frame.rule && frame.rule !== rule ? frame.rule.statement : ""));

  const before = frame.before ?? frame.state;
  byId("state").replaceChildren(...trace.parts.flatMap((name, i) => part(name, before[i], frame.state[i])));
  for (const mark of byId("state").querySelectorAll("pre > :first-child")) reveal(mark);

  const steps = byId("steps");
  steps.querySelector("[aria-current]")?.removeAttribute("aria-current");
  steps.children[position].ariaCurrent = "step";
  reveal(steps.children[position]);
}

/** Scrolls a node to the middle of its parent, and nothing else. */
function reveal(node) {
  const box = node.parentElement;
  box.scrollTop = node.offsetTop - box.clientHeight / 2 + 12;
}

/** A part of the state: once if the step left it alone, else before and after. */
function part(name, before, after) {
  const box = (...nodes) => element("pre", { className: "wrap" }, ...nodes);
  if (before === after) return [element("dt", {}, name), element("dd", {}, box(after))];
  const marked = (words, tag) => box(...words.map(({ text, changed }) => (changed ? element(tag, {}, text) : text)));
  const [old, current] = difference(before, after);
  const arrow = element("span", { className: "arrow", role: "img", ariaLabel: "becomes" }, "→");
  return [
    element("dt", { className: "changed" }, name),
    element("dd", { className: "changed" }, marked(old, "del"), arrow, marked(current, "mark")),
  ];
}

byId("back").onclick = () => showFrame(shown.position - 1);
byId("forward").onclick = () => showFrame(shown.position + 1);
byId("to-rule").onclick = () => showFrame(shown.firing);
byId("slider").oninput = (event) => showFrame(event.target.valueAsNumber);
byId("close").onclick = () => viewer.close();
viewer.onmousedown = ({ target, clientX: x, clientY: y }) => {
  const { left, right, top, bottom } = viewer.getBoundingClientRect();
  if (target === viewer && (x < left || x > right || y < top || y > bottom)) viewer.close();
};
addEventListener("keydown", (event) => {
  if (!viewer.open || shown.frames.length === 0 || event.altKey || event.ctrlKey || event.metaKey) return;
  const moves = { ArrowLeft: shown.position - 1, ArrowRight: shown.position + 1, Home: 0, End: Infinity };
  if (!(event.key in moves)) return;
  event.preventDefault();
  showFrame(moves[event.key]);
});
