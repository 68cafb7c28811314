"""The right build against a mutated one: do they say the same of a campaign's programs?"""

import json
import shutil
from dataclasses import asdict, dataclass
from pathlib import Path

from .errors import ToolError
from .fate import Fate
from .mutant import Mutant
from .process import Arguments, Reach, run, run_logged
from .work import Work, save

# One program in this many comes from a campaign with --quirks, the only way to some rules.
_QUIRKS_SHARE = 5
# Most mutants die in the short first batch. The others skip each batch that they do not change.
_FIRST_BATCH, _BATCH = 40, 200


@dataclass(frozen=True)
class Batch:
    start: int
    files: list[str]
    observed: list[str]
    """A line of observe.rs for each file, from the right build."""
    reach: Reach


class Suite:
    def __init__(self, work: Work, language: str, seed: int, count: int, folder: Path) -> None:
        """Writes the programs and runs them without a mutant, unless the folder remembers that."""
        self._work, self._language, self._folder = work, language, folder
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
            Batch(it["start"], it["files"], it["observed"], Reach(**it["reach"]))
            for it in json.loads(memory.read_text())["batches"]
        ]

    def foregone(self, mutant: Mutant) -> Fate | None:
        """The fate of a mutant that never changes a value, which needs no run."""
        if any(mutant.number in batch.reach.changed for batch in self._batches):
            return None
        is_reached = any(mutant.number in batch.reach.reached for batch in self._batches)
        return Fate("unchanged" if is_reached else "unreached")

    def fate(self, mutant: Mutant) -> Fate:
        is_traced = False
        for batch in self._batches:
            if mutant.number not in batch.reach.changed:
                continue
            arguments = self._arguments(batch.files)
            ended = run(self._work.observer, arguments, batch.reach.patience, mutant)
            # A run that is cut short may end within a line.
            lines = ended.output.split("\n")[:-1]
            for index, (right, own) in enumerate(zip(batch.observed, lines, strict=False)):
                if _answers_differ(right, own):
                    return Fate("wrong", batch.start + index)
                is_traced |= right != own
            if aborted := Fate.of_abort(ended):
                return aborted
        return self.foregone(mutant) or Fate("traced" if is_traced else "survives")

    def _write(self, name: str, options: Arguments) -> list[str]:
        out = self._folder / name
        shutil.rmtree(out, ignore_errors=True)
        command: Arguments = ["gen", "--json", "--campaign", "--jobs", 1, "--lang", self._language]
        ended = run(self._work.binary, [*command, *options, "--out", out], 3600)
        if ended.status != 0:
            raise ToolError(f"cannot generate programs of {self._language}\n{ended.errors}")
        return [f"{name}/{Path(file).name}" for file in json.loads(ended.output)["files"]]

    def _batch(self, start: int, files: list[str]) -> Batch:
        ended, reach = run_logged(self._work.observer, self._arguments(files))
        if ended.status != 0:
            raise ToolError(f"the programs of {self._folder} crash a right build\n{ended.errors}")
        return Batch(start, files, ended.output.splitlines(), reach)

    def _arguments(self, files: list[str]) -> Arguments:
        return [self._language, *(self._folder / file for file in files)]


def _answers_differ(one: str, other: str) -> bool:
    """A search that gives up says nothing."""
    (result, search, _), (other_result, other_search, _) = one.split(), other.split()
    return result != other_result or (search != other_search and "-" not in (search, other_search))
