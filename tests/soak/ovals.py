"""Circles or spheres that do not cross: nested, side by side, nearly touching or touching."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from random import Random

from .algebra import XYZ, Point, along, direction, small, sphere, tiny
from .strata import Cell, Strata


@dataclass(frozen=True)
class Ball:
    """A centre and a radius."""

    centre: Point
    radius: Fraction

    def distance_squared(self, other: "Ball") -> Fraction:
        """Return that of the centres."""
        return sum(((a - b) ** 2 for a, b in zip(self.centre, other.centre, strict=True)), Fraction(0))

    def within(self, other: "Ball") -> bool:
        """Whether this is a part of another ball."""
        room = other.radius - self.radius
        return room > 0 and self.distance_squared(other) <= room**2

    def is_clear_of(self, other: "Ball") -> bool:
        """Whether the two spheres have no common point."""
        square = self.distance_squared(other)
        return not (self.radius - other.radius) ** 2 <= square <= (self.radius + other.radius) ** 2


# The places of two balls that touch, and the point where they do.
Contacts = dict[tuple[int, int], Point]


def _draw(random: Random, dimension: int, count: int, gaps: str) -> tuple[list[Ball], Contacts, list[Point]]:
    """Put each ball at a chosen gap from an earlier one, and clear of the others.

    So the contacts form a forest, and cut no region in two. No sphere has more than two.
    """
    balls = [Ball(tuple(small(random, 1) for _ in range(dimension)), Fraction(random.randint(1, 3)))]
    contacts: Contacts = {}
    points = []
    while len(balls) < count:
        place, unit = random.randrange(len(balls)), direction(random, dimension)
        host, side = balls[place], random.choice([-1, 1])
        radius = host.radius * Fraction(random.randint(1, 4 if side < 0 else 8), 5)
        wide = host.radius * Fraction(random.randint(1, 4), 10)
        gap = {"wide": wide, "narrow": tiny(random), "none": Fraction(0)}[random.choice([gaps, gaps, "wide"])]
        ball = Ball(along(host.centre, unit, host.radius + side * (gap + radius)), radius)
        if gap and random.random() < 0.1:
            ball = Ball(host.centre, host.radius + side * gap)
        others = (other for other in balls if gap or other is not host)
        if ball.radius <= 0 or not all(map(ball.is_clear_of, others)):
            continue
        if not gap:
            if sum(place in pair for pair in contacts) == 2:
                continue
            contacts[place, len(balls)] = along(host.centre, unit, host.radius)
        points.append(along(host.centre, unit, host.radius + side * gap / 2))
        balls.append(ball)
    for ball in balls:
        for factor in (0, 1, 1, 1 - tiny(random), 1 + tiny(random), Fraction(3, 2)):
            points.append(along(ball.centre, direction(random, dimension), ball.radius * factor))
    return balls, contacts, points


def ovals(random: Random, dimension: int, count: int, gaps: str) -> Strata:
    """Draw spheres with gaps that are "wide", "narrow" or "none", and list the cells."""
    balls, contacts, points = _draw(random, dimension, count, gaps)
    inside = [tuple(-1 if a is b or a.within(b) else 1 for b in balls) for a in balls]
    outside = [(*signs[:k], 1, *signs[k + 1 :]) for k, signs in enumerate(inside)]
    parity = -1 if dimension % 2 else 1

    # A region is an open ball or all of space, less closed balls. With compact supports, each of those takes
    # 1 from the Euler characteristic, and each contact on the region's border gives 1 back.
    regions = {}
    for signs in (*inside, (1,) * count):
        border = [k for k in range(count) if signs in (inside[k], outside[k])]
        compact = parity - outside.count(signs) + sum(pair in contacts for pair in combinations(border, 2))
        regions[signs] = Cell(signs, dimension, parity * compact)

    shells = []
    for k in range(count):
        punctures = sum(k in pair for pair in contacts)
        pieces = 2 if dimension == 2 and punctures == 2 else 1
        euler = -parity * (1 - parity - punctures) // pieces
        sides = {regions[inside[k]]: 1, regions[outside[k]]: 1}
        signs = (*inside[k][:k], 0, *inside[k][k + 1 :])
        shells.append([Cell(signs, dimension - 1, euler, sides) for _ in range(pieces)])

    # In the link of a contact, both spheres and the region between them are like a sphere of codimension 2.
    corners, equator = [], 1 + parity
    for a, b in contacts:
        first, second = shells[a][0].above, shells[b][0].above
        above = {region: equator if region in first and region in second else 1 for region in first | second}
        above |= {piece: equator // len(shells[k]) for k in (a, b) for piece in shells[k]}
        corners.append(Cell(tuple(0 if k in (a, b) else s for k, s in enumerate(inside[a])), 0, 1, above))

    names = XYZ[:dimension]
    walls = [sphere(names, ball.centre, ball.radius) for ball in balls]
    cells = [*regions.values(), *(piece for shell in shells for piece in shell), *corners]
    return Strata(names, walls, count, cells, points)
