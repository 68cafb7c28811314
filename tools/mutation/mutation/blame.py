"""Finds the mutant behind an error of the compiler. The instrumenter knows no types."""

from collections.abc import Mapping
from typing import TypedDict

from .instrument import Instrumented
from .mutant import Mutant


class Place(TypedDict):
    file_name: str
    byte_start: int
    byte_end: int
    is_primary: bool
    label: str | None


class Diagnostic(TypedDict):
    """The part of rustc's JSON that is read."""

    level: str
    rendered: str
    spans: list[Place]


def blame(error: Diagnostic, files: Mapping[str, Instrumented]) -> Mutant | None:
    """The innermost mutant around the error, else the largest inside it, else the nearest."""
    places = [place for place in error["spans"] if place["file_name"] in files]
    # A variable may be unset because its assignment can be dropped: the fault is there.
    places.sort(
        key=lambda it: ("binding initialized" not in (it["label"] or ""), not it["is_primary"])
    )
    for place in places:
        spans, start, end = files[place["file_name"]].spans, place["byte_start"], place["byte_end"]
        if around := [it for it in spans if it.start <= start and end <= it.end]:
            return min(around, key=lambda it: it.end - it.start).mutant
        if inside := [it for it in spans if start <= it.start and it.end <= end]:
            return max(inside, key=lambda it: it.end - it.start).mutant
    distances = [
        (min(abs(place["byte_start"] - span.end), abs(span.start - place["byte_end"])), span.mutant)
        for place in places[:1]
        for span in files[place["file_name"]].spans
    ]
    return min(distances, key=lambda it: it[0])[1] if distances else None
