"""A mutant, and seeded samples of them."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Group = Literal["rules", "checker"]
GROUPS: tuple[Group, ...] = ("rules", "checker")


@dataclass(frozen=True)
class Mutant:
    """One small change to one place of the oracle."""

    key: str
    """A hash of the file, function, change and text, so it outlives edits elsewhere."""
    number: int
    """What switches it on in the instrumented build."""
    group: Group
    file: str
    """Relative to oracle/src."""
    function: str
    line: int
    column: int
    change: str
    text: str

    @property
    def language(self) -> str:
        return self.file.partition("/")[0].replace("_", "-")

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}"
        return f"{self.key} {place} {self.function} [{self.change}] {self.text}"


def digest(text: str) -> str:
    return hashlib.sha1(text.encode(), usedforsecurity=False).hexdigest()


def sample(pool: Iterable[Mutant], seed: int, size: int) -> list[Mutant]:
    """Ranks by a hash of seed and key, so an edit to the oracle leaves most of a sample alone."""
    return sorted(pool, key=lambda mutant: digest(f"{seed} {mutant.key}"))[:size]
