// Runs actionlint, built as WebAssembly, on each workflow named, and checks what it does not:
// that Rust is pinned, and that no action runs on Node 20.
import { readFileSync } from "node:fs";
import { createLinter } from "actionlint";

// The first release of each action that runs on Node 24.
const NODE_24 = { checkout: 5, cache: 5, "setup-java": 5, "setup-python": 6, "upload-artifact": 7, "download-artifact": 8 };
const rust = readFileSync("Cargo.toml", "utf8").match(/^rust-version = "(.*)"/m)[1];

function stale(text) {
  const problems = text.split("\n").flatMap((source, index) => {
    const [used, action, version] = source.match(/actions\/([\w-]+)\S*@v(\d+)/) ?? [];
    if (!used || Number(version) >= NODE_24[action]) return [];
    return [{ line: index + 1, column: 1, message: `${used} is not known to run on Node 24` }];
  });
  if (!text.includes(`RUSTUP_TOOLCHAIN: ${rust}.`)) problems.push({ line: 1, column: 1, message: `Rust ${rust} is not pinned` });
  return problems;
}

for (const path of process.argv.slice(2)) {
  const lint = await createLinter();
  const text = readFileSync(path, "utf8");
  const problems = [...lint(text, path), ...stale(text)];
  for (const { line, column, message } of problems) console.error(`${path}:${line}:${column}: ${message}`);
  if (problems.length > 0) process.exitCode = 1;
  else console.log(`${path}: ok`);
}
