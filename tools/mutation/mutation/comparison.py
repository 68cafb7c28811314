"""The right build against a mutated one: do they say the same of some programs?"""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import NamedTuple

from .errors import ToolError
from .fate import Fate
from .mutant import Mutant
from .process import Reach, run, run_logged
from .work import Work, save

# Most mutants die in the short first batch. The others skip each batch that they do not change.
_FIRST_BATCH, _BATCH = 40, 200


class Observation(NamedTuple):
    """A line of observe.rs."""

    result: str
    search: str
    trace: str
    grade: str


def differs(right: Observation, own: Observation) -> bool:
    """A search that gives up says nothing."""
    searches = {right.search, own.search}
    return right.result != own.result or (len(searches) == 2 and "-" not in searches)


def prints_otherwise(right: Observation, own: Observation) -> bool:
    return (right.grade, own.grade) == ("right", "wrong")


@dataclass(frozen=True)
class Batch:
    start: int
    files: list[str]
    observed: list[str]
    """By the right build."""
    reach: Reach


class Comparison:
    def __init__(
        self, work: Work, language: str, memory: Path, write: Callable[[], list[str]]
    ) -> None:
        """Has the programs written beside `memory` and observes them, unless it remembers that."""
        self._observer, self._language, self._folder = work.observer, language, memory.parent
        if not memory.exists():
            files = write()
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

    def fate(
        self,
        mutant: Mutant,
        is_wrong: Callable[[Observation, Observation], bool] = differs,
        prefix: str = "",
    ) -> Fate:
        """On the programs whose names start with the prefix."""
        is_traced = False
        for batch in self._batches:
            if mutant.number not in batch.reach.changed or not batch.files[0].startswith(prefix):
                continue
            ended = run(self._observer, self._arguments(batch.files), batch.reach.patience, mutant)
            # A run that is cut short may end within a line.
            lines = zip(batch.files, batch.observed, ended.output.split("\n")[:-1], strict=False)
            for index, (file, right, own) in enumerate(lines, batch.start):
                pair = Observation(*right.split()), Observation(*own.split())
                if file.startswith(prefix) and is_wrong(*pair):
                    return Fate("wrong", index)
                is_traced |= pair[0].trace != pair[1].trace
            if aborted := Fate.of_abort(ended):
                return aborted
        return self.foregone(mutant) or Fate("traced" if is_traced else "survives")

    def _batch(self, start: int, files: list[str]) -> Batch:
        ended, reach = run_logged(self._observer, self._arguments(files))
        if ended.status != 0:
            raise ToolError(f"the programs of {self._folder} crash a right build\n{ended.errors}")
        return Batch(start, files, ended.output.splitlines(), reach)

    def _arguments(self, files: list[str]) -> list[str | Path]:
        return [self._language, *(self._folder / file for file in files)]
