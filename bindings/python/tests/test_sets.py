"""Each question, against answers that are published or have a closed form."""

import doctest
import math
import re
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import ridgewalk
from ridgewalk import Set


def test_a_path_around_the_ring_stays_in_it(ring: Set) -> None:
    assert ring.components().count == 1
    connection = ring.connected([1.5, 0], [-1.5, 0])
    assert (connection.answer, connection.guarantee, bool(connection)) == ("connected", "proved", True)
    corners = connection.exact_path
    assert corners is not None
    assert (corners[0], corners[-1]) == ((Fraction(3, 2), Fraction()), (Fraction(-3, 2), Fraction()))
    for (a, b), (c, d) in pairwise(corners):
        nearest = min(
            max(-(a * (c - a) + b * (d - b)) / ((c - a) ** 2 + (d - b) ** 2), Fraction()), Fraction(1)
        )
        assert all(1 < (a + t * (c - a)) ** 2 + (b + t * (d - b)) ** 2 < 4 for t in (0, nearest, 1))
    assert connection.path is not None
    assert connection.path.dtype == np.float64
    assert connection.path.tolist() == [[float(x) for x in corner] for corner in corners]


def test_wings_that_nearly_touch_are_apart() -> None:
    connection = Set("x^2 - y^2 > 1e-40").connected([1, 0], [-1, 0])
    assert (connection.answer, connection.path, bool(connection)) == ("disconnected", None, False)


def test_the_toy_example_has_a_punctured_disc_and_an_outside(examples: Path) -> None:
    toy = Set.read(examples / "sets/toy.set")
    components = toy.components()
    assert sorted((part.signs, part.euler) for part in components) == [("+", 0), ("-", 0)]
    assert all(part.sample in toy for part in components)
    assert [0, 0] not in toy


def test_the_roadmap_of_example_39(examples: Path) -> None:
    roadmap = Set.read(examples / "sets/ex39.set").roadmap(centre=[0, 0], trace="level")
    assert (len(roadmap.routing_points), roadmap.components().count, roadmap.gamma) == (21, 4, 11)
    assert list(roadmap.centre) == [0, 0]
    closure = np.linalg.matrix_power(roadmap.adjacency | np.eye(21, dtype=bool), 21)
    assert (closure == roadmap.connectivity).all()
    assert all(roadmap.routing_points[edge.target].index == 0 for edge in roadmap.edges)


def test_a_symmetric_set_lists_its_orbits() -> None:
    # A cap around each positive axis.
    caps = Set("vars x[12]\nsum(i, x[i]^2) < 1\nsum(i, x[i]^3) > 0.71").components()
    assert (caps.count, caps.orbits, [cap.multiplicity for cap in caps]) == (12, 1, [12])


def test_many_queries_from_an_array() -> None:
    answers = Set("x*y > 1").connected_each(np.array([[[2, 2], [9, 1]], [[2, 2], [-2, -2]]]))
    assert [bool(answer) for answer in answers] == [True, False]
    with pytest.raises(ridgewalk.NotInSetError, match="query 1: the goal"):
        Set("x*y > 1").connected_each([([2, 2], [3, 3]), ([2, 2], [0, 0])])


def test_orbits_and_projection() -> None:
    assert Set("x - y != 0").connected([0, 1], [3, 2], orbits=True).permutation == (1, 0)
    connection = Set("x^2 + y^2 = 1").connected([1.001, 0], [0, 1], project=True)
    assert connection.projections is not None
    assert 0.00099 < connection.projections[0].distance < 0.01
    assert connection.path_radius is not None


def test_check_path_names_the_first_segment_that_leaves(ring: Set) -> None:
    assert ring.check_motion([1.5, 0], [0, 1.5])
    check = ring.check_path(np.array([[0, 1.5], [1.5, 0], [-1.5, 0]]))
    assert (bool(check), check.segment) == (False, 1)
    assert check.point is not None
    assert abs(check.point[0]) <= 1


