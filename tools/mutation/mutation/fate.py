"""What one measurement makes of one mutant."""

from dataclasses import dataclass
from typing import Literal

from .process import Run

How = Literal["wrong", "crashes", "hangs", "traced", "survives", "unchanged", "unreached"]


@dataclass(frozen=True)
class Fate:
    how: How
    """`traced` is no kill: only a trace or a message differs."""
    program: int | None = None
    """For `wrong`, the index of the first program that shows it."""

    @property
    def is_killed(self) -> bool:
        return self.how in ("wrong", "crashes", "hangs")

    @staticmethod
    def of_abort(run: Run) -> "Fate | None":
        """The fate if the run gave no answer, where the same run without the mutant gave one."""
        if run.timed_out:
            return Fate("hangs")
        return None if run.status in (0, 1) else Fate("crashes")
