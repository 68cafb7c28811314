"""verdicts.tsv: what reading a surviving mutant showed."""

from pathlib import Path
from typing import Literal

from .errors import ToolError

Verdict = Literal["real", "equivalent", "trace", "message"]
VERDICTS: tuple[Verdict, ...] = ("real", "equivalent", "trace", "message")


def read_verdicts(path: Path) -> dict[str, Verdict]:
    """By key. A line holds a key, a verdict, the mutant's place, and the argument."""
    verdicts: dict[str, Verdict] = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if not line.strip() or line.startswith("#"):
            continue
        cells = [cell.strip() for cell in line.split("\t")]
        if len(cells) != 4 or not all(cells):
            raise ToolError(f"{path}:{number}: expected a key, a verdict, a place and an argument")
        key, word = cells[:2]
        if word not in VERDICTS:
            raise ToolError(f"{path}:{number}: `{word}` is not one of {', '.join(VERDICTS)}")
        if key in verdicts:
            raise ToolError(f"{path}:{number}: {key} already has a verdict")
        verdicts[key] = word
    return verdicts
