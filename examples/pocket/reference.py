"""Pocket, a small language with infix operators and indented blocks.

Reads a program on standard input and prints what it prints. With --trace it writes each step as
JSON instead, and with --serve it answers one request after another.
"""

import json
import operator
import re
import sys
from collections.abc import Callable
from typing import Any

Tree = tuple[Any, ...]
KEYWORDS = {"fun", "return", "if", "else", "while", "print"}
LEVELS = [("<", "=="), ("+", "-"), ("*", "/")]
OPERATORS: dict[str, tuple[str, Callable[[int, int], int]]] = {
    "+": ("add", operator.add),
    "-": ("subtract", operator.sub),
    "*": ("multiply", operator.mul),
    "/": ("divide", operator.floordiv),
    "<": ("less", operator.lt),
    "==": ("equal", operator.eq),
}
FUEL = 2000


class Stop(Exception):
    """The outcome of a run that gives no value, and what is printed for it."""


def expect(holds: object) -> None:
    if not holds:
        raise Stop("rejected", "syntax error")


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = []
        depths = [0]
        for line in [*re.sub("#.*", "", text).splitlines(), "$"]:
            if not line.strip():
                continue
            depth = len(line) - len(line.lstrip())
            if depth > depths[-1]:
                depths.append(depth)
                self.tokens.append("<in>")
            while depth < depths[-1]:
                depths.pop()
                self.tokens.append("<out>")
            expect(depth == depths[-1])
            self.tokens += [*re.findall(r"\w+|==|\S", line), "<end>"]

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop(0) if self.tokens[0] in wanted else None

    def name(self) -> str:
        expect(self.tokens[0].isidentifier() and self.tokens[0] not in KEYWORDS)
        return self.tokens.pop(0)

    def listed(self, item: Callable[[], Any]) -> list[Any]:
        items: list[Any] = []
        while not self.take(")"):
            expect(not items or self.take(","))
            items.append(item())
        return items

    def expression(self, level: int = 0) -> Tree:
        if level == len(LEVELS):
            return self.atom()
        left = self.expression(level + 1)
        while sign := self.take(*LEVELS[level]):
            left = (sign, left, self.expression(level + 1))
        return left

    def atom(self) -> Tree:
        if self.tokens[0].isdecimal():
            return ("number", int(self.tokens.pop(0)))
        if self.take("("):
            inner = self.expression()
            expect(self.take(")"))
            return inner
        name = self.name()
        return ("call", name, self.listed(self.expression)) if self.take("(") else ("name", name)

    def block(self) -> list[Tree]:
        expect(self.take(":") and self.take("<end>") and self.take("<in>"))
        return self.statements("<out>")

    def statements(self, last: str) -> list[Tree]:
        statements = []
        while not self.take(last):
            statements.append(self.statement())
        return statements

    def statement(self) -> Tree:
        if self.take("if"):
            return (
                "if",
                self.expression(),
                self.block(),
                self.block() if self.take("else") else [],
            )
        if self.take("while"):
            return ("while", self.expression(), self.block())
        if self.take("fun"):
            name = self.name()
            expect(self.take("("))
            return ("fun", name, self.listed(self.name), self.block())
        if keyword := self.take("print", "return"):
            statement: Tree = (keyword, self.expression())
        else:
            name = self.name()
            expect(self.take("="))
            statement = ("assign", name, self.expression())
        expect(self.take("<end>"))
        return statement


class Machine:
    def __init__(self) -> None:
        self.functions: dict[str, tuple[list[str], list[Tree]]] = {}
        self.steps: list[str] = []
        self.output = ""

    def step(self, rule: str) -> None:
        self.steps.append(rule)
        if len(self.steps) > FUEL:
            raise Stop("out-of-fuel", "out of fuel")

    def value(self, tree: Tree, variables: dict[str, int]) -> int:
        match tree:
            case ("number", number):
                return int(number)
            case ("name", name) if name in variables:
                return variables[name]
            case ("call", name, arguments) if name in self.functions:
                parameters, body = self.functions[name]
                values = [self.value(argument, variables) for argument in arguments]
                if len(values) != len(parameters):
                    raise Stop("error", "error: wrong number of arguments")
                self.step("call")
                return self.run(body, dict(zip(parameters, values, strict=True))) or 0
            case (sign, left, right) if sign in OPERATORS:
                rule, apply = OPERATORS[sign]
                a, b = self.value(left, variables), self.value(right, variables)
                if sign == "/" and b == 0:
                    raise Stop("error", "error: division by zero")
                if abs(apply(a, b)) >= 2**63:
                    raise Stop("error", "error: overflow")
                self.step(rule)
                return int(apply(a, b))
        raise Stop("error", "error: unknown name")

    def run(self, statements: list[Tree], variables: dict[str, int]) -> int | None:
        """Gives what a `return` among the statements gives."""
        for statement in statements:
            result = None
            match statement:
                case ("fun", name, parameters, body):
                    self.functions[name] = (parameters, body)
                case ("assign", name, source):
                    variables[name] = self.value(source, variables)
                    self.step("assign")
                case ("print", source):
                    line = f"{self.value(source, variables)}\n"
                    self.output += line
                    self.step("print")
                case ("return", source):
                    result = self.value(source, variables)
                    self.step("return")
                case ("if", test, then, otherwise):
                    holds = self.value(test, variables) != 0
                    self.step("if-true" if holds else "if-false")
                    result = self.run(then if holds else otherwise, variables)
                case ("while", test, body):
                    while result is None:
                        holds = self.value(test, variables) != 0
                        self.step("while-true" if holds else "while-false")
                        if not holds:
                            break
                        result = self.run(body, variables)
            if result is not None:
                return result
        return None


def answer(text: str) -> str:
    machine, result = Machine(), {"outcome": "value"}
    try:
        machine.run(Parser(text).statements("$"), {})
    except Stop as stop:
        result = {"outcome": stop.args[0], "reason": stop.args[1]}
        machine.output += stop.args[1] + "\n"
    except RecursionError:
        result = {"outcome": "out-of-fuel"}
    if "--trace" in sys.argv:
        lines = [{"rule": rule} for rule in machine.steps] + [result | {"output": machine.output}]
        return "".join(json.dumps(line) + "\n" for line in lines)
    if "--serve" in sys.argv:
        return json.dumps({"output": machine.output}) + "\n"
    return machine.output


if "--serve" in sys.argv:
    for request in sys.stdin:
        print(answer(json.loads(request)["program"]), end="", flush=True)
else:
    print(answer(sys.stdin.read()), end="")
