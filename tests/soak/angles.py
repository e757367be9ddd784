"""Sets on circles and tori, from covering maps and from the arcs on which a cosine is large."""

import math
from fractions import Fraction
from random import Random

from .algebra import Point, affine, number_text, polynomial_text, small, tiny
from .command import Session, require, same
from .questions import end_flags, read_point

NAMES = ("p", "q")
# Machin's formula, to 100 digits. No point that is drawn is nearer to a wall than 1e-40.
PI = sum(
    (
        Fraction(weight * (-1) ** k * 10**110 // ((2 * k + 1) * base ** (2 * k + 1)), 10**110)
        for weight, base in ((16, 5), (-4, 239))
        for k in range(80)
    ),
    Fraction(0),
)
# The cosine is above each level on an arc around zero with this half-width.
ARCS = {Fraction(1, 2): PI / 3, Fraction(0): PI / 2, Fraction(-1, 2): 2 * PI / 3, Fraction(-1): PI}

Row = tuple[int, int]


def _matrix(random: Random) -> tuple[Row, Row, int]:
    while True:
        a, b, c, d = (random.choice([-2, -1, 0, 0, 1, 1, 2, 3]) for _ in range(4))
        if 0 < abs(a * d - b * c) <= 4:
            return (a, b), (c, d), a * d - b * c


def _cosine(row: Row) -> str:
    return f"cos({polynomial_text(affine(NAMES, row, 0))})"


def _arc(angle: Fraction, level: Fraction) -> int | None:
    """Return the turn whose arc holds an angle, if one does."""
    turn = round(angle / (2 * PI))
    return turn if abs(angle - 2 * PI * turn) < ARCS[level] else None


def covering(random: Random, session: Session) -> None:
    """Lift cos u + cos v > c, a disc or a torus with a hole, along an integer matrix."""
    first, second, determinant = _matrix(random)
    sheets, relation = abs(determinant), random.choice([">", ">", ">="])
    critical = random.choice([-2, 0, 0, 2])
    level = critical + random.choice([tiny(random), -tiny(random), small(random, 1), Fraction(0)])
    # The function has a maximum at 2, two saddles at 0 and a minimum at -2.
    passed = sum(value > level or (value == level and relation == ">=") for value in (2, 0, -2))
    text = f"angles p, q; {_cosine(first)} + {_cosine(second)} {relation} {number_text(level)}"
    answer = session.ask("components", "-e", text)
    known = [[], [1] * sheets, [-sheets], [0]][passed]
    same("the count", answer["count"], len(known))
    for entry, euler in zip(answer["components"], known, strict=True):
        same("`euler`", entry.get("euler", euler), euler)


def patches(random: Random, session: Session) -> None:
    """Bound the cosines of one or two integer combinations. On the plane, each piece is convex."""
    first, second, determinant = _matrix(random)
    conditions = [(row, random.choice([*ARCS])) for row in [first, second][: random.randint(1, 2)]]
    text = "angles p, q; " + "; ".join(f"{_cosine(row)} > {level}" for row, level in conditions)
    if random.random() < 0.4:
        count = abs(determinant) if conditions[1:] else math.gcd(*first)
        same("the count", session.ask("components", "-e", text)["count"], count)
        return

    def piece(point: Point) -> list[int | None]:
        return [_arc(a * point[0] + b * point[1], level) for (a, b), level in conditions]

    drawn = ((small(random, 7), small(random, 7)) for _ in range(10_000))
    inside = (point for point in drawn if None not in piece(point))
    start, goal = next(inside), next(inside)
    turns = range(-60, 61)
    wanted, own = piece(start), [turn or 0 for turn in piece(goal)]
    joined = any(
        [turn + a * i + b * j for turn, ((a, b), _) in zip(own, conditions, strict=True)] == wanted
        for i in turns
        for j in turns
    )
    answer = session.ask("connected", "-e", text, *end_flags(start, goal))
    same("the answer", answer["answer"], "connected" if joined else "disconnected")
    if joined:
        path = [read_point(corner) for corner in answer["path"]]
        misses = (abs((x - y + PI) % (2 * PI) - PI) for x, y in zip(path[-1], goal, strict=True))
        require(path[0] == start and max(misses) < Fraction(1, 10**30), "the path has other ends")
        require("path_radius" in answer or all(piece(p) == wanted for p in path), "the path leaves the set")


def joint(random: Random, session: Session) -> None:
    """Give one joint limits that lie just before or just after a wall."""
    level, k = random.choice([*ARCS]), random.randint(1, 3)
    ends = []
    for turn in (random.randint(-2, 0), random.randint(1, 2)):
        wall = (2 * PI * turn + random.choice([-1, 1]) * ARCS[level]) / k
        offset = random.choice([-1, 1]) * random.choice([tiny(random), Fraction(1, 5)])
        ends.append(Fraction(round(wall * 10**35), 10**35) + offset)
    low, high = sorted(ends)
    if low == high:
        high += 1
    count = sum(k * low - ARCS[level] < 2 * PI * turn < k * high + ARCS[level] for turn in range(-5, 6))
    text = f"angles q in [{number_text(low)}, {number_text(high)}]; cos({k}*q) > {level}"
    same("the count", session.ask("components", "-e", text)["count"], count)
