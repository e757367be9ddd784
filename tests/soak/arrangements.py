"""Hyperplanes: parallel, repeated, through common points, or nearly so."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

from .algebra import XYZ, Point, affine, sign, small, tiny
from .formula import Atom, Formula, Junction, Tree
from .model import Model
from .strata import Cell, Strata, regular

# The slopes, and then the constant term.
Plane = tuple[Fraction, ...]


def planes(random: Random, dimension: int, count: int) -> list[Plane]:
    """Draw hyperplanes, many of which depend on earlier ones."""
    found: list[Plane] = []
    size = random.choice([1, 1, 2, 9])
    while len(found) < count:
        plane = [Fraction(random.randint(-size, size)) for _ in range(dimension + 1)]
        if len(found) > 1 and random.random() < 0.4:
            (first, second), weight = random.sample(found, 2), random.randint(-2, 2)
            plane = [a + weight * b for a, b in zip(first, second, strict=True)]
            if random.random() < 0.4:
                plane[random.randrange(dimension + 1)] += tiny(random)
        if any(plane[:-1]):
            found.append(tuple(plane))
    return found


def _traces(arrangement: Sequence[Plane], plane: Plane) -> list[Plane]:
    """Restrict hyperplanes to another one, by eliminating a variable."""
    k = next(place for place, a in enumerate(plane) if a)
    return [tuple(b - own[k] / plane[k] * a for a, b in zip(plane, own, strict=True)) for own in arrangement]


def zaslavsky(arrangement: Sequence[Plane]) -> int:
    """Count the regions: a further hyperplane cuts in two each region that the others make on it."""
    normal = (tuple(a / next(filter(None, p)) for a in p) for p in arrangement if any(p[:-1]))
    distinct = [*dict.fromkeys(normal)]
    return 1 + sum(zaslavsky(_traces(distinct[:place], plane)) for place, plane in enumerate(distinct))


def count_faces(arrangement: Sequence[Plane]) -> int:
    """Count the faces of all dimensions, as the regions on each intersection of hyperplanes."""
    regions, pending = {}, [arrangement]
    while pending:
        traces = pending.pop()
        if (flat := tuple(map(any, traces))) not in regions:
            regions[flat] = zaslavsky(traces)
            pending += [_traces(traces, plane) for plane in traces if any(plane[:-1])]
    return sum(regions.values())


def complement(random: Random, arrangement: Sequence[Plane]) -> Model:
    """Take the hyperplanes away. The regions are convex, so their signs name them."""
    names, places = XYZ[: len(arrangement[0]) - 1], tuple(range(len(arrangement)))
    lines = Junction("and", tuple(Atom((place,), "!=") for place in places))
    trees: list[Tree] = [lines, Atom(places, "!="), Atom(places, "!=", len(places) + len(names) < 8)]
    formula = Formula(names, [affine(names, p[:-1], p[-1]) for p in arrangement], random.choice(trees))
    count, points = zaslavsky(arrangement), [tuple(small(random) for _ in names) for _ in range(12)]
    return Model(formula, count, formula.signs, points, count, -count if len(names) % 2 else count)


def around(values: set[Fraction]) -> list[Fraction]:
    """Return some numbers, and one from each interval that they leave."""
    ordered = sorted(values) or [Fraction(0)]
    return [ordered[0] - 1, *ordered, *((a + b) / 2 for a, b in pairwise(ordered)), ordered[-1] + 1]


def faces(lines: Sequence[Plane]) -> Strata:
    """List the faces of lines in the plane, from points above and between the vertices."""
    abscissas = {-c / a for a, b, c in lines if not b}
    for (a, b, c), (d, e, f) in combinations(lines, 2):
        if a * e != b * d:
            abscissas.add((b * f - c * e) / (a * e - b * d))
    points: dict[tuple[int, ...], Point] = {}
    for x in around(abscissas):
        for y in around({-(a * x + c) / b for a, b, c in lines if b}):
            points[tuple(sign(a * x + b * y + c) for a, b, c in lines)] = (x, y)
    cells = []
    for signs in points:
        through = [line for line, s in zip(lines, signs, strict=True) if not s]
        crossing = any(p[0] * q[1] != p[1] * q[0] for p, q in combinations(through, 2))
        cells.append(Cell(signs, 2 - bool(through) - crossing))
    walls = [affine(XYZ[:2], line[:2], line[2]) for line in lines]
    return Strata(XYZ[:2], walls, len(walls), regular(cells), [*points.values()])
