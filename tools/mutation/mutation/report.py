"""Turns results and verdicts into Markdown."""

from collections.abc import Mapping, Sequence
from statistics import median_low

from .fate import Fate
from .measure import Result
from .mutant import GROUPS
from .verdicts import Verdict

_COLUMNS = [
    "language", "sample", "equivalent", "trace or message", "real (unread)",
    "suite", "campaign", "any", "suite, strictly", "campaign, strictly", "graded",
]  # fmt: skip
_EARLY = 200


def verdict_of(result: Result, verdicts: Mapping[str, Verdict]) -> Verdict:
    """A mutant is real until an argument says otherwise, and a kill refutes any argument."""
    verdict = "real" if _is_killed(result) else verdicts.get(result.mutant.key, "real")
    return "trace" if (verdict, result.suite.how) == ("equivalent", "traced") else verdict


def _is_killed(result: Result) -> bool:
    return any(it.is_killed for it in (result.suite, result.campaign, result.graded) if it)


def suite_percent(results: Sequence[Result], verdicts: Mapping[str, Verdict]) -> float:
    """The share of the real mutants of rules that the suite kills."""
    real = [
        it for it in results if it.mutant.group == "rules" and verdict_of(it, verdicts) == "real"
    ]
    return 100 * sum(it.suite.is_killed for it in real) / len(real) if real else 100


def tables(results: Sequence[Result], verdicts: Mapping[str, Verdict]) -> str:
    lines = []
    for group in GROUPS:
        if not (members := [it for it in results if it.mutant.group == group]):
            continue
        rows = [_COLUMNS, ["---"] * len(_COLUMNS)]
        for language in sorted({it.mutant.language for it in members}):
            own = [it for it in members if it.mutant.language == language]
            rows.append([f"`{language}`", *_cells(own, verdicts)])
        rows.append(["all", *_cells(members, verdicts)])
        lines += [f"Mutants of the {group}:", "", *(f"| {' | '.join(row)} |" for row in rows), ""]
        lines.append(f"- Suite: {_kills([it.suite for it in members])}")
        lines += [f"- Campaign: {_kills([it.campaign for it in members])}", ""]
    return "\n".join(lines)


def survivors(results: Sequence[Result], verdicts: Mapping[str, Verdict]) -> str:
    """Each mutant that any measurement misses. Indented, so Markdown leaves its code alone."""
    lines = []
    for result in results:
        if not all(it.is_killed for it in (result.suite, result.campaign, result.graded) if it):
            verdict = "unread" if _is_unread(result, verdicts) else verdict_of(result, verdicts)
            lines += f"{result}; {verdict}".splitlines()
    return "".join(f"    {line}\n" for line in lines)


def _is_unread(result: Result, verdicts: Mapping[str, Verdict]) -> bool:
    return not _is_killed(result) and result.mutant.key not in verdicts


def _cells(results: Sequence[Result], verdicts: Mapping[str, Verdict]) -> list[str]:
    found = [verdict_of(it, verdicts) for it in results]
    real, equivalent = found.count("real"), found.count("equivalent")
    unread = sum(_is_unread(it, verdicts) for it in results)
    counts = [len(results), equivalent, len(results) - real - equivalent, f"{real} ({unread})"]
    suite = sum(it.suite.is_killed for it in results)
    campaign = sum(it.campaign.is_killed for it in results)
    shares = [_share(it, real) for it in (suite, campaign, sum(map(_is_killed, results)))]
    traced = sum(it.suite.how == "traced" for it in results)
    strict = [_share(it, len(results) - equivalent) for it in (suite + traced, campaign)]
    graded = [it.graded.is_killed for it in results if it.graded]
    return [*map(str, counts), *shares, *strict, _share(sum(graded), len(graded))]


def _share(part: int, whole: int) -> str:
    return f"{part} ({part / whole:.1%})" if whole else "none"


def _kills(fates: Sequence[Fate]) -> str:
    hows = [fate.how for fate in fates]
    said = (
        f"{hows.count('wrong')} wrong, {hows.count('crashes')} crash, {hows.count('hangs')} hang."
    )
    if firsts := [fate.program for fate in fates if fate.program is not None]:
        late = sum(first >= _EARLY for first in firsts)
        said += f" The median first wrong program is number {median_low(firsts)};"
        said += f" {late} come after the first {_EARLY}."
    return said
