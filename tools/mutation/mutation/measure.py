"""Measures a seeded sample of mutants. An interrupted measurement goes on where it stopped."""

import json
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from . import programs
from .campaign import Campaign
from .comparison import Comparison, prints_otherwise
from .errors import ToolError
from .fate import Fate
from .mutant import GROUPS, Group, Mutant, sample
from .work import Work, save


@dataclass(frozen=True)
class Result:
    mutant: Mutant
    campaign: Fate
    suite: Fate
    graded: Fate | None = None
    """None unless it is a mutant of the rules that an answer can show."""

    def __str__(self) -> str:
        fates = {"campaign": self.campaign, "suite": self.suite, "graded": self.graded}
        said = "; ".join(f"{name}: {fate.how}" for name, fate in fates.items() if fate)
        return f"{self.mutant}\n    {said}"


@dataclass(frozen=True)
class Judges:
    campaign: Campaign
    suite: Comparison
    graded: Comparison

    def result(self, mutant: Mutant) -> Result:
        suite, graded = self.suite.fate(mutant), None
        if mutant.group == "rules":
            graded = self.graded.fate(mutant, prints_otherwise)
            can_show = graded.is_killed or (
                suite.is_killed
                and self.suite.fate(mutant, prints_otherwise, programs.PLAIN).is_killed
            )
            graded = graded if can_show else None
        return Result(mutant, self.campaign.fate(mutant), suite, graded)


@dataclass(frozen=True)
class Plan:
    work: Work
    seed: int
    """Decides both the sample and the programs."""
    count: int
    sizes: dict[Group, int]
    """Mutants of each language."""
    chosen: list[str]
    """The languages, or none for all."""

    def languages(self) -> list[str]:
        known = sorted({mutant.language for mutant in self.work.mutants()})
        if unknown := [it for it in self.chosen if it not in known]:
            raise ToolError(f"unknown language `{unknown[0]}`; there are {', '.join(known)}")
        return self.chosen or known

    def pool(self, language: str, group: Group) -> list[Mutant]:
        return [it for it in self.work.mutants() if (it.language, it.group) == (language, group)]

    def sample(self, language: str) -> list[Mutant]:
        samples = (sample(self.pool(language, it), self.seed, self.sizes[it]) for it in GROUPS)
        return [mutant for drawn in samples for mutant in drawn]

    def folder(self, language: str) -> Path:
        return self.work.measured / f"{language}-{self.seed}-{self.count}"

    def result_file(self, mutant: Mutant) -> Path:
        return self.folder(mutant.language) / "results" / f"{mutant.key}.json"

    def judges(self, language: str) -> Judges:
        work, seed, count, folder = self.work, self.seed, self.count, self.folder(language)
        of_campaigns = partial(programs.of_campaigns, work.binary, language, seed, count, folder)
        of_grading = partial(programs.of_grading, work.binary, language, seed, folder)
        return Judges(
            Campaign(work, language, seed, count, folder),
            Comparison(work, language, folder / "suite.json", of_campaigns),
            Comparison(work, language, folder / "graded.json", of_grading),
        )


def measure(plan: Plan, jobs: int) -> None:
    languages = plan.languages()
    with ThreadPoolExecutor(jobs) as threads:
        judges = dict(zip(languages, threads.map(plan.judges, languages), strict=True))

        def judge(mutant: Mutant) -> None:
            if not plan.result_file(mutant).exists():
                save(plan.result_file(mutant), **asdict(judges[mutant.language].result(mutant)))

        for language in languages:
            print(
                f"{language}: {len(list(threads.map(judge, plan.sample(language))))} measured",
                flush=True,
            )


def results(plan: Plan) -> Iterator[Result]:
    for language in plan.languages():
        for mutant in plan.sample(language):
            if not plan.result_file(mutant).exists():
                raise ToolError(f"{mutant.key} is not measured: run `measure` with these options")
            stored = json.loads(plan.result_file(mutant).read_text())
            graded = Fate(**stored["graded"]) if stored.get("graded") else None
            yield Result(mutant, Fate(**stored["campaign"]), Fate(**stored["suite"]), graded)


def untouched(plan: Plan) -> Iterator[Result]:
    """Every mutant, sampled or not, that changes no value in the campaign or the suite."""
    for language in plan.languages():
        judges = plan.judges(language)
        for group in (it for it in GROUPS if plan.sizes[it]):
            for mutant in plan.pool(language, group):
                one, other = judges.campaign.foregone(mutant), judges.suite.foregone(mutant)
                if one and other:
                    yield Result(mutant, one, other)
