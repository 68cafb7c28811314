// Plays GitHub's runner for action.yml, with the workflow that the manual shows. Steps that use
// other actions are recorded, not run.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { createLinter } from "actionlint";
import { parse } from "yaml";

const read = (path) => fs.readFileSync(path, "utf8");
const action = parse(read("action.yml"));
const workflow = read("docs/your-interpreter.md").split("```yaml\n")[1].split("```")[0];
const example = read("examples/class_interpreter.py");
const root = fs.mkdtempSync(join(tmpdir(), "action-"));
after(() => fs.rmSync(root, { recursive: true }));

function play(repository, overrides) {
  const defaults = Object.entries(action.inputs).map(([name, input]) => [name, input.default]);
  const given = parse(workflow).jobs.fuzz.steps.at(-1).with;
  for (const name of Object.keys(given)) assert.ok(name in action.inputs, name);
  const binary = process.env.ACTION_BUILDS ? "" : process.env.LOCKSTEP;
  const inputs = { ...Object.fromEntries(defaults), ...given, binary, seed: "1", ...overrides };
  const context = { inputs, steps: {}, runner: { temp: root, os: "Linux", arch: "X64" } };
  const value = (path) => path.split(".").reduce((at, key) => at?.[key], context) ?? "";
  const expand = (texts) =>
    Object.fromEntries(
      Object.entries(texts ?? {}).map(([key, text]) => [
        key,
        text.replace(/\$\{\{ (\S+) \}\}/g, (_, path) => value(path)),
      ]),
    );
  const holds = (condition) => {
    const [, path, sign, text] = condition.match(/(\S+) ([=!])= '(.*)'$/);
    return (value(path) === text) === (sign === "=");
  };

  const [output, summary] = ["output", "summary"].map((name) => join(root, name));
  const job = { status: 0, used: {}, log: "" };
  fs.writeFileSync(summary, "");
  for (const step of action.runs.steps) {
    if ((job.status !== 0 && !step.if?.startsWith("always()")) || (step.if && !holds(step.if))) continue;
    if (step.uses) {
      job.used[step.uses.split("@")[0]] = expand(step.with);
      continue;
    }
    fs.writeFileSync(output, "");
    const env = {
      ...process.env,
      ...expand(step.env),
      RUNNER_TEMP: root,
      GITHUB_ACTION_PATH: resolve("."),
      GITHUB_OUTPUT: output,
      GITHUB_STEP_SUMMARY: summary,
    };
    const run = spawnSync("bash", ["-eo", "pipefail", "-c", step.run], { cwd: repository, env });
    [job.status, job.log] = [run.status, `${job.log}${run.stdout}${run.stderr}`];
    const outputs = read(output).split("\n").map((line) => line.split("="));
    context.steps[step.id] = { outputs: Object.fromEntries(outputs) };
  }
  return { ...job, summary: read(summary), report: job.used["actions/upload-artifact"]?.path };
}

test("the manual's workflow is valid", async () => {
  assert.deepEqual((await createLinter())(workflow, "fuzz.yml"), []);
});

test("a bug fails the night, its saved test fails the next, and the fix passes", () => {
  const repository = fs.mkdtempSync(join(root, "repository-"));
  const interpreter = join(repository, "interpreter.py");
  fs.writeFileSync(interpreter, example.replace('f"{variable}#{len(self.store)}"', "variable"));
  const first = play(repository, { options: "--serve --count 100 --shrink-time 3s" });
  assert.equal(first.status, 1, first.log);
  assert.match(first.summary, /disagreement in the command for class/);
  assert.ok(fs.existsSync(join(first.report, "report.html")));

  fs.cpSync(join(first.report, "regressions"), join(repository, "regressions"), { recursive: true });
  const second = play(repository, { options: "--serve --count 0" });
  assert.equal(second.status, 1, second.log);
  assert.match(second.summary, /the test regressions\/class-/);

  fs.writeFileSync(interpreter, example);
  const fixed = play(repository, { time: "1s" });
  assert.equal(fixed.status, 0, fixed.log);
  assert.match(fixed.summary, /No findings.*saved tests? ran first/s);
});

test("a command that cannot start fails the night, with no report", () => {
  const job = play(root, { command: "'./no such thing'" });
  assert.deepEqual([job.status, job.report], [2, undefined]);
  assert.match(job.log, /cannot run \.\/no such thing/);
  assert.match(job.summary, /could not run/);
});
