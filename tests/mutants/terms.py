"""Mutants that leave a term out of a bound on an error."""

import re

from tree_sitter import Node

from .source import NUMBER, Source, field, parts

ROUNDINGS = {"round_up", "next_up", "next_down"}
WIDENINGS = {"widen", "inflate", "grown"}
# What the kernel calls the bounds on errors.
ERROR = re.compile(
    r"\b(radius|radii|error|rounding|rest|slack|reach|margin|clearance|needed|support|drift|defect"
    r"|below|above|unit_roundoff\(\)|underflow_bound\(\))(?!\w)"
)


def drop(source: Source, node: Node, borrowed: bool = False) -> None:
    """Make a number or an enclosure zero. An argument is `borrowed`."""
    if re.fullmatch(r"&?([\w:<>]*zero\(\)|[\w:<>]*from_f64\(0\.0\)|sum)", source.text(node)):
        return
    if borrowed or node.type == "reference_expression":
        source.add(node, "dropped", "&crate::mutant::Term::dropped(", f", {NUMBER})")
    else:
        source.add(node, "dropped", "(", f").dropped({NUMBER})")


def drop_terms(source: Source, node: Node, borrowed: bool = False, whole: bool = True) -> None:
    """Drop each term of a bound, and of the sums that it is made from."""
    term, node = node, field(node, "value") if node.type == "reference_expression" else node
    call = source.method(node)
    if call and call[1] in ("add", "greater") and len(call[2]) == 1:
        drop_terms(source, call[0])
        drop_terms(source, call[2][0], borrowed=True)
    elif call and call[1] == "round_up":
        drop_terms(source, call[0], whole=whole)
    elif call and call[1] == "fold" and call[2][1].type == "closure_expression":
        drop_terms(source, call[2][0])
        body = field(call[2][1], "body")
        drop_terms(source, parts(body)[-1] if body.type == "block" else body)
    else:
        if whole:
            drop(source, term, borrowed)
        if value := source.definition(node):
            drop_terms(source, value, whole=False)
        elif call and call[1] in ("mul", "times", "scale", "sqrt"):
            for factor in [call[0], *call[2]]:
                drop_terms(source, factor, whole=False)


def find(source: Source) -> None:
    """Add the mutants of all error terms in a file."""
    for node in source.nodes(source.root):
        call = source.method(node)
        if call and call[1] in ROUNDINGS and not call[2]:
            token = field(field(node, "function"), "field").start_byte, node.end_byte
            source.add(node, "not rounded", token=(*token, f"unless({NUMBER}, |x| x.{call[1]}())"))
            drop_terms(source, node, whole=False)
        elif call and call[1] in WIDENINGS:
            drop_terms(source, call[2][0], borrowed=True)
        elif call and call[1] in ("add", "greater") and len(call[2]) == 1:
            if ERROR.fullmatch(source.text(call[0])):
                drop_terms(source, node)
            for operand, borrowed in ((call[0], False), (call[2][0], True)):
                if ERROR.search(source.text(operand)):
                    drop_terms(source, operand, borrowed)
        elif node.type == "call_expression" and re.search(
            r"^(Self|Ball)::(new|rounded)\(", source.text(node)
        ):
            arguments = parts(field(node, "arguments"))
            if (
                source.method(node) is None
                and len(arguments) > 1
                and ERROR.search(source.text(arguments[-1]))
            ):
                drop_terms(source, arguments[-1])
        elif node.type in ("binary_expression", "compound_assignment_expr"):
            exact = re.fullmatch(
                r"&?[\w.:]*(radius|radii\[\w+\]|error|error\(\))", source.text(field(node, "right"))
            )
            if exact and source.text(field(node, "operator")) in ("+", "-", "+=", "-="):
                drop(source, field(node, "right"))
