#!/usr/bin/env python3
"""An interpreter for the `class` language that speaks both grading protocols.

    lockstep grade --lang class -- python3 examples/class_interpreter.py
    lockstep grade --lang class --protocol trace -- python3 examples/class_interpreter.py --trace

It reads a program on standard input, as source text or as a syntax tree in JSON. It follows
docs/languages/class.md and docs/submissions.md. Each rule of the machine returns its own name.
With --serve it stays up, and answers one request after another.
"""

from __future__ import annotations

import json
import math
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Union

Sexp = Union[str, "list[Sexp]"]
Tree = dict[str, Any]  # a node of schemas/class.ast.json
Env = dict[str, int]

KEYWORDS = set("def = if0 while0 block + / == class method isa new -->".split())
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
OPERATORS = {"+": "add", "/": "divide", "==": "equal"}
CLOSERS = {"(": ")", "[": "]", "{": "}"}
PARSER_ERROR = "parser error"


class Rejected(Exception):
    """The program is invalid. The argument is the answer to print."""


# Reading and parsing


def read(text: str) -> Sexp:
    lists: list[list[Sexp]] = [[]]
    closers: list[str] = []
    for token in re.findall(r"[][(){}]|[^][(){}\s]+", re.sub(r";.*", "", text)):
        if token in CLOSERS:
            closers.append(CLOSERS[token])
            lists.append([])
        elif token not in CLOSERS.values():
            lists[-1].append(token)
        elif closers and closers.pop() == token:
            finished = lists.pop()
            lists[-1].append(finished)
        else:
            raise Rejected(PARSER_ERROR)
    if closers or len(lists[0]) != 1:
        raise Rejected(PARSER_ERROR)
    return lists[0][0]


def name(sexp: Sexp) -> str:
    if isinstance(sexp, list) or sexp in KEYWORDS or NUMBER.fullmatch(sexp):
        raise Rejected(PARSER_ERROR)
    return sexp


def names(sexp: Sexp) -> list[str]:
    if isinstance(sexp, str):
        raise Rejected(PARSER_ERROR)
    return [name(item) for item in sexp]


def leading(keyword: str, items: list[Sexp]) -> tuple[list[Sexp], list[Sexp]]:
    """Splits off the lists at the front that start with the keyword."""
    count = 0
    while count < len(items) and items[count][:1] == [keyword]:
        count += 1
    return items[:count], items[count:]


def parse_program(sexp: Sexp) -> Tree:
    if isinstance(sexp, str):
        raise Rejected(PARSER_ERROR)
    classes, rest = leading("class", sexp)
    return {"classes": [parse_class(item) for item in classes], "body": parse_body(rest)}


def parse_class(sexp: Sexp) -> Tree:
    match sexp:
        case ["class", c, fields, *methods]:
            parsed = [parse_method(method) for method in methods]
            return {"name": name(c), "fields": names(fields), "methods": parsed}
    raise Rejected(PARSER_ERROR)


def parse_method(sexp: Sexp) -> Tree:
    match sexp:
        case ["method", m, parameters, *body]:
            return {"name": name(m), "parameters": names(parameters), "body": parse_body(body)}
    raise Rejected(PARSER_ERROR)


def parse_body(items: list[Sexp]) -> Tree:
    if not items:
        raise Rejected(PARSER_ERROR)
    return {**parse_sequence(items[:-1]), "result": parse_expr(items[-1])}


def parse_sequence(items: list[Sexp]) -> Tree:
    defs, stmts = leading("def", items)
    return {"defs": [parse_def(d) for d in defs], "stmts": [parse_stmt(s) for s in stmts]}


def parse_def(sexp: Sexp) -> Tree:
    match sexp:
        case ["def", x, value]:
            return {"name": name(x), "value": parse_expr(value)}
    raise Rejected(PARSER_ERROR)


