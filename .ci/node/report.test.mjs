// Run by .ci/browser-test.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import markdownIt from "markdown-it";
import { launch, open } from "./browser.mjs";

// Every text of the sample holds this.
const MARKUP = "</script><img src=x onerror=alert(1)> ]]> ``` | <!-- &amp;";
const SAMPLE = resolve("tests/samples/campaign-1.json");

const scratch = mkdtempSync(join(tmpdir(), "lockstep-"));
const read = (path) => readFileSync(join(scratch, path), "utf8");
let browser;

function lockstep(status, ...args) {
  const run = spawnSync(process.env.LOCKSTEP, args, { cwd: scratch, encoding: "utf8" });
  assert.equal(run.status, status, run.stderr);
}

/** Runs `check` on a folder's page, which must raise no error and fetch nothing. */
async function withPage(folder, check, options) {
  const page = await open(browser, join(scratch, folder, "report.html"), options);
  await check(page);
  assert.deepEqual(page.problems, []);
  await page.close();
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const stepIs = (page, title) => page.locator("#viewer[open] #step-title", { hasText: title }).waitFor();

before(async () => {
  writeFileSync(join(scratch, "a.ss"), "((def x 1.5) (x = (x + x)) x)");
  lockstep(0, "coverage", "a.ss", "--out", "suite");
  writeFileSync(join(scratch, "a.kool"), `class Main { void Main() { print("${MARKUP}"); } }`);
  lockstep(0, "coverage", "a.kool", "--out", "strings");
  lockstep(1, "merge", SAMPLE, "--partial", "--out", "sample");
  browser = await launch();
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

test("a click on a rule shows its program and its step, with the change marked", () =>
  withPage("suite", async (page) => {
    await page.click('a.rule[href="#class/assign"]');
    await stepIs(page, "Step 6 of 8: assign");
    assert.equal(await page.textContent("#program"), "((def x 1.5) (x = (x + x)) x)");
    const store = 'dt:text-is("store") + dd';
    assert.deepEqual(await texts(page, `${store} del`), ["1.5"]);
    assert.deepEqual(await texts(page, `${store} mark`), ["3.0"]);
    assert.deepEqual(await texts(page, 'dt:text-is("env") + dd mark'), []);
    await page.click("#back");
    await stepIs(page, "Step 5 of 8: add");
    await page.click("#steps li:first-child");
    await stepIs(page, "The initial state");
    await page.click("#to-rule");
    await stepIs(page, "Step 6 of 8");
  }));

test("the keyboard alone finds a rule, steps through it and comes back", () =>
  withPage("suite", async (page) => {
    await page.keyboard.type("/def-bind");
    assert.deepEqual(await texts(page, ".rule:visible .name"), ["def-bind"]);
    await page.keyboard.press("Tab");
    for (let visit = 0; visit < 2; visit++) {
      await page.keyboard.press("Enter");
      await stepIs(page, "Step 3 of 8: def-bind");
      await page.keyboard.press("ArrowRight");
      await stepIs(page, "Step 4 of 8");
      await page.keyboard.press("End");
      await stepIs(page, "Step 8 of 8");
      await page.keyboard.press("Escape");
      await page.waitForFunction(() => location.hash === "");
    }
  }));

test("a narrow page needs no sideways scrolling", () =>
  withPage(
    "sample",
    async (page) => assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360),
    { width: 360 },
  ));

test("markup is text in the page", () =>
  withPage("sample", async (page) => {
    const finding = await page.textContent("#finding-1");
    for (const field of ["message", "expected", "replay", "printed", "reason", "program"]) {
      assert.ok(finding.includes(`${field} ${MARKUP}`), field);
    }
    await page.click('#gaps a[href="#class/add"]');
    await stepIs(page, ": add");
    assert.ok((await page.textContent("#program")).includes(MARKUP));
    assert.equal(await page.locator("img").count(), 0);
  }));

test("a program's strings are text in its trace and in the JUnit file", () =>
  withPage("strings", async (page) => {
    await page.click('a.rule[href="#kool/print"]');
    await stepIs(page, ": print");
    assert.ok((await page.textContent("#program")).includes(MARKUP));
    assert.ok((await texts(page, "#state mark")).join("").includes(MARKUP));
    assert.equal(await page.locator("img").count(), 0);
    const output = await page.evaluate(
      (xml) => new DOMParser().parseFromString(xml, "text/xml").querySelector('[name="kool/print"]').textContent,
      read("strings/junit.xml"),
    );
    assert.ok(output.includes(MARKUP));
  }));

test("markup is text in the JUnit file, which an XML parser reads", () =>
  withPage("sample", async (page) => {
    const junit = await page.evaluate((xml) => {
      const tree = new DOMParser().parseFromString(xml, "text/xml");
      const all = (selector) => [...tree.querySelectorAll(selector)];
      return {
        errors: all("parsererror").length,
        failures: all("failure").map((node) => node.textContent),
        names: all("testcase").map((node) => node.getAttribute("name")),
      };
    }, read("sample/junit.xml"));
    assert.equal(junit.errors, 0);
    assert.equal(junit.failures.length, 1);
    assert.ok(junit.failures[0].includes(`program ${MARKUP}`));
    assert.equal(new Set(junit.names).size, 1 + 31);
  }));

test("markup is text in the Markdown summary", () => {
  const markdown = markdownIt({ html: true });
  const html = markdown.render(read("sample/summary.md"));
  assert.doesNotMatch(html, /<img|<\/script|<!--/);
  for (const field of ["message", "expected", "replay", "printed", "reason", "program"]) {
    assert.ok(html.includes(markdown.utils.escapeHtml(`${field} ${MARKUP}`)), field);
  }
});

test("genhtml draws the LCOV file", () => {
  const args = [join(scratch, "suite/lcov.info"), "--output-directory", join(scratch, "lcov")];
  assert.match(execFileSync("genhtml", args, { encoding: "utf8" }), /\(8 of 31 lines\)/);
});
