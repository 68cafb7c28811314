"""The instrumenter, with the runtime, through the real compiler."""

import json
import subprocess
from pathlib import Path

import pytest

import mutation
from mutation.blame import blame
from mutation.build import Numbers
from mutation.instrument import Instrumented, instrument
from mutation.process import run, run_logged
from mutation.scope import group_of

FILE = "class/step/sample.rs"
SOURCE = """
fn less(left: i32, right: i32) -> i32 { left - right }
fn swapped(left: i32, right: i32) -> i32 { less(left, right) }
fn small(n: i32) -> i32 { if n < 7 { n } else { -n } }
fn both(p: bool, q: bool) -> Option<bool> { Some(p && q) }
fn name(n: u8) -> char { match n { 1 | 2 => 'a', _ => 'z' } }
fn grown(mut n: i32) -> i32 { n += 3; n }
fn least(m: i32, n: i32) -> i32 { m.min(n) }
fn not(p: bool) -> Option<bool> { Some(!p) }
fn never(n: i32) -> i32 { n * n }
"""
MAIN = """
mod mutation;
include!("sample.rs");
fn main() {
    print!("{} {} {:?} {} ", swapped(5, 2), small(7), both(true, false), name(2));
    print!("{} {} {:?}", grown(1), least(8, 9), not(true));
}
"""
RIGHT = "3 -7 Some(false) a 4 8 Some(false)"


def instrumented(source: str, without: frozenset[str] = frozenset()) -> Instrumented:
    return instrument(FILE, source.encode(), "rules", Numbers({}), without)


def rustc(folder: Path, file: Instrumented, main: str) -> subprocess.CompletedProcess[str]:
    (folder / "sample.rs").write_bytes(file.text)
    (folder / "main.rs").write_text(main)
    (folder / "mutation.rs").write_text(Path(mutation.__file__).with_name("runtime.rs").read_text())
    command = ["rustc", "--edition=2024", "-Awarnings", "--error-format=json", "main.rs"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def binary(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("sample")
    assert rustc(folder, instrumented(SOURCE), MAIN).stderr == ""
    return folder / "main"


def test_with_no_mutant_on_nothing_changes(binary: Path) -> None:
    assert run(binary, [], 5).output == RIGHT


@pytest.mark.parametrize(
    ("function", "change", "word", "wrong"),
    [
        ("less", "arithmetic - to +", 0, "7"),
        ("swapped", "swap left, right", 0, "-3"),
        ("small", "boundary < to <=", 1, "7"),
        ("small", "constant 7 to 8", 1, "7"),
        ("small", "force true", 1, "7"),
        ("both", "logic && to ||", 2, "Some(true)"),
        ("name", "case forgotten", 3, "z"),
        ("grown", "arithmetic += to -=", 4, "-2"),
        ("grown", "drop statement", 4, "1"),
        ("least", "method min to max", 5, "9"),
        ("not", "negation dropped", 6, "Some(true)"),
    ],
)
def test_a_mutant_makes_just_its_change(
    binary: Path, function: str, change: str, word: int, wrong: str
) -> None:
    *_, mutant = (
        it for it in instrumented(SOURCE).mutants if (it.function, it.change) == (function, change)
    )
    expected = RIGHT.split()
    expected[word] = wrong
    assert run(binary, [], 5, mutant).output.split() == expected


def test_a_mutant_that_the_log_clears_changes_nothing(binary: Path) -> None:
    _, reach = run_logged(binary, [])
    mutants = instrumented(SOURCE).mutants
    cleared = [it for it in mutants if it.number not in reach.changed]
    assert {run(binary, [], 5, it).output for it in cleared} == {RIGHT}
    assert ("small", "force false") in [(it.function, it.change) for it in cleared]
    unreached = {it.function for it in mutants if it.number not in reach.reached}
    assert unreached == {"never", "name"}


def test_an_ill_typed_mutant_is_blamed_and_left_out(tmp_path: Path) -> None:
    source = 'fn join(s: String, n: u8) -> (String, u8) { (s + "!", n + n) }'
    main = 'mod mutation; include!("sample.rs"); fn main() {}'
    file = instrumented(source)
    error = json.loads(rustc(tmp_path, file, main).stderr.splitlines()[0])
    guilty = blame(error, {"sample.rs": file})
    assert guilty is not None
    assert guilty.text == 's + "!"'
    repaired = instrumented(source, frozenset({guilty.key}))
    assert [it.text for it in repaired.mutants] == ["n + n"]
    assert rustc(tmp_path, repaired, main).returncode == 0


def test_keys_outlive_edits_elsewhere() -> None:
    before = {it.key for it in instrumented(SOURCE).mutants}
    after = {it.key for it in instrumented("fn new() -> u8 { 1 }\n" + SOURCE).mutants}
    assert before < after


def test_budgets_messages_and_tests_are_left_alone() -> None:
    source = """
    fn step(n: usize) { if n > 1 { world.exert(n + 1)?; } let message = n == 2; }
    fn explain(n: usize) -> String { show(n + 1) }
    mod tests { fn one() -> u8 { 1 } }
    """
    assert instrumented(source).text.decode() == source


def test_files_are_grouped() -> None:
    files = ["kool/step/calls.rs", "kool/check/mod.rs", "kool/print.rs", "scala_core/table/mod.rs"]
    assert list(map(group_of, files)) == ["rules", "checker", None, "checker"]