def parse_stmt(sexp: Sexp) -> Tree:
    match sexp:
        case ["if0", test, then, otherwise]:
            branches = {"then": parse_block(then), "otherwise": parse_block(otherwise)}
            return {"kind": "if0", "test": parse_expr(test), **branches}
        case ["while0", test, body]:
            return {"kind": "while0", "test": parse_expr(test), "body": parse_block(body)}
        case [x, "=", value]:
            return {"kind": "assign", "name": name(x), "value": parse_expr(value)}
        case [x, "-->", f, "=", value]:
            target = {"object": name(x), "field": name(f)}
            return {"kind": "set-field", **target, "value": parse_expr(value)}
    raise Rejected(PARSER_ERROR)


def parse_block(sexp: Sexp) -> Tree:
    match sexp:
        case ["block", *items]:
            block = parse_sequence(items)
            if not block["stmts"]:
                raise Rejected(PARSER_ERROR)
            return {"kind": "block", **block}
    return parse_stmt(sexp)


def parse_expr(sexp: Sexp) -> Tree:
    match sexp:
        case str(number) if NUMBER.fullmatch(number):
            return {"kind": "number", "value": float(number)}
        case str(x):
            return {"kind": "variable", "name": name(x)}
        case ["new", c, arguments]:
            return {"kind": "new", "class": name(c), "arguments": names(arguments)}
        case [x, str(operator), y] if operator in OPERATORS:
            return {"kind": OPERATORS[operator], "left": name(x), "right": name(y)}
        case [x, "isa", c]:
            return {"kind": "isa", "object": name(x), "class": name(c)}
        case [x, "-->", f]:
            return {"kind": "get-field", "object": name(x), "field": name(f)}
        case [x, "-->", m, ys]:
            return {"kind": "call", "object": name(x), "method": name(m), "arguments": names(ys)}
    raise Rejected(PARSER_ERROR)


# Static checks, in the order in which they decide the answer

VARIABLE_KEYS = ("name", "left", "right", "object")


def variables(node: Tree) -> list[str]:
    """The variables that an expression or a statement itself mentions."""
    return [node[key] for key in VARIABLE_KEYS if key in node] + list(node.get("arguments", []))


def distinct(items: Iterable[str], answer: str) -> None:
    listed = list(items)
    if len(set(listed)) < len(listed):
        raise Rejected(answer)


def check(program: Tree) -> None:
    classes = program["classes"]
    distinct((c["name"] for c in classes), "duplicate class name")
    member = "duplicate method, field, or parameter name"
    for c in classes:
        distinct(c["fields"], member)
        distinct((method["name"] for method in c["methods"]), member)
        for method in c["methods"]:
            distinct(method["parameters"], member)
    known = {c["name"] for c in classes}
    for method in (method for c in classes for method in c["methods"]):
        check_scope(method["body"], {"this", *method["parameters"]}, known)
    check_scope(program["body"], set(), known)


def check_scope(node: Tree, scope: set[str], classes: set[str]) -> None:
    for definition in node.get("defs", []):
        check_scope(definition["value"], scope, classes)
        scope = scope | {definition["name"]}
    if not scope.issuperset(variables(node)) or ("class" in node and node["class"] not in classes):
        raise Rejected("undeclared variable error")
    parts = [node.get(key) for key in ("value", "test", "then", "otherwise", "body", "result")]
    for part in parts + node.get("stmts", []):
        if isinstance(part, dict):
            check_scope(part, scope, classes)


# The machine


@dataclass(eq=False)
class Object:
    identity: int
    cls: str
    fields: dict[str, Value]


@dataclass
class Frame:
    defs: list[Tree]
    stmts: list[Tree]
    result: Tree | None  # a nested block has none
    env: Env


Value = Union[float, Object]
SEARCH, ERROR = "†", "error"


def truth(holds: bool) -> float:
    return 0.0 if holds else 1.0


def equal(left: Value, right: Value, met: set[tuple[Object, Object]]) -> bool:
    if isinstance(left, float) and isinstance(right, float):
        return abs(left - right) < 1e-10
    if isinstance(left, float) or isinstance(right, float) or left.cls != right.cls:
        return False
    if (left, right) in met:
        return True
    met.add((left, right))
    return all(equal(left.fields[f], right.fields[f], met) for f in left.fields)


