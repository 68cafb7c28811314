"""The right build against a mutated one: does the mutant fail the tests that `gen` writes?"""

import json
import shutil
from dataclasses import asdict, dataclass
from pathlib import Path

from .errors import ToolError
from .fate import Fate
from .mutant import Mutant
from .process import Arguments, Reach, run, run_logged
from .work import save

# One program in this many comes from a campaign with --quirks, the only way to some rules.
_QUIRKS_SHARE = 5
# Most mutants die in the short first batch. The others skip each batch that they do not change.
_FIRST_BATCH, _BATCH = 40, 200


@dataclass(frozen=True)
class Batch:
    start: int
    files: list[str]
    reach: Reach


class Suite:
    def __init__(self, binary: Path, language: str, seed: int, count: int, folder: Path) -> None:
        """Writes the programs and runs them without a mutant, unless the folder remembers that."""
        self._binary, self._language, self._folder = binary, language, folder
        memory = folder / "suite.json"
        if not memory.exists():
            quirks = count // _QUIRKS_SHARE
            files = self._write("plain", ["--seed", seed, "--count", count - quirks])
            if quirks:
                files += self._write("quirks", ["--seed", seed + 1, "--count", quirks, "--quirks"])
            starts = [0, *range(_FIRST_BATCH, len(files), _BATCH)]
            ends = [*starts[1:], len(files)]
            batches = [self._batch(a, files[a:b]) for a, b in zip(starts, ends, strict=True)]
            save(memory, batches=[asdict(batch) for batch in batches])
        self._batches = [
            Batch(it["start"], it["files"], Reach(**it["reach"]))
            for it in json.loads(memory.read_text())["batches"]
        ]

    def foregone(self, mutant: Mutant) -> Fate | None:
        """The fate of a mutant that never changes a value, which needs no run."""
        if any(mutant.number in batch.reach.changed for batch in self._batches):
            return None
        is_reached = any(mutant.number in batch.reach.reached for batch in self._batches)
        return Fate("unchanged" if is_reached else "unreached")

    def fate(self, mutant: Mutant) -> Fate:
        for batch in self._batches:
            if mutant.number not in batch.reach.changed:
                continue
            ended = run(self._binary, self._test(batch.files), batch.reach.patience, mutant)
            if ended.status == 1:
                verdicts = [test["verdict"] for test in json.loads(ended.output)["tests"]]
                return Fate("wrong", batch.start + verdicts.index("failed"))
            if aborted := Fate.of_abort(ended):
                return aborted
        return self.foregone(mutant) or Fate("survives")

    def _write(self, name: str, options: Arguments) -> list[str]:
        out = self._folder / name
        shutil.rmtree(out, ignore_errors=True)
        command: Arguments = ["gen", "--json", "--campaign", "--jobs", 1, "--lang", self._language]
        ended = run(self._binary, [*command, *options, "--out", out], 3600)
        if ended.status != 0:
            raise ToolError(f"cannot generate programs of {self._language}\n{ended.errors}")
        return [f"{name}/{Path(file).name}" for file in json.loads(ended.output)["files"]]

    def _batch(self, start: int, files: list[str]) -> Batch:
        ended, reach = run_logged(self._binary, self._test(files))
        if ended.status != 0:
            raise ToolError(
                f"`lockstep test {self._folder}` fails without a mutant\n{ended.errors}"
            )
        return Batch(start, files, reach)

    def _test(self, files: list[str]) -> Arguments:
        return ["test", "--json", "--jobs", 1, *(self._folder / file for file in files)]
