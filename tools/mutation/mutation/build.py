"""Builds an instrumented copy of a checkout, doing again only what has changed."""

import json
import os
import shutil
import subprocess
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from .blame import Diagnostic, blame
from .errors import ToolError
from .instrument import Instrumented, instrument
from .scope import group_of
from .work import Work, save

_ORACLE = "oracle/src/"


class Numbers:
    """Gives each key a switch. A key keeps its own, so unchanged files are not compiled again."""

    def __init__(self, earlier: Mapping[str, int]) -> None:
        self._given = dict(earlier)
        taken = set(earlier.values())
        self._free = (number for number in count(1) if number not in taken)

    def __call__(self, key: str) -> int:
        if key not in self._given:
            self._given[key] = next(self._free)
        return self._given[key]


def build(checkout: Path, work: Work) -> None:
    sources = _read(checkout)
    sources[f"{_ORACLE}mutation.rs"] = Path(__file__).with_name("runtime.rs").read_bytes()
    sources["src/bin/observe.rs"] = Path(__file__).with_name("observe.rs").read_bytes()
    sources[f"{_ORACLE}lib.rs"] = (
        b"#![allow(warnings)]\n%bmod mutation;\n" % sources[f"{_ORACLE}lib.rs"]
    )

    memory = work.root / "compiled.json"
    earlier = json.loads(memory.read_text()) if memory.exists() else {}
    numbers, ill_typed = Numbers(earlier.get("numbers", {})), set(earlier.get("ill_typed", []))
    work.catalogue.unlink(missing_ok=True)
    shutil.rmtree(work.measured, ignore_errors=True)
    while True:
        files = {
            name: instrument(name.removeprefix(_ORACLE), source, group, numbers, ill_typed)
            for name, source in sources.items()
            if name.startswith(_ORACLE) and name.endswith(".rs")
            if (group := group_of(name.removeprefix(_ORACLE)))
        }
        mutants = [mutant for file in files.values() for mutant in file.mutants]
        mirror({**sources, **{name: file.text for name, file in files.items()}}, work.tree)
        print(f"compiling {len(mutants)} mutants", flush=True)
        guilty = _compile(work, files)
        ill_typed |= guilty
        save(memory, numbers={it.key: it.number for it in mutants}, ill_typed=sorted(ill_typed))
        if not guilty:
            break
    work.save_mutants(mutants)
    print(f"built {work.binary}; {len(ill_typed)} more mutants do not compile")


def _read(checkout: Path) -> dict[str, bytes]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    listing = subprocess.run(command, cwd=checkout, capture_output=True, text=True, check=False)
    names = [name for name in listing.stdout.split("\0") if (checkout / name).is_file()]
    if f"{_ORACLE}lib.rs" not in names:
        raise ToolError(f"{checkout} is not a Git checkout of Lockstep")
    return {name: (checkout / name).read_bytes() for name in names}


def mirror(files: Mapping[str, bytes], tree: Path) -> None:
    """Makes the tree hold just these files and target/. One that is right keeps its time stamp."""
    tree.mkdir(parents=True, exist_ok=True)
    for top in tree.iterdir():
        for path in () if top.name == "target" else (top, *top.rglob("*")):
            if path.is_file() and str(path.relative_to(tree)) not in files:
                path.unlink()
    for name, content in files.items():
        path = tree / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def _compile(work: Work, files: Mapping[str, Instrumented]) -> set[str]:
    """The keys of the mutants that stop the build. If there are none, the binary is ready."""
    run = subprocess.run(
        ["cargo", "build", "--locked", "--bins", "--message-format=json"],
        cwd=work.tree,
        env={**os.environ, "CARGO_TARGET_DIR": str(work.tree / "target")},
        capture_output=True,
        text=True,
        check=False,
    )
    if run.returncode == 0:
        return set()
    lines = map(json.loads, run.stdout.splitlines())
    said: list[Diagnostic] = [it["message"] for it in lines if it["reason"] == "compiler-message"]
    errors = [it for it in said if it["level"] == "error"]
    guilty = {mutant.key for error in errors if (mutant := blame(error, files))}
    if not guilty:
        details = "".join(error["rendered"] for error in errors) or run.stderr
        raise ToolError(f"the build fails, and no mutant explains it:\n{details}")
    return guilty
