"""Questions about a tree-sitter tree of Rust."""

import re

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

_PREDICATES = {
    "filter", "any", "all", "find", "rfind", "position", "rposition", "take_while", "skip_while",
    "is_some_and", "is_none_or", "is_ok_and", "retain", "partition_point",
}  # fmt: skip
_BOTH = ("true", "false")


def parse(source: bytes) -> Node:
    return Parser(Language(tree_sitter_rust.language())).parse(source).root_node


def text(node: Node) -> str:
    return (node.text or b"").decode()


def field(node: Node, name: str) -> Node:
    """A child that the grammar requires."""
    child = node.child_by_field_name(name)
    assert child is not None, f"a {node.type} has no {name}"
    return child


def operator(node: Node) -> str | None:
    return text(field(node, "operator")) if node.type == "binary_expression" else None


def callee(node: Node) -> str | None:
    """The last name of what an expression or a statement calls, if it is a call."""
    while node.type in ("expression_statement", "try_expression") and node.named_children:
        node = node.named_children[0]
    if node.type != "call_expression":
        return None
    return re.split(r"\.|::", text(field(node, "function")))[-1].strip()


def forced_values(node: Node) -> tuple[str, ...]:
    """What the node may be forced to, if its form or its place shows that it is a boolean."""
    parent = node.parent
    if parent is None or not node.is_named or node.is_extra:
        return ()
    if node.type in ("let_condition", "let_chain", "boolean_literal"):
        return ()
    if parent.child_by_field_name("condition") == node:
        # A loop that is forced to go on only hangs.
        return ("false",) if parent.type == "while_expression" else _BOTH
    if parent.type == "let_chain" or _is_boolean_result(node, parent):
        return _BOTH
    if operator(parent) in ("&&", "||"):
        # Drops one operand. The other value would repeat a mutant of the whole condition.
        neutral = "true" if operator(parent) == "&&" else "false"
        return () if operator(node) == operator(parent) else (neutral,)
    if parent.type == "closure_expression" and parent.parent and parent.parent.type == "arguments":
        call = parent.parent.parent
        return (
            _BOTH if call and callee(call) in _PREDICATES and field(parent, "body") == node else ()
        )
    if parent.type in ("parenthesized_expression", "unary_expression"):
        return ()
    is_match = node.type == "macro_invocation" and text(node).startswith("matches!")
    return _BOTH if is_match or operator(node) in ("==", "!=") else ()


def _is_boolean_result(node: Node, block: Node) -> bool:
    function = block.parent
    if block.type != "block" or function is None or function.type != "function_item":
        return False
    result = function.child_by_field_name("return_type")
    is_last = block.named_children[-1] == node and not text(node).endswith(";")
    return is_last and result is not None and text(result) == "bool"
