"""What the questions return. All numbers are exact, but for the arrays and `Endpoint.value`."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._numbers import Point, array, digits, shown

Guarantee: TypeAlias = Literal["proved", "probable"]


def _summary(answer: object, *words: str | None) -> str:
    return f"<{type(answer).__name__}: {', '.join(filter(None, words))}>"


def _near(point: Point, radius: Fraction | None) -> str:
    return shown(point) + ("" if radius is None else f" to within {shown((radius,))[1:-1]}")


def counted(count: int, noun: str) -> str:
    """Write a count with its noun."""
    return f"{digits(count)} {noun}{'' if count == 1 else 's'}"


@dataclass(frozen=True, repr=False)
class Component:
    """A connected component, or an orbit of them."""

    signs: str | None
    """For each comparison, the sign of its left side minus its right side, where these are constant."""
    euler: int | None
    sample: Point
    """A point of the component, or one within `sample_radius` of it."""
    sample_radius: Fraction | None
    multiplicity: int | None
    """Where a symmetric set was reduced to faces: how many components this entry stands for."""
    walls: tuple[int, ...] | None
    """There too: each i for which the i-th and the next smallest coordinate can be equal, from 1."""

    def __repr__(self) -> str:
        return _summary(
            self,
            None if self.multiplicity is None else f"multiplicity {digits(self.multiplicity)}",
            self.signs and f"signs {self.signs}",
            None if self.euler is None else f"Euler characteristic {self.euler}",
            f"sample {_near(self.sample, self.sample_radius)}",
        )


@dataclass(frozen=True, repr=False)
class Components:
    """The connected components of a set. Iteration is over `list`."""

    count: int
    guarantee: Guarantee
    orbits: int | None
    """How many there are up to permutation, if the set is seen to be symmetric in all its variables."""
    list: tuple[Component, ...]
    """Each of them, or one for each orbit if they have a multiplicity."""

    def __iter__(self) -> Iterator[Component]:
        return iter(self.list)

    def __bool__(self) -> bool:
        return self.count > 0

    def __repr__(self) -> str:
        orbits = "" if self.orbits is None else f" in {counted(self.orbits, 'orbit')}"
        return _summary(self, f"{digits(self.count)}{orbits} ({self.guarantee})")


@dataclass(frozen=True)
class Projection:
    """Where `project=True` moved a query point, by at most `distance`."""

    point: Point
    radius: Fraction | None
    """A bound on the distance of `point` from the set, unless it lies in it."""
    distance: Fraction


@dataclass(frozen=True, repr=False)
class Connection:
    """Whether two points can be joined. It is true if they can."""

    answer: Literal["connected", "disconnected"]
    guarantee: Guarantee
    exact_path: tuple[Point, ...] | None
    """From the start to the goal. Each segment is proved to lie in the set, or within `path_radius`."""
    path_radius: Fraction | None
    wall: tuple[str, ...]
    """Conditions, or pairs of bodies, that separate the points. There are none if that took a roadmap."""
    permutation: tuple[int, ...] | None
    """With `orbits=True`, the path begins at `start[permutation]`."""
    projections: tuple[Projection, Projection] | None
    notes: tuple[str, ...] = ()
    """For a robot: what was assumed, moved or left unchecked."""

    @cached_property
    def path(self) -> NDArray[np.float64] | None:
        """The corners, rounded to the rows of an array. What is proved of them need not hold after that."""
        return None if self.exact_path is None else array(self.exact_path)

    def __bool__(self) -> bool:
        return self.answer == "connected"

    def __repr__(self) -> str:
        beside = "" if self.path_radius is None else " beside the set"
        path = None if self.exact_path is None else counted(len(self.exact_path) - 1, "segment") + beside
        walls = (f"wall {condition}" for condition in self.wall)
        return _summary(self, f"{self.answer} ({self.guarantee})", path, *walls)


@dataclass(frozen=True)
class Contact:
    """Two bodies that are not proved to be more than their clearance apart."""

    body: str
    """A link or an attached object."""
    other: str
    is_obstacle: bool
    """Whether `other` is an obstacle."""
    depth: float
    """About how many metres they are nearer than the clearance. It is an estimate, and no bound."""


@dataclass(frozen=True, repr=False)
class PathCheck:
    """The proof that a path lies in a set, and then it is true, or the proof that it does not."""

    valid: bool
    segment: int | None
    """The first that leaves the set, from 0."""
    point: Point | None
    """A point of it that fails, or one within `point_radius` of such a point."""
    point_radius: Fraction | None
    condition: str | None

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        if self.point is None:
            return _summary(self, "valid")
        return _summary(self, f"segment {self.segment} fails {self.condition} near {shown(self.point)}")


@dataclass(frozen=True, repr=False)
class Sample:
    """Whether a set has a point. It is true if it has."""

    empty: bool
    guarantee: Guarantee
    point: Point | None
    """A point of the set, or one within `point_radius` of it."""
    point_radius: Fraction | None

    def __bool__(self) -> bool:
        return not self.empty

    def __repr__(self) -> str:
        found = "empty" if self.point is None else _near(self.point, self.point_radius)
        return _summary(self, f"{found} ({self.guarantee})")


@dataclass(frozen=True, repr=False)
class Witness:
    """A point with given signs, or one within `radius` of such a point."""

    point: Point
    radius: Fraction | None

    def __repr__(self) -> str:
        return _summary(self, _near(self.point, self.radius))


@dataclass(frozen=True, repr=False)
class Signs:
    """Each string over `-0+` that some polynomials realise, and a witness for each."""

    signs: tuple[str, ...]
    guarantee: Guarantee
    witnesses: tuple[Witness, ...]

    def __repr__(self) -> str:
        return _summary(self, f"{' '.join(self.signs) or 'none'} ({self.guarantee})")


@dataclass(frozen=True)
class Euler:
    """The ordinary Euler characteristic, and the one with compact supports."""

    euler: int
    euler_compact: int
    guarantee: Guarantee


@dataclass(frozen=True)
class Endpoint:
    """An end of an interval: the only root of a polynomial between two rationals, which may be equal."""

    value: float
    closed: bool
    polynomial: tuple[int, ...]
    """The coefficients, constant first."""
    between: tuple[Fraction, Fraction]


@dataclass(frozen=True, repr=False)
class Interval:
    """An interval of the parameter. An infinite end is None."""

    low: Endpoint | None
    high: Endpoint | None

    def __repr__(self) -> str:
        low = f"{'[' if self.low.closed else '('}{self.low.value}" if self.low else "(-inf"
        high = f"{self.high.value}{']' if self.high.closed else ')'}" if self.high else "inf)"
        return f"{low}, {high}"


@dataclass(frozen=True, repr=False)
class Elimination:
    """The values of the parameter for which a set has a point, in increasing order."""

    intervals: tuple[Interval, ...]
    guarantee: Guarantee

    def __repr__(self) -> str:
        return _summary(self, f"{' or '.join(map(repr, self.intervals)) or 'none'} ({self.guarantee})")


@dataclass(frozen=True, repr=False)
class RoutingPoint:
    """A critical point of the routing function, and the only one in the box from `low` to `high`."""

    low: Point
    high: Point
    index: int
    """The number of positive eigenvalues of the Hessian: 0 at a maximum."""
    component: int

    def __repr__(self) -> str:
        middle = tuple((low + high) / 2 for low, high in zip(self.low, self.high, strict=True))
        return _summary(self, f"near {shown(middle)}", f"index {self.index}", f"component {self.component}")


@dataclass(frozen=True)
class Edge:
    """A proved ascent from a routing point to a maximum, by their places in the list."""

    source: int
    target: int
    proof: Literal["flow", "level"]


@dataclass(frozen=True, repr=False)
class Verification:
    """Whether a certificate proves its claim. It is true if it does."""

    valid: bool
    claim: str
    reason: str | None
    """The step that fails."""
    checked: tuple[str, ...]
    recomputed: tuple[str, ...]
    """The steps that the solver ran again, and that were not checked independently."""

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        partly = "partly recomputed" if self.recomputed else None
        return _summary(self, *(("valid", partly, self.claim) if self.valid else ("rejected", self.reason)))
