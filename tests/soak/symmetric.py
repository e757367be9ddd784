"""Symmetric sets whose topology Morse theory gives in closed form."""

import math
from collections.abc import Hashable, Sequence
from fractions import Fraction
from random import Random

from benches.harness.polynomial import Polynomial, constant, parse, total

from .algebra import Point, affine, number_text, polynomial_text, sign, small, substitute, tiny
from .formula import Atom, Formula, Junction
from .model import Model

# A polynomial in t that is summed over the coordinates, a relation, and the other side.
Condition = tuple[str, str, Fraction]


def _written(
    random: Random, n: int, conditions: Sequence[Condition]
) -> tuple[Formula, str | None, Fraction, Fraction]:
    """Write the conditions with t = ax + b. Return the formula, perhaps its text with sums, a and b."""
    a, b = (
        (small(random) or Fraction(1), small(random)) if random.random() < 0.5 else (Fraction(1), Fraction(0))
    )
    names = [f"x{k + 1}" for k in range(n)]

    def term(template: str, name: str) -> Polynomial:
        return substitute(parse(template), ["t"], [affine([name], [a], b)])

    walls = [total(term(template, x) for x in names) - constant(side) for template, _, side in conditions]
    tree = Junction("and", tuple(Atom((k,), condition[1]) for k, condition in enumerate(conditions)))
    sums = (f"sum(i, {polynomial_text(term(t, 'x[i]'))}) {r} {number_text(c)}" for t, r, c in conditions)
    source = f"vars x[{n}]; {'; '.join(sums)}" if n > 6 or random.random() < 0.7 else None
    return Formula(names, walls, tree), source, a, b


def _near(random: Random, value: Fraction) -> Fraction:
    return value + random.choice([tiny(random), -tiny(random), small(random, 1) / 8, Fraction(0)])


def caps(random: Random) -> Model:
    """Draw the part of the unit ball or sphere where p_3 or p_4 is above a positive level.

    It retracts to the sphere. There the critical points of index k - 1 have k coordinates of the size
    1/sqrt(k), which for p_3 are positive, and the others are zero.
    """
    power = random.choice([3, 3, 3, 3, 4])
    n = random.choice([3, 4, 5, 6, 9, 30] if power == 3 else [2, 2, 3, 5])
    k = random.choice([1, 2, 2, 2, 3, 4])
    level = _near(random, Fraction(math.isqrt(10**80 // k), 10**40) if power == 3 else Fraction(1, k))
    ball, above = random.choice([("<", ">"), ("<", ">"), ("<", ">"), ("<=", ">="), ("=", ">")])
    formula, source, a, b = _written(random, n, [("t^2", ball, Fraction(1)), (f"t^{power}", above, level)])
    heights = {k: Fraction(1, k) - (level**2 if power == 3 else level) for k in range(1, n + 1)}
    passed = [k for k, height in heights.items() if height > 0 or (height == 0 and above == ">=")]
    critical = [math.comb(n, k) * (1 if power == 3 else 2**k) for k in passed]
    euler = sum(critical[::2]) - sum(critical[1::2])

    def locate(point: Point) -> Hashable:
        top = max(range(n), key=lambda k: abs(a * point[k] + b))
        return 0 if len(passed) > 1 else (top, sign(a * point[top] + b))

    points = []
    for _ in range(8):
        t = [small(random, 1) / (8 * n) * (ball != "=") for _ in range(n)]
        t[random.randrange(min(n, 3))] = random.choice([1, -1]) * Fraction(100 - (ball != "="), 100)
        points.append(tuple((x - b) / a for x in t))
    count = 1 if len(passed) > 1 else sum(critical)
    return Model(formula, count, locate, points, euler, source=source)


def wells(random: Random) -> Model:
    """Draw a sublevel set of the sum of (t^2 - 1)^2. With k zeros, a critical point has index and value k."""
    n, relation = random.choice([2, 2, 3, 3, 5, 6]), random.choice(["<", "<", "<", "<="])
    level = _near(random, Fraction(random.choice([0, 1, 1, 1, 2])))
    formula, source, a, b = _written(random, n, [("(t^2 - 1)^2", relation, level)])
    passed = [k for k in range(n + 1) if k < level or (k == level and relation == "<=")]
    critical = [math.comb(n, k) << (n - k) for k in passed]

    def locate(point: Point) -> Hashable:
        return 0 if len(passed) > 1 else tuple(sign(a * x + b) for x in point)

    corners = [[random.choice([1, 1, 1, -1]) for _ in range(n)] for _ in range(4)]
    points = [tuple((t + small(random, 1) / d - b) / a for t in c) for c in corners for d in (20, 10**20)]
    count, euler = 1 if len(passed) > 1 else sum(critical), sum(critical[::2]) - sum(critical[1::2])
    return Model(formula, count, locate, points, euler, source=source)