class Machine:
    def __init__(self, program: Tree) -> None:
        self.classes: dict[str, Tree] = {c["name"]: c for c in program["classes"]}
        self.control: str | Tree | Value = SEARCH
        self.env: Env = {}
        self.store: list[Value] = []
        self.kont: list[Frame] = []
        self.objects: list[Object] = []
        self.push(program["body"])

    def push(self, code: Tree) -> None:
        frame = Frame(list(code["defs"]), list(code["stmts"]), code.get("result"), self.env)
        self.kont.append(frame)

    def value(self, variable: str) -> Value:
        return self.store[self.env[variable]]

    def bind(self, variable: str, value: Value) -> None:
        self.env = {**self.env, variable: len(self.store)}
        self.store.append(value)

    def to(self, control: str | Tree | Value, rule: str) -> str:
        self.control = control
        return rule

    def step(self) -> str | None:
        """Takes one step and names its rule, unless the state is final."""
        if isinstance(self.control, dict):
            return self.evaluate(self.control)
        if self.control == ERROR or not self.kont:
            return None
        if isinstance(self.control, str):
            return self.search(self.kont[-1])
        return self.deliver(self.control, self.kont[-1])

    def search(self, frame: Frame) -> str:
        if frame.defs:
            return self.to(frame.defs[0]["value"], "def-search")
        if not frame.stmts and frame.result is not None:
            return self.pitch(frame.result)
        if not frame.stmts:
            self.env = self.kont.pop().env
            return "block-exit"
        stmt = frame.stmts[0]
        match stmt["kind"]:
            case "assign":
                return self.to(stmt["value"], "assign-search")
            case "set-field":
                return self.to(stmt["value"], "field-set-search")
            case "if0":
                return self.to(stmt["test"], "if-search")
            case "while0":
                return self.to(stmt["test"], "while-search")
        self.push(frame.stmts.pop(0))
        return "block-enter"

    def pitch(self, result: Tree) -> str:
        values = {variable: self.value(variable) for variable in variables(result)}
        self.env = self.kont.pop().env
        fresh: dict[str, str] = {}
        for variable, value in values.items():
            fresh[variable] = f"{variable}#{len(self.store)}"
            self.bind(fresh[variable], value)
        renamed = {key: fresh[x] if key in VARIABLE_KEYS else x for key, x in result.items()}
        if "arguments" in result:
            renamed["arguments"] = [fresh[variable] for variable in result["arguments"]]
        return self.to(renamed, "pitch")

    def deliver(self, value: Value, frame: Frame) -> str:
        if frame.defs:
            self.bind(frame.defs.pop(0)["name"], value)
            return self.to(SEARCH, "def-bind")
        stmt = frame.stmts.pop(0)
        match stmt["kind"]:
            case "assign":
                self.store[self.env[stmt["name"]]] = value
                return self.to(SEARCH, "assign")
            case "if0" if value == 0.0:
                frame.stmts.insert(0, stmt["then"])
                return self.to(SEARCH, "if-then")
            case "if0":
                frame.stmts.insert(0, stmt["otherwise"])
                return self.to(SEARCH, "if-else")
            case "while0" if value == 0.0:
                frame.stmts[:0] = [stmt["body"], stmt]
                return self.to(SEARCH, "while-true")
            case "while0":
                return self.to(SEARCH, "while-false")
        target = self.value(stmt["object"])
        if not isinstance(target, Object) or stmt["field"] not in target.fields:
            return self.to(ERROR, "field-set-error")
        target.fields[stmt["field"]] = value
        return self.to(SEARCH, "field-set")

    def evaluate(self, expr: Tree) -> str:
        match expr["kind"], [self.value(variable) for variable in variables(expr)]:
            case "number", _:
                return self.to(float(expr["value"]), "number")
            case "variable", [value]:
                return self.to(value, "variable")
            case "add", [float(left), float(right)]:
                return self.to(left + right, "add")
            case "add", _:
                return self.to(ERROR, "add-error")
            case "divide", [float(), 0.0]:
                return self.to(ERROR, "divide-by-zero")
            case "divide", [float(left), float(right)]:
                return self.to(left / right, "divide")
            case "divide", _:
                return self.to(ERROR, "divide-error")
            case "equal", [first, second]:
                return self.to(truth(equal(first, second, set())), "equal")
            case "isa", [value]:
                holds = isinstance(value, Object) and value.cls == expr["class"]
                return self.to(truth(holds), "isa")
            case "new", arguments:
                return self.new(expr["class"], arguments)
            case "get-field", [Object(fields=fields)] if expr["field"] in fields:
                return self.to(fields[expr["field"]], "field-get")
            case "get-field", _:
                return self.to(ERROR, "field-get-error")
            case "call", [Object() as receiver, *arguments]:
                return self.call(receiver, expr["method"], arguments)
        return self.to(ERROR, "call-error")

    def new(self, cls: str, arguments: list[Value]) -> str:
        fields = self.classes[cls]["fields"]
        if len(fields) != len(arguments):
            return self.to(ERROR, "new-error")
        self.objects.append(Object(len(self.objects), cls, dict(zip(fields, arguments))))
        return self.to(self.objects[-1], "new")

    def call(self, receiver: Object, selector: str, arguments: list[Value]) -> str:
        methods = self.classes[receiver.cls]["methods"]
        method = next((m for m in methods if m["name"] == selector), None)
        if method is None or len(method["parameters"]) != len(arguments):
            return self.to(ERROR, "call-error")
        self.push(method["body"])
        self.env = {}
        for parameter, argument in zip(method["parameters"], arguments):
            self.bind(parameter, argument)
        self.bind("this", receiver)
        return self.to(SEARCH, "call")


