"""The checks must be able to fail."""

import unittest
from random import Random

import numpy as np

from benches.harness.polynomial import parse

from . import meshes
from .arrangements import count_faces, faces, planes, zaslavsky
from .command import Answer, WrongError
from .diagonals import check_agreement
from .distances import Gap
from .formula import Atom, Formula, Junction, Tree
from .levels import hyperbolas
from .model import Model
from .motions import check_plan, check_verdict
from .ovals import ovals
from .questions import check_components, check_connection, read_point
from .segment import first_exit

DISCS = [parse("(x + 1)^2 + y^2 - 1"), parse("(x - 1)^2 + y^2 - 1")]


def either(relation: str) -> Tree:
    """Compare one or the other of two walls."""
    return Junction("or", (Atom((0,), relation), Atom((1,), relation)))


class Checks(unittest.TestCase):
    """Two discs that touch at the origin, and the counts of cells."""

    def test_segments(self) -> None:
        """A single point decides, and so does a gap of 1e-30."""
        for tree, height, inside in [
            (either("<="), "0", True),
            (either("<"), "0", False),
            (either("<="), "1e-15", False),
            (Atom((0, 1), ">"), "1.000000000000000000000000000001", True),
            (Atom((0, 1), ">"), "1", False),
            (Atom((0, 1), ">="), "1", True),
        ]:
            path = [read_point(["-3/2", height]), read_point(["7/4", height])]
            self.assertEqual(first_exit(Formula("xy", DISCS, tree), path), None if inside else 0)

    def test_false_answers(self) -> None:
        """Each fault in an answer about the open discs is noticed."""
        model = Model(Formula("xy", DISCS, either("<")), 2, lambda point: point[0] > 0, [], 2)
        left: Answer = {"sample": ["-1", "0"], "signs": "-+", "euler": 1}
        check_components(model, {"count": 2, "components": [left, {"sample": ["1", "0"], "euler": 1}]})
        for right in [
            left,
            {"sample": ["0", "0"]},
            {"sample": ["3", "0"], "sample_radius": "0.1"},
            {"sample": ["1", "0"], "euler": 0},
            {"sample": ["1", "0"], "signs": "-+"},
        ]:
            self.assertRaises(WrongError, check_components, model, {"count": 2, "components": [left, right]})
        self.assertRaises(WrongError, check_components, model, {"count": 1, "components": [left]})
        ends = [read_point(["-1", "0"]), read_point(["-1/2", "0"])]
        for answer in [
            {"answer": "disconnected"},
            {"answer": "connected", "path": [["-1", "0"], ["-1", "1"], ["-1/2", "0"]]},
            {"answer": "connected", "path": [["-1", "0"], ["-1/4", "0"]]},
        ]:
            self.assertRaises(WrongError, check_connection, Random(0), model, ends, answer)

    def test_disagreement(self) -> None:
        """Two answers must say the same, and a path must not cross the origin where that is left out."""
        formula = Formula("xy", [parse("x^2 + y^2")], Atom((0,), ">"))
        ends = [read_point(["1", "1"]), read_point(["-1", "-1"])]
        around: Answer = {"answer": "connected", "path": [["1", "1"], ["1", "-1"], ["-1", "-1"]]}
        check_agreement(Random(0), formula, ends, around, around)
        for answer in [{"answer": "disconnected"}, {**around, "path": around["path"][::2]}]:
            self.assertRaises(WrongError, check_agreement, Random(0), formula, ends, answer, around)

    def test_cells_fill_the_space(self) -> None:
        """All cells together are connected and contractible, and two counts of faces agree."""
        random = Random(0)
        for _ in range(30):
            lines = planes(random, 2, 4)
            cells = faces(lines).cells
            self.assertEqual(len(cells), count_faces(lines))
            self.assertEqual(sum(cell.dimension == 2 for cell in cells), zaslavsky(lines))
            for strata in (faces(lines), hyperbolas(random), *(ovals(random, n, 4, "none") for n in (2, 3))):
                whole = strata.model(Junction("or", (Atom((0,), "<"), Atom((0,), ">="))))
                sign = (-1) ** len(strata.names)
                self.assertEqual((whole.count, whole.euler, whole.euler_compact), (1, 1, sign))


class Post:
    """A point that slides in the plane, and a disc around (0.123, 1)."""

    speeds = np.ones(2)

    def __init__(self, radius: float) -> None:
        """Choose the radius of the disc."""
        self.radius = radius

    def gaps(self, configuration: meshes.Array) -> list[Gap]:
        """Return the one gap."""
        direction = np.array([0.123, 1]) - configuration
        return [Gap(float(np.linalg.norm(direction)) - self.radius, frozenset(("tip", "post")), direction)]


class Motions(unittest.TestCase):
    """A segment that misses a disc by 1e-7, or enters it by as much."""

    ends = (np.array([-1.0, 0]), np.array([1.0, 0]))
    missed, hit = Post(1 - 1e-7), Post(1 + 1e-7)

    def test_verdicts(self) -> None:
        """A false verdict is noticed, and so are a false point, pair or segment."""
        failure: Answer = {
            "valid": False,
            "segment": 0,
            "point": ["0.123", "0"],
            "condition": "`tip`, `post`",
        }
        check_verdict(self.missed, self.ends, {"valid": True})
        check_verdict(self.hit, self.ends, failure)
        self.assertRaises(WrongError, check_verdict, self.missed, self.ends, failure)
        faults: list[Answer] = [
            {"valid": True},
            {"point": ["0.125", "0"]},
            {"point": ["0.123", "0.5"]},
            {"condition": "`tip`, `table`"},
            {"segment": 1},
        ]
        for fault in faults:
            self.assertRaises(
                WrongError, check_verdict, self.hit, [*self.ends, self.ends[0]], failure | fault
            )

    def test_plans(self) -> None:
        """A path that collides is noticed, and so is a wall with a way through it or around it."""
        straight: Answer = {"answer": "connected", "path": [["-1", "0"], ["1", "0"]]}
        wall = {"answer": "disconnected"}
        check_plan(self.missed, self.ends, [], straight)
        check_plan(self.hit, self.ends, [np.array([0.0, 1])], wall)
        self.assertRaises(WrongError, check_plan, self.hit, self.ends, [], straight)
        self.assertRaises(WrongError, check_plan, self.missed, self.ends, [], wall)
        self.assertRaises(WrongError, check_plan, self.hit, self.ends, [np.array([0.0, -1])], wall)

    def test_containment(self) -> None:
        """The origin is inside a ball or a prism. It is not inside a ring around it, or an open mesh."""
        random, origin = Random(0), np.zeros((1, 3))
        for _ in range(20):
            for draw in (meshes.ball, meshes.prism, meshes.star, meshes.torus, meshes.holed):
                mesh = draw(random)
                self.assertEqual(mesh.encloses(origin), draw not in (meshes.torus, meshes.holed))
                self.assertFalse(mesh.encloses(origin + 0.65))
