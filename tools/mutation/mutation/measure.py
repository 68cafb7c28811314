"""Measures a seeded sample of mutants. An interrupted measurement goes on where it stopped."""

import json
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

from .campaign import Campaign
from .errors import ToolError
from .fate import Fate
from .mutant import GROUPS, Group, Mutant, sample
from .suite import Suite
from .work import Work, save


@dataclass(frozen=True)
class Result:
    mutant: Mutant
    campaign: Fate
    suite: Fate

    def __str__(self) -> str:
        return f"{self.mutant}\n    campaign: {self.campaign.how}; suite: {self.suite.how}"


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

    def judges(self, language: str) -> tuple[Campaign, Suite]:
        setting = (self.work, language, self.seed, self.count, self.folder(language))
        return Campaign(*setting), Suite(*setting)


def measure(plan: Plan, jobs: int) -> None:
    languages = plan.languages()
    with ThreadPoolExecutor(jobs) as threads:
        judges = dict(zip(languages, threads.map(plan.judges, languages), strict=True))

        def judge(mutant: Mutant) -> None:
            if not plan.result_file(mutant).exists():
                campaign, suite = (asdict(it.fate(mutant)) for it in judges[mutant.language])
                save(plan.result_file(mutant), campaign=campaign, suite=suite)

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
            yield Result(mutant, Fate(**stored["campaign"]), Fate(**stored["suite"]))


def untouched(plan: Plan) -> Iterator[Result]:
    """Every mutant, sampled or not, that changes no value in the campaign or the suite."""
    for language in plan.languages():
        campaign, suite = plan.judges(language)
        for group in (it for it in GROUPS if plan.sizes[it]):
            for mutant in plan.pool(language, group):
                if (one := campaign.foregone(mutant)) and (other := suite.foregone(mutant)):
                    yield Result(mutant, one, other)
