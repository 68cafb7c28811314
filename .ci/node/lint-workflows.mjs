// Runs actionlint, built as WebAssembly, on each workflow named.
import { readFileSync } from "node:fs";
import { createLinter } from "actionlint";

for (const path of process.argv.slice(2)) {
  const lint = await createLinter();
  const problems = lint(readFileSync(path, "utf8"), path);
  for (const { line, column, message } of problems) console.error(`${path}:${line}:${column}: ${message}`);
  if (problems.length > 0) process.exitCode = 1;
  else console.log(`${path}: ok`);
}
