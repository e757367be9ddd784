"""Formulas of polynomial conditions: their truth and their text."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product as choices
from random import Random

from benches.harness.polynomial import Polynomial, constant, product, variable

from .algebra import Names, Point, polynomial_text, sign, substitute, value_at

SIGNS = {"<": (-1,), "<=": (-1, 0), "=": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
STRICT = ("!=", "<", ">")
CLOSED = ("=", "<=", ">=")


@dataclass(frozen=True)
class Atom:
    """A product of walls, which are given by their places, compared with zero."""

    factors: tuple[int, ...]
    relation: str
    expanded: bool = False


@dataclass(frozen=True)
class Junction:
    """An `and` or an `or`."""

    word: str
    parts: tuple[Tree, ...]


Tree = Atom | Junction


def holds(tree: Tree, signs: Sequence[int]) -> bool:
    """Whether a formula holds where the walls have these signs."""
    if isinstance(tree, Atom):
        return math.prod(signs[place] for place in tree.factors) in SIGNS[tree.relation]
    return (all if tree.word == "and" else any)(holds(part, signs) for part in tree.parts)


def atoms(tree: Tree) -> Iterator[Atom]:
    """List the comparisons as they are written."""
    if isinstance(tree, Atom):
        yield tree
    else:
        for part in tree.parts:
            yield from atoms(part)


def random_tree(random: Random, walls: int, relations: Sequence[str], words: Sequence[str]) -> Tree:
    """Draw a formula in which each wall occurs, and now and then one of them twice."""
    places = list(range(walls)) + [random.randrange(walls)] * (random.random() < 0.15)
    random.shuffle(places)
    parts: list[Tree] = []
    while places:
        size = random.choice([1, 1, 2, len(places)])
        parts.append(Atom(tuple(places[:size]), random.choice(relations), random.random() < 0.35))
        del places[:size]
    while len(parts) > 1:
        place = random.randrange(len(parts) - 1)
        parts[place : place + 2] = [Junction(random.choice(words), tuple(parts[place : place + 2]))]
    return parts[0]


def open_tree(random: Random, walls: int) -> Tree:
    """Draw strict conditions that all hold."""
    return random_tree(random, walls, ("!=", "!=", *STRICT), ["and"])


def any_tree(random: Random, walls: int) -> Tree:
    """Draw a closed, an open or a mixed formula."""
    return random_tree(random, walls, random.choice([CLOSED, CLOSED, STRICT, (*SIGNS,)]), ["and", "or", "or"])


@dataclass(frozen=True)
class Formula:
    """A set in some variables."""

    names: Names
    walls: Sequence[Polynomial]
    tree: Tree

    def signs(self, point: Point) -> tuple[int, ...]:
        """Return the sign of each wall."""
        return tuple(sign(value_at(wall, self.names, point)) for wall in self.walls)

    def contains(self, point: Point) -> bool:
        """Decide whether a point is in the set."""
        return holds(self.tree, self.signs(point))

    def may_reach(self, point: Point, radius: Fraction) -> bool:
        """Return False only if no point of the set is within the radius, by bounds on the Taylor series."""
        shifted = [variable(name) + constant(x) for name, x in zip(self.names, point, strict=True)]
        possible = []
        for wall in self.walls:
            terms = substitute(wall, self.names, shifted).terms
            centre = terms.pop((), Fraction(0))
            spread = sum(abs(a) * radius ** len(monomial) for monomial, a in terms.items())
            possible.append(range(sign(centre - spread), sign(centre + spread) + 1))
        return any(holds(self.tree, signs) for signs in choices(*possible))

    def comparison_signs(self, point: Point) -> str:
        """Return what `signs` must say of a point."""
        signs = self.signs(point)
        return "".join("0+-"[math.prod(signs[k] for k in atom.factors)] for atom in atoms(self.tree))

    def conditions(self, write: Callable[[Polynomial], str] = polynomial_text) -> str:
        """Write the formula in the problem language."""

        def text(tree: Tree) -> str:
            if isinstance(tree, Junction):
                return "(" + f" {tree.word} ".join(map(text, tree.parts)) + ")"
            factors = [self.walls[place] for place in tree.factors]
            if tree.expanded or len(factors) == 1:
                return f"{write(product(factors))} {tree.relation} 0"
            return "*".join(f"({write(factor)})" for factor in factors) + f" {tree.relation} 0"

        return text(self.tree)

    def text(self) -> str:
        """Write the whole problem."""
        return f"vars {', '.join(self.names)}; {self.conditions()}"
