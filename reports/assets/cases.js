
// The cases under a rule, which are laid out when their list is first opened, and their witnesses.

/** A witness in full: its name, its text if that was kept, and how to get it if not. */
function witnessBox(language, index) {
  const { name, tokens, text, input } = language.witnesses[index] ?? { name: `number ${index}` };
  const size = tokens === undefined ? "" : `, of ${counted(tokens, "token")}`;
  const box = element("div", { className: "witness" }, element("p", { className: "soft" }, `The smallest is ${name}${size}.`));
  if (text) box.append(element("pre", {}, text));
  else if (language.generated) box.firstChild.append(...prose(` It was too long to keep: add \`--only ${index}\` to this campaign's options to run it again.`));
  if (input) box.append(element("p", { className: "soft" }, "It reads:"), element("pre", {}, input));
  return box;
}

function caseRow(language, [label, programs, witness]) {
  const wording = element("span", {}, ...prose(label));
  if (programs === 0) {
    return element("p", { className: "case missed" }, wording, element("span", { className: "number" }, "never reached"));
  }
  const count = element("span", { className: "number" }, counted(programs, "program"));
  const row = element("details", {}, element("summary", { className: "case" }, wording, count));
  row.addEventListener("toggle", () => row.append(witnessBox(language, witness)), { once: true });
  return row;
}

function prepareCases(list, language) {
  const fill = () => list.append(...language.cases[list.dataset.subject].map((it) => caseRow(language, it)));
  list.addEventListener("toggle", fill, { once: true });
}
