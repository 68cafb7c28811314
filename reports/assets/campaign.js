
// The page round the viewer: addresses such as #class/pitch, the tabs, the filter and copying.

const languages = JSON.parse(byId("data").textContent);
let tab = languages[0]?.id;

/** Shows the chosen language's rules or, while there is a filter, every language's matches. */
function filterRules() {
  const words = byId("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
  const onlyGaps = byId("only-gaps").checked;
  const filtering = onlyGaps || words.length > 0;
  for (const row of document.querySelectorAll(".rule")) {
    const text = row.textContent.toLowerCase();
    row.hidden = (onlyGaps && !row.matches(".gap")) || !words.every((word) => text.includes(word));
  }
  for (const box of document.querySelectorAll(".group, .language")) {
    box.hidden = !box.querySelector(".rule:not([hidden])");
    if (box.matches(".language") && !filtering) box.hidden = box.id !== tab;
  }
  for (const box of document.querySelectorAll(".results")) box.hidden = filtering;
  for (const link of document.querySelectorAll("#toolbar nav a")) {
    link.ariaCurrent = !filtering && link.hash === `#${tab}`;
  }
  byId("no-match").hidden = document.querySelector(".language:not([hidden])") !== null;
}

function followAddress() {
  const [id, name] = location.hash.slice(1).split("/");
  const language = languages.find((language) => language.id === id);
  const rule = name && language?.rules.find((rule) => rule.name === decodeURIComponent(name));
  if (language) tab = id;
  filterRules();
  if (rule) return showRule(language, rule);
  viewer.close();
  if (language) byId(id).scrollIntoView();
}

function addCopyButton(box) {
  const button = element("button", { className: "copy" }, "Copy");
  button.onclick = async () => {
    const text = box.querySelector("pre");
    getSelection().selectAllChildren(text);
    await navigator.clipboard?.writeText(text.textContent);
  };
  box.append(button);
}

viewer.onclose = () => {
  if (!viewer.open && location.hash.includes("/")) history.replaceState(null, "", location.href.split("#")[0]);
};
byId("filter").oninput = byId("only-gaps").onchange = filterRules;
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => {
  if (event.key !== "/" || viewer.open || event.target === byId("filter")) return;
  event.preventDefault();
  byId("filter").focus();
});
document.querySelectorAll(".copyable").forEach(addCopyButton);
for (const language of languages) {
  for (const list of byId(language.id).querySelectorAll(".cases")) prepareCases(list, language);
}
byId("toolbar").hidden = false;
followAddress();
