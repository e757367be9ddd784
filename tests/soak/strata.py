"""A space cut into cells by construction, and what follows for any union of them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from benches.harness.polynomial import Polynomial

from .algebra import Names, Point
from .formula import Formula, Tree, holds
from .model import Model

Node = TypeVar("Node", bound=Hashable)


def classes(nodes: Iterable[Node], edges: Iterable[tuple[Node, Node]]) -> dict[Node, int]:
    """Give each node the number of its component in a graph."""
    labels = {node: place for place, node in enumerate(nodes)}
    for a, b in edges:
        kept, dropped = labels[a], labels[b]
        labels = {node: kept if label == dropped else label for node, label in labels.items()}
    return labels


@dataclass(eq=False)
class Cell:
    """A connected manifold on which each wall has one sign."""

    signs: tuple[int, ...]
    dimension: int
    euler: int = 1
    # The cells whose closures hold this one, each with the Euler characteristic of its part of the link.
    above: dict[Cell, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Strata:
    """Cells that fill the space. Formulas use the first `usable` walls, and the rest tell cells apart."""

    names: Names
    walls: Sequence[Polynomial]
    usable: int
    cells: Sequence[Cell]
    points: Sequence[Point]

    def model(self, tree: Tree) -> Model:
        """Read off the topology of the set where a formula holds.

        Two cells touch only if one lies in the closure of the other. The Euler characteristic of a union S
        is the sum over its cells C of chi(C) (1 - chi(S in the link of C)), and so is that of each link.
        """
        cells = [cell for cell in self.cells if holds(tree, cell.signs)]
        labels = classes(cells, ((cell, other) for cell in cells for other in cell.above if other in cells))
        weights: dict[Cell, int] = {}
        eulers: dict[Hashable, int] = dict.fromkeys(labels.values(), 0)
        for cell in sorted(cells, key=lambda cell: -cell.dimension):
            weights[cell] = 1 - sum(euler * weights.get(other, 0) for other, euler in cell.above.items())
            eulers[labels[cell]] += cell.euler * weights[cell]

        def locate(point: Point) -> int | None:
            signs = Formula(self.names, self.walls, tree).signs(point)
            found = {labels[cell] for cell in cells if cell.signs == signs}
            return found.pop() if len(found) == 1 else None

        compact = sum(-cell.euler if cell.dimension % 2 else cell.euler for cell in cells)
        formula = Formula(self.names, self.walls[: self.usable], tree)
        return Model(formula, len(eulers), locate, self.points, sum(eulers.values()), compact, eulers)


def in_closure(low: Sequence[int], high: Sequence[int]) -> bool:
    """Whether one sign vector comes from another by turning some signs to zero."""
    return low != high and all(a in (0, b) for a, b in zip(low, high, strict=True))


def regular(cells: Sequence[Cell]) -> Sequence[Cell]:
    """Link cells whose closures follow from their signs, and whose links are made of contractible parts."""
    for cell in cells:
        cell.above = {other: 1 for other in cells if in_closure(cell.signs, other.signs)}
    return cells
