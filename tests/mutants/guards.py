"""Mutants that weaken a condition.

The search starts where it is plain which value accepts, as in `require!` or before `return None`. It follows
that value down through the operators, closures and names.
"""

import re
from itertools import islice

from tree_sitter import Node

from .source import NUMBER, Source, ancestors, field, parts

# Functions for which `false` or `None` is the claim that needs a proof.
NEGATIVE = {"meets", "first_not_outside"}
# Functions whose early return is a claim.
EARLY_CLAIMS = {"to_mesh", "to_product"}
REFUSAL = re.compile(r"(return )?(None|false|Err\(.*|.*\b(NAN|NEG_INFINITY|ENTIRE|LINE|Hopeless)\)?);?")
ACCEPTANCE = re.compile(r"(return )?(true|continue|Some\(.*|.*::(Proved|Apart|Colliding));?")
ITERATOR = re.compile(r"^\(.*\.\..*\)$|\b(iter|into_iter|enumerate|zip|filter_map|chunks|keys|values)\(")
LOOSER = {(True, "<"): "<=", (True, ">"): ">=", (False, "<="): "<", (False, ">="): ">"}


def force(source: Source, node: Node, wanted: bool) -> None:
    """Give an expression the value that accepts."""
    value = str(wanted).lower()
    if source.text(node) != value:
        source.add(node, f"made {value}", f"crate::mutant::force({NUMBER}, {value}, ", ")")


def weaken(source: Source, node: Node, wanted: bool, whole: bool = True) -> None:
    """Add the mutants that give `wanted` more often. Without `whole`, all of `node` has one already."""
    if not source.first_visit(node, "condition") or node.type in ("let_condition", "return_expression"):
        return
    inner, call = parts(node), source.method(node)
    callee = field(node, "function") if node.type == "call_expression" else node
    if node.type in ("parenthesized_expression", "block", "else_clause", "expression_statement"):
        weaken(source, inner[-1], wanted, whole)
    elif node.type == "closure_expression":
        weaken(source, field(node, "body"), wanted, whole)
    elif node.type == "unary_expression" and source.text(node).startswith("!"):
        weaken(source, inner[0], not wanted, whole)
    elif node.type == "let_chain":
        for part in inner:
            weaken(source, part, wanted)
    elif node.type == "if_expression":
        weaken(source, field(node, "consequence"), wanted)
        weaken(source, field(node, "alternative"), wanted)
    elif node.type == "match_expression":
        for arm in parts(field(node, "body")):
            weaken(source, field(arm, "value"), wanted)
    elif node.type == "binary_expression":
        weaken_operator(source, node, wanted, whole)
    elif value := source.definition(callee):
        if callee != node and whole:
            force(source, node, wanted)
        weaken(source, value, wanted, whole and callee == node)
    else:
        if whole:
            force(source, node, wanted)
        if call and call[1] in ("all", "any", "is_some_and", "is_none_or") and len(call[2]) == 1:
            if call[1] == ("all" if wanted else "any"):
                token = field(callee, "field").start_byte, field(node, "arguments").start_byte + 1
                switch = f"quantify({NUMBER}, {str(wanted).lower()}, "
                source.add(node, f"with {'any' if wanted else 'all'}", token=(*token, switch))
            weaken(source, call[2][0], wanted, whole=False)


def weaken_operator(source: Source, node: Node, wanted: bool, whole: bool) -> None:
    """Weaken each conjunct, or else the whole, and move the border of a comparison."""
    token = field(node, "operator")
    operator = source.text(token)
    conjunction = operator == ("&&" if wanted else "||")
    if whole and not conjunction:
        force(source, node, wanted)
    if operator in ("&&", "||"):
        weaken(source, field(node, "left"), wanted, conjunction)
        weaken(source, field(node, "right"), wanted, conjunction)
    elif looser := LOOSER.get((wanted, operator)):
        switch = (
            f"if *a == *b && crate::mutant::on({NUMBER}) {{ *a {looser} *b }} else {{ *a {operator} *b }}"
        )
        middle = (token.start_byte, token.end_byte, "), &(")
        source.add(node, f"with {looser}", "(match (&(", f")) {{ (a, b) => {switch} }})", middle)


def accepting_value(source: Source, branch: Node) -> bool | None:
    """Return the value of an `if`'s condition that accepts, where its branches show that."""

    def last(block: Node | None) -> str:
        while block is not None and block.type in ("block", "else_clause"):
            block = next(reversed(parts(block)), None)
        return source.text(block) if block else ""

    then, otherwise = last(field(branch, "consequence")), last(branch.child_by_field_name("alternative"))
    if then.startswith("return ") and source.function(branch) in EARLY_CLAIMS:
        return True
    if ACCEPTANCE.fullmatch(then) or (REFUSAL.fullmatch(otherwise) and not otherwise.startswith("if ")):
        return True
    return False if REFUSAL.fullmatch(then) or then.startswith("return ") else None


def find(source: Source) -> None:
    """Add the mutants of all conditions in a file."""
    for node in source.nodes(source.root):
        call = source.method(node)
        closure = bool(call and call[2] and call[2][0].type == "closure_expression")
        if node.type == "call_expression" and source.text(node).startswith("require!"):
            weaken(source, parts(field(node, "arguments"))[0], True)
        elif node.type == "function_item" and (kind := node.child_by_field_name("return_type")):
            if source.text(kind) == "bool":
                weaken(source, field(node, "body"), source.text(field(node, "name")) not in NEGATIVE)
        elif node.type == "if_expression" and (wanted := accepting_value(source, node)) is not None:
            weaken(source, field(node, "condition"), wanted)
        elif node.type == "return_expression" and source.text(node) == "return false":
            if all(around.type != "if_expression" for around in islice(ancestors(node), 3)):
                force(source, parts(node)[0], True)
        elif node.type == "expression_statement" and (check := parts(node)[0]).type == "try_expression":
            ignored = f"failed.iter().next().is_none() && crate::mutant::on({NUMBER})"
            after = f" {{ failed if {ignored} => {{}} outcome => {{ outcome?; }} }}"
            source.add(check, "ignored", "match ", after, (check.end_byte - 1, check.end_byte, ""))
        elif node.type == "compound_assignment_expr" and source.text(field(node, "operator")) == "&=":
            weaken(source, field(node, "right"), True)
        elif call and (call[1] == "then_some" or (call[1] == "then" and closure)):
            weaken(source, call[0], source.function(node) not in NEGATIVE)
        elif call and call[1] in ("filter", "retain") and closure:
            # An option's filter is a check. A list's chooses what is still to be checked.
            is_check = call[1] == "filter" and not ITERATOR.search(source.text(call[0]))
            weaken(source, call[2][0], is_check and source.function(node) not in NEGATIVE)
    # Whatever has not been reached from there is taken to accept when it is true.
    for node in source.nodes(source.root):
        call = source.method(node)
        operator = source.text(field(node, "operator")) if node.type == "binary_expression" else None
        proved = operator == "==" and re.search(r"::(Clear|Proved)\)?$", source.text(node))
        if (call and call[1] in ("all", "proved_positive")) or operator == "&&" or proved:
            weaken(source, node, True)
