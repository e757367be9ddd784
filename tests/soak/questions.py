"""Each question that can be asked of a model, with the check of its answer."""

from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from random import Random

from .algebra import Point, number_text
from .command import Answer, Session, require, same
from .formula import Formula
from .model import Model
from .segment import first_exit

# So many corners of a path beside the set are tested against its radius.
CORNERS = 6


def read_point(coordinates: Sequence[str]) -> Point:
    """Read exact coordinates."""
    return tuple(map(Fraction, coordinates))


def end_flags(start: Point, goal: Point) -> list[str]:
    """Write a query."""
    return [f"--{flag}={','.join(map(number_text, end))}" for flag, end in (("from", start), ("to", goal))]


def check_point(formula: Formula, answer: Answer, key: str) -> Point | None:
    """Check a point of an answer, and return it if it is exact."""
    point, radius = read_point(answer[key]), answer.get(f"{key}_radius")
    if radius is not None:
        require(
            formula.may_reach(point, Fraction(radius)), f"the set is not within {radius} of {answer[key]}"
        )
        return None
    require(formula.contains(point), f"{answer[key]} is not in the set")
    return point


def check_components(model: Model, answer: Answer) -> None:
    """Check the count, and that the samples lie in different components with the stated properties."""
    entries = answer["components"]
    same("the count", answer["count"], model.count)
    same("the length of the list", sum(entry.get("multiplicity", 1) for entry in entries), model.count)
    if all("euler" in entry for entry in entries) and model.euler is not None:
        total = sum(entry["euler"] * entry.get("multiplicity", 1) for entry in entries)
        same("the sum of the Euler characteristics", total, model.euler)
    seen: set[Hashable] = set()
    for entry in entries:
        if (point := check_point(model.formula, entry, "sample")) is None:
            continue
        label = model.locate(point)
        if "signs" in entry:
            # A component's signs must hold at all its points, and not just at its sample.
            others = (p for p in model.points[:12] if model.formula.contains(p) and model.locate(p) == label)
            for other in (point, *(others if label is not None and len(entries) < 8 else ())):
                same(f"`signs` of {entry['sample']}", entry["signs"], model.formula.comparison_signs(other))
        if label is not None:
            require(label not in seen, f"{entry['sample']} is in the component of another sample")
            seen.add(label)
            if model.eulers and "euler" in entry:
                same(f"`euler` of {entry['sample']}", entry["euler"], model.eulers[label])


def components(_: Random, session: Session, model: Model, *flags: str) -> None:
    """Ask for the components."""
    check_components(model, session.ask("components", "-e", model.text(), *flags))


def _queries(random: Random, model: Model, count: int) -> list[list[Point]]:
    """Draw pairs of points whose components are known. Those that no sign tells apart are preferred."""
    formula = model.formula
    points = [p for p in model.points if formula.contains(p) and model.locate(p) is not None]
    pairs = [random.sample(points, 2) for _ in range(count + 2)] if len(points) > 1 else []
    return sorted(pairs, key=lambda ends: ends[0] == ends[1] or len({*map(formula.signs, ends)}) > 1)[:count]


def check_route(random: Random, formula: Formula, ends: Sequence[Point], answer: Answer) -> None:
    """Check every segment of an answer's path, if it must have one."""
    if answer["answer"] != "connected" or ("path" not in answer and "note" in answer):
        return
    path = [read_point(corner) for corner in answer["path"]]
    require([path[0], path[-1]] == ends, "the path has other ends")
    if "path_radius" in answer:
        for corner in random.sample(path, min(len(path), CORNERS)):
            require(formula.may_reach(corner, Fraction(answer["path_radius"])), "the path is too far")
    else:
        same("the first segment that leaves the set", first_exit(formula, path), None)


def check_connection(random: Random, model: Model, ends: Sequence[Point], answer: Answer) -> None:
    """Check the answer to a query, and its path."""
    joined = model.locate(ends[0]) == model.locate(ends[1])
    same("the answer", answer["answer"], "connected" if joined else "disconnected")
    check_route(random, model.formula, ends, answer)


def connected(random: Random, session: Session, model: Model, *flags: str) -> None:
    """Ask about two points, if two are known."""
    if not (pairs := _queries(random, model, 1)):
        components(random, session, model, *flags)
        return
    answer = session.ask("connected", "-e", model.text(), *end_flags(*pairs[0]), *flags)
    check_connection(random, model, pairs[0], answer)


def _lines(rows: Sequence[Point]) -> str:
    return "\n".join(" ".join(map(number_text, row)) for row in rows)


def batch(random: Random, session: Session, model: Model) -> None:
    """Ask three queries, which share their work."""
    if not (pairs := _queries(random, model, 3)):
        components(random, session, model)
        return
    rows = _lines([start + goal for start, goal in pairs])
    answers = session.ask_all("connected", "-e", model.text(), "--queries=-", stdin=rows)
    for ends, answer in zip(pairs, answers, strict=True):
        check_connection(random, model, ends, answer)


def check_path(random: Random, session: Session, model: Model) -> None:
    """Have a segment between two points of the set judged."""
    if not (pairs := _queries(random, model, 1)):
        components(random, session, model)
        return
    answer = session.ask("check-path", "-e", model.text(), "--path=-", stdin=_lines(pairs[0]))
    same("`valid`", answer["valid"], first_exit(model.formula, pairs[0]) is None)
    if not answer["valid"] and "point_radius" not in answer:
        require(not model.formula.contains(read_point(answer["point"])), "the failing point is in the set")


def euler(_: Random, session: Session, model: Model) -> None:
    """Ask for both Euler characteristics."""
    answer = session.ask("euler", "-e", model.text())
    for key, known in (("euler", model.euler), ("euler_compact", model.euler_compact)):
        if known is not None:
            same(f"`{key}`", answer[key], known)


def sample(_: Random, session: Session, model: Model) -> None:
    """Ask for a point."""
    answer = session.ask("sample", "-e", model.text())
    same("`empty`", answer["empty"], model.count == 0)
    if model.count:
        check_point(model.formula, answer, "point")


def certified(random: Random, session: Session, model: Model) -> None:
    """Ask with a certificate, which `verify` must accept."""
    random.choice([components, connected])(random, session, model, "--certificate=proof.json")
    same("`valid`", session.ask("verify", "proof.json")["valid"], True)


def saved(random: Random, session: Session, model: Model) -> None:
    """Save a roadmap, and answer from it."""
    components(random, session, model, "--save=set.roadmap")
    connected(random, session, model, "--roadmap=set.roadmap")


Question = Callable[[Random, Session, Model], None]
USUAL: list[Question] = [
    *[components] * 5,
    *[connected] * 3,
    batch,
    check_path,
    euler,
    sample,
    *[certified] * 2,
]
