"""The families of instances, each with its share of the run."""

from collections.abc import Callable
from fractions import Fraction
from random import Random

from . import angles, arrangements, diagonals, emptiness, levels, motions, questions, symmetric
from .algebra import XYZ, affine, polynomial_text
from .command import OUT_OF_TIME, CrashError, Session, UndecidedError, same
from .formula import any_tree, open_tree
from .model import Model, bent, moved, scaled
from .necklaces import necklace
from .ovals import ovals
from .strata import Strata

Family = Callable[[Random, Session], None]


def _union(random: Random, strata: Strata, strict: float = 0.5) -> Model:
    """Choose some of the cells by a formula. With the chance `strict` it is for the routing function."""
    return strata.model((open_tree if random.random() < strict else any_tree)(random, strata.usable))


def _ovals(random: Random, gaps: str, strict: float = 0.5) -> Model:
    return moved(random, _union(random, ovals(random, 2, random.choice([2, 2, 3, 3, 4]), gaps), strict))


def _spheres(random: Random, strict: float = 0.5) -> Model:
    strata = ovals(random, 3, random.choice([1, 2, 2, 3]), random.choice(["wide", "narrow", "none"]))
    return moved(random, _union(random, strata, strict))


def _regions(random: Random) -> Model:
    planes = arrangements.planes(random, random.choice([2, 2, 3, 3, 4]), random.randint(2, 7))
    return moved(random, arrangements.complement(random, planes))


def _faces(random: Random) -> Model:
    strata = arrangements.faces(arrangements.planes(random, 2, random.randint(2, 4)))
    return moved(random, _union(random, strata, 0.15))


def _plain(random: Random) -> Model:
    """Draw a set that is easy as it stands."""
    return _faces(random) if random.random() < 0.3 else _ovals(random, "wide")


def _bent(random: Random) -> Model:
    lines = arrangements.faces(arrangements.planes(random, 2, random.randint(2, 3)))
    strata = random.choice([lines, ovals(random, 2, 2, random.choice(["wide", "none"]))])
    return bent(random, _union(random, strata))


def _open(random: Random) -> Model:
    if random.random() < 0.25:
        return _regions(random) if random.random() < 0.5 else _spheres(random, 1)
    return _ovals(random, random.choice(["wide", "narrow", "none"]), 1)


def _asking(draw: Callable[[Random], Model]) -> Family:
    return lambda random, session: random.choice(questions.USUAL)(random, session, draw(random))


def _pipelines(random: Random, session: Session) -> None:
    """Name a pipeline and a way to trace, or have all compared, or keep the roadmap."""
    model = _open(random)
    choice = random.choice([*["symbolic", "numeric", "hybrid"] * 2, "compare", "save", "prove"])
    if choice == "compare":
        # The pipelines share the limit, so one that cannot finish leaves time for the others.
        answer = session.ask("compare", "-e", model.text(), f"--time-limit={session.seconds / 2}")
        for run in answer["pipelines"]:
            if run["count"] is not None:
                same(f"the count of {run['name']}", run["count"], model.count)
    elif choice == "save":
        questions.saved(random, session, model)
    elif choice == "prove":
        same("`guarantee`", session.ask("components", "-e", model.text(), "--prove")["guarantee"], "proved")
        questions.components(random, session, model, "--prove")
    else:
        flags = f"--pipeline={choice}", f"--trace={random.choice(['auto', 'auto', 'level', 'flow'])}"
        random.choice([questions.components, questions.connected])(random, session, model, *flags)


def _signs(random: Random, session: Session) -> None:
    """Count the sign vectors of an arrangement, which are its faces."""
    names = XYZ[: random.randint(1, 3)]
    planes = arrangements.planes(random, len(names), random.randint(2, 4))
    text = "; ".join(polynomial_text(affine(names, plane[:-1], plane[-1])) for plane in planes)
    answer = session.ask("signs", "-e", f"vars {', '.join(names)}; {text}")
    same("the number of sign vectors", len(set(answer["signs"])), arrangements.count_faces(planes))
    for entry in answer["points"]:
        if "point_radius" not in entry:
            point = (*questions.read_point(entry["point"]), Fraction(1))
            values = (sum(a * x for a, x in zip(plane, point, strict=True)) for plane in planes)
            same("`signs`", entry["signs"], "".join("0" if not v else "+" if v > 0 else "-" for v in values))


def _twins(random: Random, session: Session) -> None:
    """Ask about a random set, which is often singular, and then about its image under an affine map."""
    formula = emptiness.random_formula(random, XYZ[:2], 2)
    answer = session.ask("components", "-e", formula.text())
    eulers = [entry.get("euler") for entry in answer["components"]]
    model = Model(formula, answer["count"], lambda _: None, [], None if None in eulers else sum(eulers))
    questions.check_components(model, answer)
    questions.components(random, session, moved(random, model))


def _interrupted(random: Random, session: Session) -> None:
    """Let the time run out at any stage. The answer must be right or "undecided", and come soon."""
    model = random.choice([_open, _plain, _spheres, necklace, symmetric.caps])(random)
    session.flags.append(f"--time-limit={10 ** random.uniform(-3.5, -1.3):.5f}")
    try:
        random.choice(questions.USUAL)(random, session, model)
    except UndecidedError as error:
        if str(error) == OUT_OF_TIME and session.seconds >= 0.5:
            raise CrashError("it runs on long after its time limit") from error


def _one_of(*families: Family) -> Family:
    return lambda random, session: random.choice(families)(random, session)


FAMILIES: dict[str, tuple[int, Family]] = {
    "ovals": (4, _asking(lambda random: _ovals(random, "wide"))),
    "near-ovals": (4, _asking(lambda random: _ovals(random, "narrow"))),
    "touching-ovals": (3, _asking(lambda random: _ovals(random, "none"))),
    "necklaces": (1, _asking(lambda random: moved(random, necklace(random)))),
    "spheres": (2, _asking(_spheres)),
    "regions": (3, _one_of(*[_asking(_regions)] * 4, _signs)),
    "faces": (2, _asking(_faces)),
    "bent": (1, _asking(_bent)),
    "roots": (2, _asking(lambda random: _union(random, levels.roots(random)))),
    "hyperbolas": (1, _asking(lambda random: moved(random, _union(random, levels.hyperbolas(random))))),
    "scaled": (3, _asking(lambda random: scaled(random, _plain(random)))),
    "symmetric": (1, _one_of(*[_asking(symmetric.caps)] * 2, _asking(symmetric.wells))),
    "angles": (2, _one_of(angles.covering, angles.patches, angles.joint)),
    "pipelines": (3, _pipelines),
    "z3": (3, _one_of(emptiness.plain, emptiness.plain, emptiness.block, emptiness.parameter)),
    "twins": (1, _twins),
    "interrupted": (1, _interrupted),
    "diagonals": (2, diagonals.query),
    "robots": (3, _one_of(*[motions.check_path] * 3, *[motions.plan] * 2)),
}
