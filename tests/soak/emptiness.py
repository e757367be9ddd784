"""Random formulas, whose emptiness z3 decides too."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from benches.harness.polynomial import Polynomial, constant, product, total, variable

from .algebra import XYZ, Names, polynomial_text, small, substitute, tiny, value_at
from .arrangements import around
from .command import Session, UndecidedError, same
from .formula import SIGNS, Atom, Formula, Junction, Tree, random_tree
from .questions import check_point

NO_REFERENCE = "z3 gave no answer to compare with"


def _number(value: Fraction) -> str:
    return (
        f"(/ (- 0 {-value.numerator}) {value.denominator})"
        if value < 0
        else f"(/ {value.numerator} {value.denominator})"
    )


def _assertion(formula: Formula, tree: Tree) -> str:
    if isinstance(tree, Junction):
        return f"({tree.word} {' '.join(_assertion(formula, part) for part in tree.parts)})"
    factors = (
        "(+ 0 0 "
        + " ".join(f"(* 1 {_number(a)} {' '.join(m)})" for m, a in formula.walls[k].terms.items())
        + ")"
        for k in tree.factors
    )
    return f"({tree.relation.replace('!=', 'distinct')} (* 1 {' '.join(factors)}) 0)"


def satisfiable(session: Session, formula: Formula, cases: Sequence[str] = ("true",)) -> list[bool]:
    """Ask z3 whether the set has a point, under each of some further assertions."""
    script = "".join(f"(declare-const {name} Real)" for name in formula.names)
    script += f"(assert {_assertion(formula, formula.tree)})"
    script += "".join(f"(push)(assert {case})(check-sat-using qfnra-nlsat)(pop)" for case in cases)
    words = session.execute(str(session.z3), "-in", stdin=script).stdout.split()
    if "(error" in words:
        raise ValueError(f"z3 cannot read {script}")
    if len(words) != len(cases) or "unknown" in words:
        raise UndecidedError(NO_REFERENCE)
    return [word == "sat" for word in words]


def _polynomial(random: Random, names: Names, degree: int) -> Polynomial:
    sizes = [degree, *(random.randint(0, degree) for _ in range(random.randint(1, 3)))]
    terms = ((tuple(random.choices(names, k=size)), small(random) or Fraction(1)) for size in sizes)
    return Polynomial(terms)


def random_formula(random: Random, names: Names, most: int) -> Formula:
    """Draw walls that often pass through one point or just miss it, and that often have one sign."""
    point, walls = tuple(small(random, 1) for _ in names), []
    for _ in range(random.randint(1, most)):
        square = random.random() < 0.4
        parts = [_polynomial(random, names, random.randint(1, 2 if square else 3)) for _ in range(1 + square)]
        if random.random() < 0.6:
            parts = [part - constant(value_at(part, names, point)) for part in parts]
        wall = total(part * part for part in parts) if square else parts[0]
        shifts = [Fraction(0)] * 3 + [tiny(random), -tiny(random), small(random)]
        walls.append(wall + constant(random.choice(shifts)))
    relations = ["<", "<", "<=", "<=", "=", *SIGNS]
    return Formula(names, walls, random_tree(random, len(walls), relations, ["and"] * 4 + ["or"]))


def _judge(session: Session, formula: Formula, text: str) -> None:
    """Check `sample`. An exact point needs no second opinion."""
    answer = session.ask("sample", "-e", text)
    if answer["empty"] or check_point(formula, answer, "point") is None:
        same("`empty`", answer["empty"], not satisfiable(session, formula)[0])


def plain(random: Random, session: Session) -> None:
    """Decide a formula in two or three variables."""
    formula = random_formula(random, XYZ[: random.choice([2, 2, 3])], 3)
    _judge(session, formula, formula.text())


def block(random: Random, session: Session) -> None:
    """Decide sums, products and families over a block. z3 gets them written out."""
    names = [f"x{k}" for k in range(random.randint(3, 4))]
    witness = tuple(small(random, 2) for _ in names)
    walls: list[Polynomial] = []
    parts: list[Tree] = []
    lines = [f"vars x[{len(names)}]"]
    for kind in ["sum", *random.choices(["sum", "sum", "all", "all", "prod"], k=random.randint(1, 2))]:
        template = _polynomial(random, ["x[i]"], 1 if kind == "prod" else random.choice([1, 2, 2, 3]))
        copies = [substitute(template, ["x[i]"], [variable(name)]) for name in names]
        relation = random.choice(["<", "<=", ">=", ">"] if kind == "all" else [*SIGNS])
        if kind == "all":
            lines.append(f"all(i, {polynomial_text(template)} {relation} 0)")
        else:
            whole = total(copies) if kind == "sum" else product(copies)
            side = random.choice([value_at(whole, names, witness), small(random), Fraction(0)])
            lines.append(f"{kind}(i, {polynomial_text(template)}) {relation} {side}")
            copies = [whole - constant(side)]
        parts += [Atom((len(walls) + k,), relation) for k in range(len(copies))]
        walls += copies
    _judge(session, Formula(names, walls, Junction("and", tuple(parts))), "; ".join(lines))


def parameter(random: Random, session: Session) -> None:
    """Eliminate all variables but one, and test that one at and between the ends of the intervals."""
    formula = random_formula(random, ("a", *XYZ[: random.choice([1, 1, 2])]), 2)
    text = f"params a; vars {', '.join(formula.names[1:])}; {formula.conditions()}"
    intervals = session.ask("eliminate", "-e", text)["intervals"]
    ends = [own[f"{side}_exact"] for own in intervals for side in ("low", "high")]
    brackets = [[Fraction(x) for x in end["between"]] for end in ends if end]
    values = around({Fraction(0), *(x for bracket in brackets for x in bracket)})
    values = [a for a in values if not any(low < a < high for low, high in brackets)]

    def is_listed(a: Fraction) -> bool:
        for own in intervals:
            inside = True
            for side, inwards in (("low", 1), ("high", -1)):
                if end := own[f"{side}_exact"]:
                    distance = inwards * (a - sum(map(Fraction, end["between"])) / 2)
                    inside &= distance > 0 or (distance == 0 and own[f"{side}_closed"])
            if inside:
                return True
        return False

    known = satisfiable(session, formula, [f"(= a {_number(a)})" for a in values])
    for a, has_point in zip(values, known, strict=True):
        same(f"whether a = {a} is listed", is_listed(a), has_point)
