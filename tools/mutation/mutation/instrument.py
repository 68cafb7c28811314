"""Rewrites a Rust file so that it holds all its mutants, each behind a switch of runtime.rs."""

import re
from collections import Counter
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from itertools import pairwise

from tree_sitter import Node

from .mutant import Group, Mutant, digest
from .scope import is_left_alone
from .syntax import callee, field, forced_values, parse, text

_METHODS = {
    "any": "all", "all": "any", "min": "max", "max": "min", "first": "last", "last": "first",
    "wrapping_add": "wrapping_sub", "wrapping_sub": "wrapping_add", "wrapping_mul": "wrapping_add",
    "wrapping_div": "wrapping_div_euclid", "wrapping_rem": "wrapping_rem_euclid",
    "checked_add": "checked_sub", "checked_sub": "checked_add", "checked_mul": "checked_add",
    "checked_div": "checked_div_euclid", "checked_rem": "checked_rem_euclid",
}  # fmt: skip
# Neighbouring arguments with these names probably have one type.
_PAIRS = [
    {"left", "right"}, {"a", "b"}, {"from", "to"}, {"sub", "sup"}, {"then", "otherwise"},
    {"found", "wanted"}, {"found", "expected"}, {"class", "ancestor"},
]  # fmt: skip
# An operator's function in runtime.rs, and the operator that replaces it there.
_BOUNDARIES = {"<": ("lt", "<="), "<=": ("le", "<"), ">": ("gt", ">="), ">=": ("ge", ">")}
_ARITHMETIC = {
    "+": ("add", "-"), "-": ("sub", "+"), "*": ("mul", "+"), "/": ("div", "*"), "%": ("rem", "/"),
}  # fmt: skip
_NEVER_DROPPED = {
    "return_expression",
    "break_expression",
    "continue_expression",
    "macro_invocation",
}

# Stands for the number of the mutant that is being written.
_HOLE = "\0"
# These bracket a mutant's text until its byte range is known.
_OPEN, _NUMBERED, _CLOSE = "\1", "\2", "\3"


@dataclass(frozen=True)
class Span:
    """The bytes of the instrumented text that one mutant wrote."""

    mutant: Mutant
    start: int
    end: int


@dataclass(frozen=True)
class Instrumented:
    text: bytes
    spans: list[Span]

    @property
    def mutants(self) -> list[Mutant]:
        return sorted(
            {span.mutant for span in self.spans}, key=lambda it: (it.line, it.column, it.key)
        )


def instrument(
    file: str, source: bytes, group: Group, number: Callable[[str], int], without: Container[str]
) -> Instrumented:
    """Adds every mutant whose key is not in `without`. `number` gives a key its switch."""
    rewriter = _Rewriter(file, source, group, number, without)
    root = parse(source)
    out = bytearray(source[: root.start_byte])
    opened: list[tuple[Mutant, int]] = []
    spans = []
    for piece in re.split(f"({_OPEN}\\w+{_NUMBERED}|{_CLOSE})", rewriter.rewrite(root)):
        if piece.startswith(_OPEN):
            opened.append((rewriter.mutants[piece[1:-1]], len(out)))
        elif piece == _CLOSE:
            spans.append(Span(*opened.pop(), len(out)))
        else:
            out += piece.encode()
    return Instrumented(bytes(out), spans)


def _call(name: str, *arguments: str) -> str:
    """A call of the runtime, with a hole for the mutant's number."""
    return f"crate::mutation::{name}({', '.join((_HOLE, *arguments))})"


_ON = _call("on")


