"""Decides exactly whether a polyline lies in a set, by the rules of Descartes and Sturm."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from .algebra import Point, sign
from .formula import Formula, holds

# Integer coefficients, from the constant up.
Dense = list[int]


def _times(left: Dense, right: Dense) -> Dense:
    result = [0] * (len(left) + len(right) - 1)
    for i, a in enumerate(left):
        for j, b in enumerate(right):
            result[i + j] += a * b
    return result


def _trimmed(dense: Dense) -> Dense:
    while dense and not dense[-1]:
        dense = dense[:-1]
    return dense


def _sign_at(dense: Dense, u: Fraction) -> int:
    degree = len(dense) - 1
    return sign(sum(a * u.numerator**k * u.denominator ** (degree - k) for k, a in enumerate(dense)))


def _sturm(dense: Dense) -> list[Dense]:
    chain = [dense, [k * a for k, a in enumerate(dense)][1:]]
    while chain[-1]:
        rest, divisor = chain[-2:]
        while len(rest) >= len(divisor):
            shifted, top = [0] * (len(rest) - len(divisor)) + divisor, rest[-1] * sign(divisor[-1])
            rest = _trimmed([abs(divisor[-1]) * a - top * b for a, b in zip(rest, shifted, strict=True)])
        content = math.gcd(*rest)
        chain.append([-a // content for a in rest])
    return chain[:-1]


def _roots(chain: list[Dense], low: Fraction, high: Fraction) -> int:
    """Count the distinct roots between two numbers that are none."""

    def changes(u: Fraction) -> int:
        return sum(a != b for a, b in pairwise(filter(None, (_sign_at(dense, u) for dense in chain))))

    return changes(low) - changes(high)


def sign_vectors(walls: Sequence[Dense]) -> Iterator[list[int]]:
    """List the signs that some polynomials take together on the positive numbers."""
    walls = [_trimmed(_trimmed(wall[::-1])[::-1]) for wall in walls]
    yield [sign(wall[0]) if wall else 0 for wall in walls]
    chains = {k: _sturm(wall) for k, wall in enumerate(walls) if wall and min(wall) < 0 < max(wall)}
    if not chains:
        return
    zero, bound = Fraction(0), Fraction(2 + max(max(map(abs, walls[k])) // abs(walls[k][-1]) for k in chains))
    chains = {k: chain for k, chain in chains.items() if _roots(chain, zero, bound)}
    whole = _sturm(reduce(_times, (walls[k] for k in chains), [1]))
    pending = [(zero, bound)]
    while pending:
        low, high = pending.pop()
        count = _roots(whole, low, high)
        if count == 1:
            signs = [_sign_at(wall, high) for wall in walls]
            yield signs
            yield [0 if k in chains and _roots(chains[k], low, high) else s for k, s in enumerate(signs)]
        elif count > 1:
            middle = (low + high) / 2
            while not _sign_at(whole[0], middle):
                middle = (low + middle) / 2
            pending += [(low, middle), (middle, high)]


def first_exit(formula: Formula, path: Sequence[Point]) -> int | None:
    """Return the first segment that leaves the set, if there is one.

    In homogeneous coordinates the inside of a segment is A + uB for u > 0, and all numbers are integers.
    """
    places = {name: place for place, name in enumerate(formula.names)}
    forms = []
    for wall in formula.walls:
        degree = max(map(len, wall.terms), default=0)
        scale = math.lcm(*(a.denominator for a in wall.terms.values()))
        terms = wall.terms.items()
        forms.append([([places[x] for x in m] + [-1] * (degree - len(m)), int(a * scale)) for m, a in terms])
    lifted = []
    for point in path:
        scale = math.lcm(*(x.denominator for x in point))
        lifted.append([*(x.numerator * (scale // x.denominator) for x in point), scale])
    for place, (start, end) in enumerate(pairwise([*lifted, lifted[-1]])):
        line = [[a, b] for a, b in zip(start, end, strict=True)]
        restricted = [[reduce(_times, (line[k] for k in m), [a]) for m, a in form] for form in forms]
        walls = [[sum(column) for column in zip(*terms, strict=True)] or [0] for terms in restricted]
        at_start = [sign(wall[0]) for wall in walls]
        if not all(holds(formula.tree, signs) for signs in (at_start, *sign_vectors(walls))):
            return place
    return None
