"""The campaign alone: does a mutated build's own `fuzz` find its bug?"""

import json
from dataclasses import asdict
from pathlib import Path

from .errors import ToolError
from .fate import Fate
from .mutant import Mutant
from .process import Reach, run, run_logged
from .work import Work, save


class Campaign:
    def __init__(self, work: Work, language: str, seed: int, count: int, folder: Path) -> None:
        """Runs the campaign without a mutant, unless the folder remembers that."""
        self._binary = work.binary
        self._arguments: list[str | int] = ["fuzz", "--json", "--jobs", 1, "--lang", language]
        self._arguments += ["--seed", seed, "--count", count, "--fail-fast", "--shrink-time", "0s"]
        memory = folder / "campaign.json"
        if not memory.exists():
            ended, reach = run_logged(work.binary, self._arguments)
            if ended.status != 0:
                command = " ".join(map(str, self._arguments))
                raise ToolError(f"`lockstep {command}` fails without a mutant\n{ended.errors}")
            save(memory, reach=asdict(reach))
        self._reach = Reach(**json.loads(memory.read_text())["reach"])

    def foregone(self, mutant: Mutant) -> Fate | None:
        """The fate of a mutant that never changes a value, which needs no run."""
        if mutant.number in self._reach.changed:
            return None
        return Fate("unchanged" if mutant.number in self._reach.reached else "unreached")

    def fate(self, mutant: Mutant) -> Fate:
        if foregone := self.foregone(mutant):
            return foregone
        ended = run(self._binary, self._arguments, self._reach.patience, mutant)
        if ended.status == 1:
            return Fate("wrong", min(it["index"] for it in json.loads(ended.output)["findings"]))
        return Fate.of_abort(ended) or Fate("survives")