# The two protocols


def show(item: str | Tree | Value) -> object:
    """A control or a value, as schemas/class.trace.json has it."""
    if isinstance(item, Object):
        return {"object": item.identity}
    if isinstance(item, dict) and item["kind"] == "number":
        return item["value"]
    if isinstance(item, float) and not math.isfinite(item):
        return f"{item:+}.0"
    return item


def state(machine: Machine) -> dict[str, object]:
    if machine.control == ERROR:
        return {"control": ERROR}
    return {
        "control": show(machine.control),
        "env": machine.env,
        "store": {location: show(value) for location, value in enumerate(machine.store)},
        "kont": [{**vars(f), "result": f.result or "$"} for f in reversed(machine.kont)],
        "objects": {
            o.identity: {"class": o.cls, "fields": {f: show(v) for f, v in o.fields.items()}}
            for o in machine.objects
        },
    }


def run(text: str, on_step: Callable[[str, Machine], None]) -> dict[str, object]:
    """Gives the last line of the trace."""
    try:
        is_tree = re.match(r'\s*\{\s*"', text)
        program = json.loads(text) if is_tree else parse_program(read(text))
        check(program)
    except Rejected as rejection:
        return {"outcome": "rejected", "reason": str(rejection)}
    machine = Machine(program)
    while rule := machine.step():
        on_step(rule, machine)
    if machine.control == ERROR:
        return {"outcome": "error"}
    value = "object" if isinstance(machine.control, Object) else show(machine.control)
    return {"outcome": "value", "value": value}


def print_step(rule: str, machine: Machine) -> None:
    print(json.dumps({"rule": rule, "state": state(machine)}))


def answer(text: str) -> str:
    result = run(text, lambda rule, machine: None)
    return json.dumps(result.get("value", result.get("reason", "run-time error")))


def main() -> None:
    traces = "--trace" in sys.argv[1:]
    if "--serve" not in sys.argv[1:]:
        text = sys.stdin.read()
        print(json.dumps(run(text, print_step)) if traces else answer(text))
        return
    for request in sys.stdin:
        program = json.loads(request)["program"]
        text = program if isinstance(program, str) else json.dumps(program)
        print(json.dumps(run(text, print_step) if traces else {"output": answer(text)}), flush=True)


if __name__ == "__main__":
    main()
