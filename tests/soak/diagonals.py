"""Queries between points with equal coordinates in symmetric sets, with and without the symmetry."""

import re
from collections.abc import Sequence
from fractions import Fraction
from random import Random

from benches.harness.polynomial import constant, parse, product, total, variable

from .algebra import XYZ, Names, Point, number_text, sign, small, substitute, tiny, value_at
from .command import Answer, Session, UndecidedError, same
from .formula import SIGNS, Atom, Formula, Junction
from .questions import check_route, end_flags

NO_REFERENCE = "`--no-symmetry` gave no answer to compare with"

# Polynomials in the power sums, where N is the number of variables. Most are irreducible, and on the diagonal
# either vanish or have factors that are no walls of the set.
QUADRATIC = [
    "p2",
    "p2",
    "p1",
    "N*p2 - p1^2",
    "p1^2 - p2",
    "p1^2 + p2",
    "2*p2 - p1^2",
    "p2 - p1",
    "p2 - 2*p1 + N",
    "p1*p2",
    "p1^3 - p2",
    "p2^2 - p1^2",
    "p2^2 - 3*p1^2 + p2",
]
CUBIC = ["p3", "p3 - p1", "p3 - p2", "N*p3 - p1*p2", "p1^3 - 3*p1*p2 + 2*p3", "p3 + p1*p2"]


def _ends(random: Random, n: int) -> list[Point]:
    """Draw two points on the diagonal or on walls of chambers, which are often the same walls."""
    runs = [random.randrange(random.choice([1, 1, 2, 2, 3])) for _ in range(n)]
    if random.random() < 0.4:
        runs = [0] * n

    def draw() -> Point:
        first = small(random, 2) or Fraction(1)
        values = [first, random.choice([-first, Fraction(0), small(random, 2)]), small(random, 2)]
        return tuple(values[run] for run in runs)

    start = draw()
    goal = random.choice([tuple(-x for x in start), tuple(-x for x in start), start, draw(), draw()])
    return [start, tuple(random.sample(goal, n)) if goal == start or random.random() < 0.25 else goal]


def _set_through(random: Random, names: Names, ends: Sequence[Point]) -> tuple[Formula, str]:
    """Draw conditions that hold at both ends. Return them written out, and as a text with sums."""
    sums = {f"p{k}": total(product([variable(name)] * k) for name in names) for k in (1, 2, 3)}
    walls, atoms, lines = [], [], [f"vars x[{len(names)}]"]
    for index in range(random.choice([1, 1, 2])):
        template = random.choice(QUADRATIC + CUBIC * (len(names) > 3)).replace("N", str(len(names)))
        wall = substitute(parse(template), [*sums], [*sums.values()])
        values = [value_at(wall, names, end) for end in ends]
        levels = [min(values) - Fraction(1, 4), max(values) + Fraction(1, 4), values[0], small(random)]
        level = random.choice([*[Fraction(0)] * 5, tiny(random), *levels])
        signs = {sign(value - level) for value in values}
        relations = [relation for relation, allowed in SIGNS.items() if signs <= {*allowed}]
        relation = random.choice([*relations, *(r for r in relations if r in ("<", ">"))])
        walls.append(wall - constant(level))
        atoms.append(Atom((index,), relation))
        summed = re.sub(r"p(\d)", r"sum(i, x[i]^\1)", template)
        lines.append(f"{summed} {relation} {number_text(level)}")
    return Formula(names, walls, Junction("and", tuple(atoms))), "; ".join(lines)


def check_agreement(random: Random, formula: Formula, ends: Sequence[Point], *answers: Answer) -> None:
    """Check the paths of the answers with and without the symmetry, and that both say the same."""
    for answer in answers:
        check_route(random, formula, ends, answer)
    same("the answer with the symmetry", answers[0]["answer"], answers[-1]["answer"])


def query(random: Random, session: Session) -> None:
    """Ask both ways. A path that is followed exactly needs no second opinion."""
    names = XYZ[: random.choice([3, 3, 4])]
    ends = _ends(random, len(names))
    formula, with_sums = _set_through(random, names, ends)
    command = "connected", "-e", random.choice([with_sums, formula.text()]), *end_flags(*ends)
    answers = [session.ask(*command)]
    try:
        answers.append(session.ask(*command, "--no-symmetry"))
    except UndecidedError as error:
        if "path" not in answers[0] or "path_radius" in answers[0]:
            raise UndecidedError(NO_REFERENCE) from error
    check_agreement(random, formula, ends, *answers)
