"""A file of Rust, its syntax tree, and the switches that are put into it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

PARSER = Parser(Language(tree_sitter_rust.language()))
# Stands for the mutant's number in the text of a switch.
NUMBER = "$N"


@dataclass(frozen=True)
class Mutant:
    """One change. Its switch wraps the bytes of `span`, and may replace a token among them."""

    name: str
    line: int
    span: tuple[int, int]
    before: str
    after: str
    token: tuple[int, int, str] | None


def field(node: Node, name: str) -> Node:
    """Return a part that this kind of node always has."""
    part = node.child_by_field_name(name)
    assert part is not None, f"{node.type} has no {name}"
    return part


def parts(node: Node) -> list[Node]:
    """Return the named children, without comments and attributes."""
    return [part for part in node.named_children if not part.type.endswith(("comment", "attribute_item"))]


def ancestors(node: Node) -> Iterator[Node]:
    """Yield the nodes around this one, innermost first."""
    while node.parent is not None:
        node = node.parent
        yield node


class Source:
    """One file, and the mutants that have been found in it."""

    def __init__(self, path: str, code: bytes) -> None:
        """Parse `code`, with the kernel's macros disguised as calls so that their arguments are parsed."""
        self.path, self.code = path, code
        plain = re.sub(rb"\b(at_precision)!(\([^;]*?, \w+ )=>", rb"\1_\2, ", code)
        plain = re.sub(rb"\b(require|given|inlined_for_doubles)!\(", rb"\1_(", plain)
        self.root = PARSER.parse(plain).root_node
        self.mutants: list[Mutant] = []
        self._seen: set[tuple[int, str]] = set()

    def text(self, node: Node) -> str:
        """Return a node's text on one line, whatever its layout."""
        words = " ".join(self.code[node.start_byte : node.end_byte].decode().split())
        return re.sub(r" (?=\.[a-z])", "", words)

    def nodes(self, node: Node) -> Iterator[Node]:
        """Yield all that runs, in order. Constants and unit tests are left out."""
        if node.type in ("const_item", "const_block", "static_item") or re.match(
            r"(pub\S* )?(const fn|mod tests)\b", self.code[node.start_byte :][:40].decode(errors="ignore")
        ):
            return
        yield node
        for part in node.named_children:
            yield from self.nodes(part)

    def method(self, node: Node) -> tuple[Node, str, list[Node]] | None:
        """Return the receiver, the name and the arguments of a method call."""
        if node.type != "call_expression" or (callee := field(node, "function")).type != "field_expression":
            return None
        return field(callee, "value"), self.text(field(callee, "field")), parts(field(node, "arguments"))

    def definition(self, name: Node) -> Node | None:
        """Return the value that a plain `let` gave to a name, if it is never assigned again."""
        if name.type != "identifier":
            return None
        for scope in ancestors(name):
            if scope.type == "closure_expression":
                if self.text(name) in re.findall(r"\w+", self.text(field(scope, "parameters"))):
                    return None
                continue
            for statement in reversed(scope.named_children if scope.type == "block" else []):
                if (
                    statement.type == "let_declaration"
                    and statement.end_byte <= name.start_byte
                    and self.text(name) in re.findall(r"\w+", self.text(field(statement, "pattern")))
                ):
                    plain = self.text(statement).startswith(f"let {self.text(name)} =")
                    return field(statement, "value") if plain else None
        return None

    def function(self, node: Node) -> str:
        """Return the name of the innermost function around a node, or a dash."""
        return next((self.text(field(f, "name")) for f in ancestors(node) if f.type == "function_item"), "-")

    def first_visit(self, node: Node, purpose: str) -> bool:
        """Tell whether a node is met for the first time for this purpose."""
        new = (node.id, purpose) not in self._seen
        self._seen.add((node.id, purpose))
        return new

    def add(
        self,
        node: Node,
        change: str,
        before: str = "",
        after: str = "",
        token: tuple[int, int, str] | None = None,
    ) -> None:
        """Add a mutant. Its name has no line number, so that it outlasts changes elsewhere."""
        if not self.first_visit(node, change):
            return
        text = self.text(node).removeprefix("&")
        short = text if len(text) <= 64 else f"{text[:30]}...{text[-30:]}"
        name = f"{self.path} {self.function(node)}: `{short}` {change}"
        twins = sum(re.sub(r" \(\d+\)$", "", other.name) == name for other in self.mutants)
        name += f" ({twins + 1})" if twins else ""
        line = self.code.count(b"\n", 0, node.start_byte) + 1
        self.mutants.append(Mutant(name, line, (node.start_byte, node.end_byte), before, after, token))

    def rewritten(self, numbers: dict[str, int]) -> bytes:
        """Return the code with a switch for each mutant that has a number. Every line keeps its place."""
        edits = []
        for order, mutant in enumerate(m for m in self.mutants if m.name in numbers):
            (start, end), number = mutant.span, str(numbers[mutant.name])
            # At one place, spans close from the inside and then open from the outside.
            edits.append(((start, 1, -end, order), start, mutant.before.replace(NUMBER, number)))
            edits.append(((end, 0, -start, -order), end, mutant.after.replace(NUMBER, number)))
            if mutant.token:
                edits.append(
                    ((mutant.token[0], 2, 0, 0), mutant.token[1], mutant.token[2].replace(NUMBER, number))
                )
        pieces, done = [], 0
        for (start, *_), end, text in sorted(edits):
            pieces += [self.code[done:start], text.encode()]
            done = max(done, end)
        imports = b"\n#[allow(unused_imports)]\nuse crate::mutant::{Quantifiers as _, Term as _};\n"
        # Forced inlining would multiply the switches, and the time to compile them.
        return b"".join([*pieces, self.code[done:], imports]).replace(b"#[inline(always)]", b"")
