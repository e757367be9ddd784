"""A set whose components are known, and the homeomorphisms that move it."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from benches.harness.polynomial import Polynomial, constant, product, variable

from .algebra import Point, affine, small, substitute, value_at
from .formula import Formula


@dataclass(frozen=True)
class Model:
    """A set, with all that is known of it."""

    formula: Formula
    count: int
    # Names the component of a point of the set, or gives None where that is not known.
    locate: Callable[[Point], Hashable | None]
    # Points to ask about. They need not be in the set.
    points: Sequence[Point]
    euler: int | None = None
    euler_compact: int | None = None
    # The Euler characteristic of each component, by its name.
    eulers: dict[Hashable, int] | None = None
    # Another way to write the same comparisons.
    source: str | None = None

    def text(self) -> str:
        """Write the problem."""
        return self.source or self.formula.text()


def pulled_back(model: Model, images: Sequence[Polynomial], points: Sequence[Point]) -> Model:
    """Take the preimage under a polynomial homeomorphism of the whole space."""
    names = model.formula.names
    walls = [substitute(wall, names, images) for wall in model.formula.walls]
    return replace(
        model,
        formula=replace(model.formula, walls=walls),
        locate=lambda point: model.locate(tuple(value_at(image, names, point) for image in images)),
        points=points,
    )


def _transformed(model: Model, steps: Sequence[tuple[int, Fraction, Polynomial]]) -> Model:
    """Apply steps x_i -> a x_i + p, where p is free of x_i. Each has an obvious inverse."""
    names = model.formula.names
    identity = [variable(name) for name in names]
    images, points = identity, model.points
    for i, a, rest in steps:
        step = [*identity[:i], constant(a) * identity[i] + rest, *identity[i + 1 :]]
        images = [substitute(image, names, step) for image in images]
        points = [(*p[:i], (p[i] - value_at(rest, names, p)) / a, *p[i + 1 :]) for p in points]
    return pulled_back(model, images, points)


def moved(random: Random, model: Model) -> Model:
    """Apply a random rational affine map. Some sets stay, since symmetry makes degenerate cases."""
    names = model.formula.names
    steps = []
    for i in range(len(names)):
        slopes = [0 if k == i else small(random, 1) for k in range(len(names))]
        steps.append((i, small(random, 2) or Fraction(1), affine(names, slopes, small(random))))
    return model if random.random() < 0.2 else _transformed(model, steps)


def bent(random: Random, model: Model) -> Model:
    """Bend the space along a parabola, or cube a coordinate. Both make singular points at infinity."""
    names = model.formula.names
    i, k = random.sample(range(len(names)), 2)
    if random.random() < 0.5:
        square = product([constant(small(random, 1) or 1), variable(names[k]), variable(names[k])])
        return _transformed(model, [(i, Fraction(1), square)])
    images = [product([variable(name)] * (3 if place == i else 1)) for place, name in enumerate(names)]
    return pulled_back(model, images, [tuple(small(random, 2) for _ in names) for _ in range(20)])


def scaled(random: Random, model: Model) -> Model:
    """Give a set coefficients from about 1e-60 to 1e60: shrink it, stretch it, or put it far away."""

    def power(most: int) -> Fraction:
        return Fraction(10) ** random.randint(-most, most)

    places = range(len(model.formula.names))
    common, kind = power(30), random.choice(["alike", "each", "far", "alike and far", "walls"])
    steps = []
    if "far" in kind:
        steps += [(i, Fraction(1), constant(small(random) * 10 ** random.randint(3, 15))) for i in places]
        common = power(15)
    if "alike" in kind or kind == "each":
        steps += [(i, power(30) if kind == "each" else common, constant(0)) for i in places]
    model = _transformed(model, steps)
    if kind != "walls":
        return model
    walls = [constant(power(60)) * wall for wall in model.formula.walls]
    return replace(model, formula=replace(model.formula, walls=walls))
