"""Runs the instrumented binary. Limits are on CPU time, so a busy machine changes no result."""

import math
import os
import resource
import signal
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .mutant import Mutant

Arguments = Sequence[str | int | Path]
_MEMORY_BYTES = 3 << 30


@dataclass(frozen=True)
class Run:
    status: int
    output: str
    errors: str
    seconds: float

    @property
    def timed_out(self) -> bool:
        return self.status == -signal.SIGXCPU


@dataclass(frozen=True)
class Reach:
    """What a run without any mutant shows of them all."""

    seconds: float
    reached: list[int]
    changed: list[int]
    """The mutants that would have changed a value. No other can make this run differ."""

    @property
    def patience(self) -> float:
        """The CPU time after which the same run, with a mutant, is said to hang."""
        return 0.5 + 4 * self.seconds


def run(binary: Path, arguments: Arguments, seconds: float, mutant: Mutant | None = None) -> Run:
    return _run(binary, arguments, seconds, {"MUTANT": str(mutant.number)} if mutant else {})


def run_logged(binary: Path, arguments: Arguments) -> tuple[Run, Reach]:
    with tempfile.NamedTemporaryFile("r") as log:
        ended = _run(binary, arguments, 3600, {"MUTANT_LOG": log.name})
        lines = [line.split() for line in log]
    reached = sorted({int(number) for number, _ in lines})
    changed = sorted({int(number) for number, how in lines if how == "changes"})
    return ended, Reach(ended.seconds, reached, changed)


def _run(binary: Path, arguments: Arguments, seconds: float, switches: dict[str, str]) -> Run:
    # Each further arena would reserve address space that counts against the limit on memory.
    environment = {"RUST_BACKTRACE": "0", "MALLOC_ARENA_MAX": "1", "RAYON_NUM_THREADS": "1"}
    with (
        tempfile.TemporaryDirectory() as folder,
        tempfile.TemporaryFile() as output,
        tempfile.TemporaryFile() as errors,
    ):
        child = subprocess.Popen(
            [binary, *map(str, arguments)],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            cwd=folder,
            env=environment | switches,
        )
        resource.prlimit(child.pid, resource.RLIMIT_CORE, (0, 0))
        resource.prlimit(child.pid, resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
        resource.prlimit(
            child.pid, resource.RLIMIT_CPU, (math.ceil(seconds), math.ceil(seconds) + 5)
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        printed, said = (it.read().decode(errors="replace") for it in (output, errors))
    return Run(child.returncode, printed, said, usage.ru_utime + usage.ru_stime)
