"""Discs on a grid, where neighbours just overlap, touch or just miss. One such gap decides the answer."""

from collections.abc import Hashable
from fractions import Fraction
from itertools import combinations
from random import Random

from .algebra import XYZ, Point, sphere, tiny
from .formula import Atom, Formula, Junction
from .model import Model
from .strata import classes

Site = tuple[int, int]


def necklace(random: Random) -> Model:
    """Draw the union of the discs, or the rest of the plane.

    No three discs meet, so the union has the homotopy type of the graph of those that do.
    """
    sites = [(0, 0), (2, 0), (0, 2), (2, 2), *random.sample([(4, 0), (4, 2)], random.choice([0, 0, 0, 1, 2]))]
    gap, steps = tiny(random), random.choice([[1, 1, 2, -3], [0, 1, 1, -1], [0, 0, 1, -2]])
    radii = {site: 1 + gap * random.choice(steps) for site in sites}
    relation = random.choice([">", ">", ">", ">=", "<", "<="])
    closed = relation in (">", "<=")

    def meet(a: Site, b: Site) -> bool:
        overlap = radii[a] + radii[b] - 2
        return abs(a[0] - b[0]) + abs(a[1] - b[1]) == 2 and (overlap >= 0 if closed else overlap > 0)

    edges = [(a, b) for a, b in combinations(sites, 2) if meet(a, b)]
    walls = [sphere(XYZ[:2], (Fraction(x), Fraction(y)), radii[x, y]) for x, y in sites]
    parts = tuple(Atom((place,), relation) for place in range(len(sites)))
    if "<" in relation:
        tree, euler, labels = Junction("or", parts), len(sites) - len(edges), classes(sites, edges)
    else:
        # The middles of the grid's squares are joined wherever no edge lies between them.
        blocked = {((a[0] + b[0]) // 2, (a[1] + b[1]) // 2) for a, b in edges}
        middles = [(x, y) for x in (-1, 1, 3, 5) for y in (-1, 1, 3)]
        gates = [
            (a, b)
            for a, b in combinations(middles, 2)
            if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 2
            and ((a[0] + b[0]) // 2, (a[1] + b[1]) // 2) not in blocked
        ]
        tree, euler, labels = Junction("and", parts), 1 - len(sites) + len(edges), classes(middles, gates)
    named: dict[Point, Hashable] = {(Fraction(x), Fraction(y)): label for (x, y), label in labels.items()}
    points = [*named] if "<" in relation else [*named][:6] + [(Fraction(1), Fraction(1))] * 6
    return Model(Formula(XYZ[:2], walls, tree), len(set(labels.values())), named.get, points, euler)
