"""Which code is mutated: rules and checkers, without their budgets, messages and displays."""

import re
from fnmatch import fnmatch

from tree_sitter import Node

from .mutant import Group
from .syntax import callee, field, text

# Paths under oracle/src/LANGUAGE, or under oracle/src. The first match wins.
_FILES: list[tuple[Group | None, list[str]]] = [
    (None, ["*tests.rs", "check/mutants.rs", "table/api.rs", "table/library.rs", "table/ids.rs"]),
    ("checker", ["check.rs", "check/*", "table/declare.rs", "table/inherit.rs"]),
    ("checker", ["scala_core/table/mod.rs"]),
    ("rules", ["step/*", "values/*", "table/*", "classes.rs"]),
    ("rules", [f"machine/{it}.rs" for it in ("env", "kont", "heap", "stack", "layers", "objects")]),
]
_CALLS = {"exert", "reserve", "uses", "unspecified", "spend", "with_capacity", "count_lookup"}
_FUNCTIONS = {
    "bytes", "words", "fmt", "hash", "entries", "binds", "ids", "serialize", "count_lookup",
    "bound_lately", "is_in_block",  # Only the cases of coverage use these.
}  # fmt: skip
_BINDINGS = {"message", "why", "what", "work", "cost", "hint", "words", "product"}
# Nothing in these is evaluated at run time, or, in a macro's tokens, parsed.
_KINDS = {
    "const_item", "static_item", "attribute_item", "type_arguments", "array_type", "enum_item",
    "use_declaration", "token_tree",
}  # fmt: skip


def group_of(file: str) -> Group | None:
    """The group of a file under oracle/src, or None if it is left alone."""
    within = file.partition("/")[2]
    for group, patterns in _FILES:
        if any(fnmatch(within, pattern) or file == pattern for pattern in patterns):
            return group
    return None


def is_left_alone(node: Node, file: str) -> bool:
    match node.type:
        case "function_item":
            return _is_plumbing(node, file)
        case "let_declaration":
            return text(field(node, "pattern")) in _BINDINGS
        case "mod_item":
            return text(field(node, "name")) == "tests"
        case "match_pattern":
            return False
        case kind:
            return kind in _KINDS or kind.endswith("_pattern") or _is_bookkeeping(node)


def _is_plumbing(function: Node, file: str) -> bool:
    head = text(function).removesuffix(text(field(function, "body")))
    # Under values/, a string is a value of the language. Anywhere else it is a message.
    wording = "Diagnostic|Box<Failure>" if "/values/" in file else "Diagnostic|Box<Failure>|String"
    return (
        text(field(function, "name")) in _FUNCTIONS
        or "const fn" in head
        or re.search(rf"-> ({wording})\s*$", head) is not None
    )


def _is_bookkeeping(node: Node) -> bool:
    if node.type == "expression_statement" and node.named_children[0].type == "if_expression":
        node = node.named_children[0]
    if node.type == "if_expression" and not node.child_by_field_name("alternative"):
        body = [it for it in field(node, "consequence").named_children if not it.is_extra]
        return bool(body) and all(map(_is_bookkeeping, body))
    return callee(node) in _CALLS
