"""Measuring and reporting, with a script in place of the instrumented binary."""

import sys
from pathlib import Path

import pytest

from mutation import report
from mutation.__main__ import main
from mutation.build import mirror
from mutation.errors import ToolError
from mutation.fate import Fate
from mutation.measure import Plan, Result, measure, results, untouched
from mutation.mutant import Mutant, sample
from mutation.process import run
from mutation.verdicts import Verdict, read_verdicts
from mutation.work import Work

# Mutant 1 is wrong on program 45, 2 only on a quirk, 3 crashes, 4 changes only a trace and
# the reach of a search, and 5 is idle.
LOCKSTEP = """
import json, os, sys
verb, mutant = sys.argv[1], os.environ.get("MUTANT")
if "MUTANT_LOG" in os.environ:
    with open(os.environ["MUTANT_LOG"], "a") as log:
        log.write("1 changes\\n2 changes\\n3 changes\\n4 changes\\n5 reached\\n")
if mutant in ("3", "5"):
    sys.exit(101)
if verb == "gen":
    count = int(sys.argv[sys.argv.index("--count") + 1])
    print(json.dumps({"files": [f"p{index}.ss" for index in range(count)]}))
elif verb == "grade":
    print(json.dumps({"tests": [{"program": "x"}]}))
    sys.exit(1)
elif verb == "run":
    print(1)
elif verb == "fuzz":
    print(json.dumps({"findings": [{"index": 45}] if mutant == "1" else []}))
    sys.exit(mutant == "1")
else:
    for file in sys.argv[2:]:
        result = mutant == "1" and file.endswith("plain/p45.ss")
        search = mutant == "2" and file.endswith("quirks/p1.ss")
        grade = "wrong" if result else "right"
        print(result, "-" if mutant == "4" else search, mutant == "4", grade)
"""


def mutant(number: int) -> Mutant:
    return Mutant(f"key{number}", number, "rules", "class/step/a.rs", "f", 1, 1, "force true", "x")


@pytest.fixture(scope="module")
def plan(tmp_path_factory: pytest.TempPathFactory) -> Plan:
    work = Work(tmp_path_factory.mktemp("work"))
    work.binary.parent.mkdir(parents=True)
    for binary in (work.binary, work.observer):
        binary.write_text(f"#!{sys.executable} -S\n{LOCKSTEP}")
        binary.chmod(0o755)
    work.save_mutants([mutant(number) for number in range(1, 7)])
    plan = Plan(work, seed=1, count=100, sizes={"rules": 6, "checker": 0}, chosen=[])
    measure(plan, jobs=2)
    return plan


def test_each_mutant_meets_its_fate(plan: Plan) -> None:
    assert {it.mutant.number: (it.campaign, it.suite) for it in results(plan)} == {
        1: (Fate("wrong", 45), Fate("wrong", 45)),
        2: (Fate("survives"), Fate("wrong", 81)),
        3: (Fate("crashes"), Fate("crashes")),
        4: (Fate("survives"), Fate("traced")),
        5: (Fate("unchanged"), Fate("unchanged")),
        6: (Fate("unreached"), Fate("unreached")),
    }
    graded = {it.mutant.number: it.graded.how for it in results(plan) if it.graded}
    assert graded == {1: "survives", 3: "crashes"}
    assert [it.mutant.number for it in untouched(plan)] == [5, 6]


def test_only_a_verdict_on_a_survivor_takes_it_out(plan: Plan) -> None:
    verdicts: dict[str, Verdict] = {
        "key2": "equivalent",
        "key4": "equivalent",
        "key5": "equivalent",
    }
    row = "| 6 | 1 | 1 | 4 (1) | 3 (75.0%) | 2 (50.0%) | 3 (75.0%) | 4 (80.0%) | 2 (40.0%) |"
    assert row in report.tables(list(results(plan)), verdicts)
    unread = Result(mutant(6), Fate("unreached"), Fate("unreached"))
    assert report.survivors([unread], verdicts).endswith("; unread\n")


@pytest.mark.parametrize(
    ("options", "status", "error"),
    [
        (["--fail-under", "50"], 0, ""),
        (["--fail-under", "51"], 1, ""),
        (["--seed", "2"], 2, "is not measured"),
        (["--lang", "cobol"], 2, "unknown language `cobol`"),
        (["--work", "nowhere"], 2, "no finished build"),
    ],
)
def test_the_exit_status(
    plan: Plan, capsys: pytest.CaptureFixture[str], options: list[str], status: int, error: str
) -> None:
    assert main(["report", "--work", str(plan.work.root), "--count", "100", *options]) == status
    assert error in capsys.readouterr().err


def test_a_run_that_never_ends_hangs() -> None:
    assert Fate.of_abort(run(Path(sys.executable), ["-c", "while 1: pass"], 1)) == Fate("hangs")


def test_a_sample_depends_on_the_seed_and_not_on_order() -> None:
    pool = [mutant(number) for number in range(50)]
    assert sample(pool, 1, 10) == sample(reversed(pool), 1, 10) != sample(pool, 2, 10)


def test_mirroring_touches_only_what_differs(tmp_path: Path) -> None:
    mirror({"a/same": b"1", "a/other": b"2", "a/gone": b"3", "target/kept": b"4"}, tmp_path)
    stamp = (tmp_path / "a/same").stat().st_mtime_ns
    mirror({"a/same": b"1", "a/other": b"5"}, tmp_path)
    files = {it.name: it.read_text() for it in tmp_path.rglob("*") if it.is_file()}
    assert files == {"same": "1", "other": "5", "kept": "4"}
    assert (tmp_path / "a/same").stat().st_mtime_ns == stamp


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("b\tequivalent\tplace\t", "expected a key"),
        ("b\tharmless\tplace\twhy", "`harmless` is not one of"),
        ("a\treal\tplace\twhy", "a already has"),
    ],
)
def test_a_bad_verdict_names_its_line(tmp_path: Path, line: str, error: str) -> None:
    path = tmp_path / "verdicts.tsv"
    path.write_text(f"a\ttrace\tplace\twhy\n{line}\n")
    with pytest.raises(ToolError, match=f"verdicts.tsv:2: {error}"):
        read_verdicts(path)


def test_each_witness_belongs_to_a_real_mutant() -> None:
    home = Path(__file__).parents[1]
    verdicts = read_verdicts(home / "verdicts.tsv")
    assert [it.name for it in home.glob("witnesses/*") if verdicts.get(it.stem) != "real"] == []
