"""Points, and what the benchmarks' polynomials lack: values, substitution and exact text."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from random import Random

from benches.harness.polynomial import Polynomial, constant, product, total, variable

Point = tuple[Fraction, ...]
Names = Sequence[str]

XYZ = ("x", "y", "z", "w")


def sign(value: Fraction | int) -> int:
    """Return -1, 0 or 1."""
    return (value > 0) - (value < 0)


def value_at(polynomial: Polynomial, names: Names, point: Point) -> Fraction:
    """Evaluate exactly."""
    values = dict(zip(names, point, strict=True))
    return sum((a * math.prod(values[x] for x in m) for m, a in polynomial.terms.items()), Fraction(0))


def substitute(polynomial: Polynomial, names: Names, images: Sequence[Polynomial]) -> Polynomial:
    """Put a polynomial in the place of each variable."""
    image = dict(zip(names, images, strict=True))
    return total(product([constant(a), *(image[x] for x in m)]) for m, a in polynomial.terms.items())


def affine(names: Names, slopes: Iterable[Fraction | int], offset: Fraction | int) -> Polynomial:
    """Make a polynomial of degree one."""
    terms = (((name,), Fraction(slope)) for name, slope in zip(names, slopes, strict=True))
    return Polynomial(terms) + constant(offset)


def sphere(names: Names, centre: Point, radius: Fraction) -> Polynomial:
    """Make the polynomial that is negative inside a sphere."""
    sides = [variable(name) - constant(x) for name, x in zip(names, centre, strict=True)]
    return total(side * side for side in sides) - constant(radius * radius)


def along(start: Point, direction: Point, distance: Fraction) -> Point:
    """Go from a point in a direction."""
    return tuple(x + distance * d for x, d in zip(start, direction, strict=True))


def number_text(value: Fraction) -> str:
    """Write a number exactly, with an exponent for long runs of zeros."""
    parts, exponent = [value.numerator, value.denominator], 0
    for place, step in ((0, 1), (1, -1)):
        if parts[place] and parts[place] % 10**4 == 0:
            while parts[place] % 10 == 0:
                parts[place] //= 10
                exponent += step
    return f"{parts[0]}" + (f"e{exponent}" if exponent else "") + (f"/{parts[1]}" if parts[1] > 1 else "")


def polynomial_text(polynomial: Polynomial) -> str:
    """Write a polynomial in the problem language."""
    text = ""
    for monomial, a in polynomial.terms.items():
        powers = [x + (f"^{k}" if (k := monomial.count(x)) > 1 else "") for x in sorted(set(monomial))]
        size = [] if abs(a) == 1 and powers else [number_text(abs(a))]
        text += (" - " if a < 0 else " + ") + "*".join(size + powers)
    return text.removeprefix(" + ").strip() or "0"


def small(random: Random, size: int = 3) -> Fraction:
    """Draw a rational of small height."""
    denominator = random.choice([1, 1, 2, 3, 4, 7])
    return Fraction(random.randint(-size * denominator, size * denominator), denominator)


def tiny(random: Random) -> Fraction:
    """Draw a gap between 1e-30 and 1e-2."""
    return Fraction(1, 10 ** random.randint(2, 30))


def direction(random: Random, dimension: int) -> Point:
    """Draw a rational unit vector, by stereographic projection."""
    plane = [small(random, 2) for _ in range(dimension - 1)]
    square = sum((x * x for x in plane), Fraction(0))
    return (*(2 * x / (square + 1) for x in plane), (square - 1) / (square + 1))
