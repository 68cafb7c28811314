"""Has the right build write the programs that builds are compared on."""

import json
import shutil
import subprocess
from pathlib import Path

from .errors import ToolError
from .process import Arguments, run

PLAIN = "plain/"
# One program in this many comes from a campaign with --quirks, the only way to some rules.
_QUIRKS_SHARE = 5


def of_campaigns(binary: Path, language: str, seed: int, count: int, folder: Path) -> list[str]:
    def write(prefix: str, options: Arguments) -> list[str]:
        shutil.rmtree(folder / prefix, ignore_errors=True)
        command: Arguments = ["gen", "--json", "--campaign", "--jobs", 1, "--lang", language]
        ended = run(binary, [*command, *options, "--out", folder / prefix], 3600)
        if ended.status != 0:
            raise ToolError(f"cannot generate programs of {language}\n{ended.errors}")
        return [prefix + Path(file).name for file in json.loads(ended.output)["files"]]

    quirks = count // _QUIRKS_SHARE
    files = write(PLAIN, ["--seed", seed, "--count", count - quirks])
    if quirks:
        files += write("quirks/", ["--seed", seed + 1, "--count", quirks, "--quirks"])
    return files


def of_grading(binary: Path, language: str, seed: int, folder: Path) -> list[str]:
    """The default suite of `grade`, which shows every program to a submission that fails them."""
    options = ["--json", "--lang", language, "--seed", str(seed), "--shrink-time", "0s"]
    graded = subprocess.run(
        [binary, "grade", *options, "--", "echo", "never right"],
        cwd=folder,
        capture_output=True,
        text=True,
        check=False,
    )
    if graded.returncode != 1:
        raise ToolError(f"cannot make the graded suite of {language}\n{graded.stderr}")
    (folder / "graded").mkdir(exist_ok=True)
    names = []
    for index, test in enumerate(json.loads(graded.stdout)["tests"]):
        names.append(f"graded/{index}.txt")
        program = folder / names[-1]
        program.write_text(test["program"])
        given = program.with_suffix(".in")
        given.write_text(test.get("input", ""))
        ended = run(binary, ["run", "--lang", language, program, "--input", given], 60)
        program.with_suffix(".out").write_text(ended.output)
    return names
