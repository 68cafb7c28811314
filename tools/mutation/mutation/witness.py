"""Runs a program without and with a mutant, to show that the mutant is real."""

import json
from pathlib import Path

from .mutant import Mutant
from .process import Arguments, run

# Not the steps, nor the wording of a message.
_RESULT = ("valid", "outcome", "reason", "value", "output")
_COMMANDS: list[Arguments] = [["run", "--fuel", 1_000_000], ["check"], ["search"]]


def difference(binary: Path, mutant: Mutant, program: Path) -> str | None:
    """How the result of running, checking or searching the program differs, if it does."""
    for command in _COMMANDS:
        right, wrong = (_result(binary, [*command, program], it) for it in (None, mutant))
        if right != wrong:
            return f"{command[0]}: {right} becomes {wrong}"
    return None


def _result(binary: Path, arguments: Arguments, mutant: Mutant | None) -> str:
    ended = run(binary, [*arguments, "--json"], 5, mutant)
    if ended.status not in (0, 1):
        return f"status {ended.status}"
    document = json.loads(ended.output)
    results = document.get("outcomes", [document])
    brief = ({key: result[key] for key in _RESULT if key in result} for result in results)
    return " or ".join(sorted(set(map(json.dumps, brief))))
