"""Mechanical mutation of Lockstep's oracle. See docs/mutation.md."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from . import report
from .build import build
from .errors import ToolError
from .measure import Plan, measure, results, untouched
from .verdicts import read_verdicts
from .witness import difference
from .work import Work

_HOME = Path(__file__).resolve().parents[1]
_CHECKOUT = _HOME.parents[1]


def _build(args: Namespace) -> bool:
    """Instrument a copy of the checkout, and compile it"""
    build(args.checkout, Work(args.work))
    return True


def _measure(args: Namespace) -> bool:
    """Run the campaign and the suite against each mutant of a sample"""
    measure(_plan(args), args.jobs)
    return True


def _report(args: Namespace) -> bool:
    """Print the tables and the survivors of a measured sample"""
    measured, verdicts = list(results(_plan(args))), read_verdicts(_HOME / "verdicts.tsv")
    print(report.tables(measured, verdicts))
    print(f"Survivors:\n\n{report.survivors(measured, verdicts)}", end="")
    return bool(report.suite_percent(measured, verdicts) >= args.fail_under)


def _untouched(args: Namespace) -> bool:
    """List all the mutants that no program makes change a value"""
    for result in untouched(_plan(args)):
        print(result)
    return True


def _witness(args: Namespace) -> bool:
    """Check that each program, named KEY.EXT, has another result with the mutant KEY"""
    work, are_all_shown = Work(args.work), True
    mutants = {mutant.key: mutant for mutant in work.mutants()}
    for program in args.programs or sorted((_HOME / "witnesses").iterdir()):
        if not program.is_file():
            raise ToolError(f"{program} is not a file")
        mutant = mutants.get(program.stem)
        shown = difference(work.binary, mutant, program) if mutant else None
        print(f"{program.name}: {shown or ('NO DIFFERENCE' if mutant else 'NO SUCH MUTANT')}")
        are_all_shown &= shown is not None
    return are_all_shown


def _plan(args: Namespace) -> Plan:
    chosen = args.lang.split(",") if args.lang else []
    return Plan(
        Work(args.work),
        args.seed,
        args.count,
        {"rules": args.rules, "checker": args.checker},
        chosen,
    )


def _at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if int(text) < least:
            raise ArgumentTypeError(f"must be at least {least}")
        return int(text)

    return number


def _path(text: str) -> Path:
    return Path(text).resolve()


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="mutate", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(action: Callable[[Namespace], bool], *, is_sampled: bool = False) -> ArgumentParser:
        own = commands.add_parser(
            action.__name__[1:], help=action.__doc__, description=action.__doc__
        )
        own.set_defaults(action=action)
        own.add_argument(
            "--work",
            type=_path,
            default=_CHECKOUT / "target/mutation",
            help="the folder of the build and results",
        )
        if is_sampled:
            own.add_argument(
                "--seed", type=_at_least(0), default=1, help="decides the sample and the programs"
            )
            own.add_argument("--count", type=_at_least(1), default=5000, help="programs a language")
            own.add_argument(
                "--rules", type=_at_least(0), default=60, help="mutants of each language's rules"
            )
            own.add_argument("--checker", type=_at_least(0), default=20, help="and of its checker")
            own.add_argument("--lang", metavar="L,…", help="only these languages")
        return own

    command(_build).add_argument("checkout", type=_path, nargs="?", default=_CHECKOUT)
    command(_measure, is_sampled=True).add_argument(
        "--jobs", type=_at_least(1), default=os.cpu_count()
    )
    command(_report, is_sampled=True).add_argument(
        "--fail-under",
        type=float,
        default=0,
        metavar="PERCENT",
        help="of the real mutants of rules, killed by the suite",
    )
    command(_untouched, is_sampled=True)
    command(_witness).add_argument(
        "programs", type=_path, nargs="*", help="by default, those in witnesses/"
    )
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Exits as `lockstep` does: 1 if the answer is no, 2 if the job could not be done."""
    args = _parser().parse_args(arguments)
    try:
        return 0 if args.action(args) else 1
    except (ToolError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
