"""The work folder: the instrumented build, its mutants, and what has been measured on it."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from .errors import ToolError
from .mutant import Mutant


@dataclass(frozen=True)
class Work:
    root: Path

    @property
    def tree(self) -> Path:
        return self.root / "tree"

    @property
    def binary(self) -> Path:
        return self.tree / "target/debug/lockstep"

    @property
    def observer(self) -> Path:
        return self.binary.with_name("observe")

    @property
    def measured(self) -> Path:
        """Holds for one build only."""
        return self.root / "measured"

    @property
    def catalogue(self) -> Path:
        return self.root / "mutants.json"

    def mutants(self) -> list[Mutant]:
        if not self.catalogue.exists():
            raise ToolError(f"{self.root} has no finished build: run `build` first")
        return [Mutant(**it) for it in json.loads(self.catalogue.read_text())["mutants"]]

    def save_mutants(self, mutants: list[Mutant]) -> None:
        save(self.catalogue, mutants=[asdict(mutant) for mutant in mutants])


def save(path: Path, **document: object) -> None:
    """Writes a JSON document whole or not at all, so that an interrupted run can go on."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".draft")
    draft.write_text(json.dumps({"format": 1, **document}))
    draft.replace(path)