def test_invariants() -> None:
    assert Set("x^2 + y^2 < 1 and x*y > 1/2").sample().empty
    point = Set("x*y > 1 and x < 0").sample().point
    assert point is not None
    assert point[0] < 0 < point[0] * point[1] - 1
    assert sorted(Set("x; x - 1").signs().signs) == sorted(["--", "0-", "+-", "+0", "++"])
    assert Set("x^2 + y^2 + z^2 < 1").euler() == ridgewalk.Euler(1, -1, "proved")
    assert "check-sat" in Set("vars x[9]\nsum(i, x[i]^2) < 1").reduce()


def test_elimination_has_exact_ends() -> None:
    (interval,) = Set("vars x\nparams a\nx^2 + a^2 <= 2 and a > 0").eliminate().intervals
    assert interval.low is not None
    assert interval.high is not None
    assert (interval.low.value, interval.low.closed, interval.high.closed) == (0, False, True)
    assert interval.high.between[0] ** 2 < 2 < interval.high.between[1] ** 2


def test_other_notations(tmp_path: Path) -> None:
    assert Set("(declare-const x Real) (assert (> (* x x) 1))").components().count == 2
    file = tmp_path / "roots.ms"
    file.write_text("x\n0\nx^3 - x\n", encoding="utf-16")
    assert Set.read(str(file)).components().count == 3


def test_errors_name_their_cause(ring: Set, tmp_path: Path) -> None:
    file = tmp_path / "wrong.set"
    file.write_text("vars x\nx + y > 0")
    with pytest.raises(ridgewalk.ParseError, match=r"wrong\.set: line 2") as mistake:
        Set.read(file)
    assert (mistake.value.line, mistake.value.column) == (2, 5)
    with pytest.raises(ridgewalk.NotInSetError) as outside:
        ring.connected([0, 0], [1.5, 0])
    assert "1 < x^2 + y^2" in outside.value.condition
    with pytest.raises(ValueError, match="3 coordinates"):
        ring.connected([1.5, 0, 0], [1.5, 0])
    with pytest.raises(ridgewalk.LimitError):
        Set.read("/dev/zero")
    with pytest.raises(ridgewalk.InputError, match="UTF-8"):
        Set("x\ud800 > 0")
    with pytest.raises(TypeError, match=r"Set\.read"):
        Set(file)
    assert not issubclass(ridgewalk.Undecided, ridgewalk.InputError | ValueError)


@pytest.mark.parametrize(
    "options",
    [
        {"time_limit": -1},
        {"time_limit": math.nan},
        {"threads": 0},
        {"seed": -1},
        {"prove": "no"},
        {"trace": "x"},
    ],
)
def test_a_wrong_option_is_named(ring: Set, options: ridgewalk.Options) -> None:
    with pytest.raises(ridgewalk.InputError, match=next(iter(options))):
        ring.components(**options)


def test_an_unknown_option_lists_the_known_ones(ring: Set) -> None:
    with pytest.raises(TypeError, match="timeout") as refusal:
        ring.components(timeout=1)  # type: ignore[call-arg]
    listed = re.split(", | and ", str(refusal.value).partition("they are ")[2])
    assert set(listed) == set(ridgewalk.Options.__annotations__)


def test_the_manual_and_the_docstring(examples: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(examples.parent)
    text = (examples.parent / "docs/python.md").read_text().replace("```", "")
    manual = doctest.DocTestParser().get_doctest(
        f"{ridgewalk.__doc__}\n{text}", {"Set": Set}, "manual", None, 0
    )
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(manual)
    assert failed == 0 < attempted


def test_text_that_other_systems_read_differently_gets_a_warning() -> None:
    with pytest.warns(UserWarning, match="only neighbours") as caught:
        assert [1, 2, 1] in Set("x != y != z")
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(UserWarning, match="GoldenRatio"):
        assert Set.read(b"x < GoldenRatio").variables == ("GoldenRatio", "x")