class _Rewriter:
    def __init__(
        self,
        file: str,
        source: bytes,
        group: Group,
        number: Callable[[str], int],
        without: Container[str],
    ) -> None:
        self.mutants: dict[str, Mutant] = {}
        self._file, self._source, self._group = file, source, group
        self._number, self._without = number, without
        self._function: str | None = None
        self._repeats: Counter[str] = Counter()

    def rewrite(self, node: Node) -> str:
        if is_left_alone(node, self._file):
            return text(node)
        if node.type == "function_item":
            outer, self._function = self._function, text(field(node, "name"))
            written, self._function = self._children(node), outer
            return written
        if self._function is None:
            return self._children(node)
        values = forced_values(node)
        written = self._mutated(node, is_forced=bool(values))
        for value in values:
            written = self._offer(node, "force", value, written, _call("force", value, written))
        return written

    def _children(self, node: Node, given: Mapping[Node, str] | None = None) -> str:
        at, parts = node.start_byte, []
        for child in node.children:
            parts.append(self._source[at : child.start_byte].decode())
            parts.append(given[child] if given and child in given else self.rewrite(child))
            at = child.end_byte
        return "".join(parts) + self._source[at : node.end_byte].decode()

    def _mutant(self, node: Node, kind: str, change: str) -> Mutant | None:
        original = " ".join(text(node).split())
        name = f"{self._file}|{self._function}|{kind}|{change}|{original}"
        self._repeats[name] += 1
        key = digest(f"{name}|{self._repeats[name]}")[:8]
        if key in self._without:
            return None
        row, column = node.start_point
        self.mutants[key] = Mutant(
            key=key,
            number=self._number(key),
            group=self._group,
            file=self._file,
            function=self._function or "",
            line=row + 1,
            column=column + 1,
            change=f"{kind} {change}",
            text=original[:160],
        )
        return self.mutants[key]

    def _offer(self, node: Node, kind: str, change: str, plain: str, switched: str) -> str:
        """The text with a new mutant's switch, unless that mutant is to be left out."""
        return _marked(self._mutant(node, kind, change), plain, switched)

    def _mutated(self, node: Node, *, is_forced: bool) -> str:
        match node.type:
            case "binary_expression" | "compound_assignment_expr":
                return self._binary(node)
            case "match_block":
                return self._arms(node)
            case "match_pattern":
                return self._children(node, {node.children[0]: text(node.children[0])})
            case "let_condition" | "let_declaration":
                pattern = field(node, "pattern")
                return self._children(node, {pattern: text(pattern)})
            case "arguments":
                return self._arguments(node)
            case "call_expression":
                return self._method(node)
        plain = self._children(node)
        match node.type:
            case "expression_statement" if (
                plain.endswith(";") and node.named_children[0].type not in _NEVER_DROPPED
            ):
                return self._offer(node, "drop", "statement", plain, f"if !{_ON} {{ {plain} }}")
            case "boolean_literal":
                return self._offer(node, "constant", "flipped", plain, f"({plain} != {_ON})")
            case "integer_literal" if plain.isdigit() and not _is_tuple_index(node):
                new = "0" if plain == "1" else str(int(plain) + 1)
                switched = _call("pick", plain, new)
                return self._offer(node, "constant", f"{plain} to {new}", plain, switched)
            case "unary_expression" if plain.startswith("!") and not is_forced:
                return self._offer(node, "negation", "dropped", plain, f"(({plain}) != {_ON})")
        return plain

    def _binary(self, node: Node) -> str:
        left, right = self.rewrite(field(node, "left")), self.rewrite(field(node, "right"))
        sign = text(field(node, "operator"))
        plain = f"{left} {sign} {right}"
        if sign in _BOUNDARIES:
            name, new = _BOUNDARIES[sign]
            kind, switched = "boundary", _call(name, f"&({left})", f"&({right})")
        elif sign in _ARITHMETIC:
            name, new = _ARITHMETIC[sign]
            kind, switched = "arithmetic", _call(name, left, right)
        elif sign in ("+=", "-="):
            new = "-=" if sign == "+=" else "+="
            kind, switched = "arithmetic", _either(f"{left} {new} {right}", plain)
        elif sign in ("&&", "||"):
            new, decisive = ("||", "false") if sign == "&&" else ("&&", "true")
            choice = f"if left_ == ({decisive} != {_ON}) {{ left_ }} else {{ {right} }}"
            kind, switched = "logic", f"({{ let left_: bool = {left}; {choice} }})"
        else:
            return plain
        return self._offer(node, kind, f"{sign} to {new}", plain, switched)

    def _arguments(self, node: Node) -> str:
        for first, second in pairwise(node.named_children):
            one, other = text(first), text(second)
            if {one.lstrip("&*"), other.lstrip("&*")} in _PAIRS:
                mutant = self._mutant(node, "swap", f"{one}, {other}")
                swapped = {
                    first: _marked(mutant, one, _call("pick", one, other)),
                    second: _marked(mutant, other, _call("pick", other, one)),
                }
                return self._children(node, swapped)
        return self._children(node)

    def _method(self, node: Node) -> str:
        plain, function, old = self._children(node), field(node, "function"), callee(node)
        if function.type != "field_expression" or old not in _METHODS:
            return plain
        new = _METHODS[old]
        other = f"{text(field(function, 'value'))}.{new}{text(field(node, 'arguments'))}"
        return self._offer(node, "method", f"{old} to {new}", plain, _either(other, plain))

    def _arms(self, block: Node) -> str:
        """Forgets one case, which then does what the final `_` does."""
        arms = [arm for arm in block.named_children if arm.type == "match_arm"]
        if not arms or text(field(arms[-1], "pattern")) != "_":
            return self._children(block)
        default = text(field(arms[-1], "value"))
        if default.startswith(("unreachable!", "panic!")):
            return self._children(block)
        written = {}
        for arm in arms[:-1]:
            pattern = field(arm, "pattern")
            if pattern.child_by_field_name("condition"):
                continue
            cases = [pattern.children[0]]
            while cases[0].type == "or_pattern":
                cases[:1] = cases[0].named_children
            forgotten = [
                self._offer(case, "case", "forgotten", "", f"{text(case)} if {_ON} => {default},\n")
                for case in cases
            ]
            written[arm] = "".join(forgotten) + self.rewrite(arm)
        return self._children(block, written)


def _marked(mutant: Mutant | None, plain: str, switched: str) -> str:
    if mutant is None:
        return plain
    return f"{_OPEN}{mutant.key}{_NUMBERED}{switched.replace(_HOLE, str(mutant.number))}{_CLOSE}"


def _either(mutated: str, plain: str) -> str:
    return f"(if {_ON} {{ {mutated} }} else {{ {plain} }})"


def _is_tuple_index(literal: Node) -> bool:
    return literal.parent is not None and literal.parent.type == "field_expression"
