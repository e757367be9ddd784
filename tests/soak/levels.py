"""Levels of one function, which may be very close together or of very different sizes."""

from fractions import Fraction
from random import Random

from benches.harness.polynomial import constant, variable

from .algebra import XYZ, Point, sign, small, tiny
from .arrangements import around
from .strata import Cell, Strata, regular


def _levels(random: Random, count: int, most: int) -> list[Fraction]:
    levels: set[Fraction] = set()
    while len(levels) < count:
        near = random.choice([Fraction(0), *sorted(levels)])
        far = small(random) * Fraction(10) ** random.randint(-most, most)
        levels.add(random.choice([small(random), near + tiny(random), near - tiny(random), near, far]))
    return sorted(levels)


def roots(random: Random) -> Strata:
    """Draw up to six points on the line, of sizes from 1e-60 to 1e60."""
    levels = _levels(random, random.randint(1, 6), 60)
    values = around(set(levels))
    cells = [Cell(tuple(sign(x - level) for level in levels), int(x not in levels)) for x in values]
    walls = [variable("x") - constant(level) for level in levels]
    return Strata(XYZ[:1], walls, len(walls), regular(cells), [(x,) for x in values])


def hyperbolas(random: Random) -> Strata:
    """Draw levels of xy. The bands between them are unbounded, and may be thin all along."""
    levels = _levels(random, random.randint(1, 3), 3)
    points: dict[tuple[int, ...], Point] = {}
    for value in around({*levels, Fraction(0)}):
        size = abs(small(random)) or Fraction(1)
        for x in (size, -size):
            for point in [(x, value / x), (value / x, x), *([(value, value)] if not value else [])]:
                points[(*(sign(value - level) for level in levels), *map(sign, point))] = point
    cells = [Cell(signs, 2 - (signs[-2:].count(0) or signs.count(0))) for signs in points]
    x_wall, y_wall = variable("x"), variable("y")
    walls = [*(x_wall * y_wall - constant(level) for level in levels), x_wall, y_wall]
    return Strata(XYZ[:2], walls, len(levels), regular(cells), [*points.values()])
