"""Motions that just miss an obstacle or just hit it, and the checks of `check-path` and `plan`.

The reference looks at finitely many points, in floating point. So it can refute an answer, but prove none.
"""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import Protocol

import numpy as np

from . import scenes
from .command import Answer, Session, require, same
from .distances import Distances, Gap
from .meshes import Array, vector
from .scene_files import arguments
from .scenes import LINK_SIZE, OBSTACLE_SHAPES, Scene

# A gap below this is a collision. The gaps that are drawn are at least ten times as wide.
TOLERANCE = 1e-8
# Where bodies are near each other, none moves farther than this between two samples.
SPACING = 0.01
GOLDEN = (math.sqrt(5) - 1) / 2
# So many detours are tried against the claim that there is no path.
DETOURS = 12


class Reference(Protocol):
    """The gaps at each configuration, and bounds on how fast each joint changes them."""

    speeds: Array

    def gaps(self, configuration: Array) -> list[Gap]:
        """Return the gap of each pair of bodies."""


def least_gap(reference: Reference, start: Array, end: Array) -> Gap:
    """Find the least gap on a segment, or any collision, by samples and then golden-section search."""
    samples: dict[float, Gap] = {}
    speed, t = float(reference.speeds @ abs(end - start)) + TOLERANCE, 0.0

    def size_at(t: float) -> float:
        if t not in samples:
            gaps = reference.gaps(start + t * (end - start))
            samples[t] = min(gaps, key=lambda gap: gap.size, default=Gap(math.inf, frozenset(), np.zeros(3)))
        return samples[t].size

    while size_at(t) > TOLERANCE and t < 1:
        t = min(1, t + min(0.1, max(size_at(t), SPACING) / speed))
    if size_at(t) <= TOLERANCE:
        return samples[t]
    times = [0.0, *samples, 1.0]
    dips = [
        (a, b, c)
        for a, b, c in zip(times, times[1:], times[2:], strict=False)
        if size_at(a) >= size_at(b) <= size_at(c)
    ]
    for low, _, high in sorted(dips, key=lambda dip: size_at(dip[1]))[:3]:
        left, right = high - GOLDEN * (high - low), low + GOLDEN * (high - low)
        while (high - low) * speed > TOLERANCE:
            if size_at(left) < size_at(right):
                high, right, left = right, left, right - GOLDEN * (right - low)
            else:
                low, left, right = left, right, left + GOLDEN * (high - left)
    return min(samples.values(), key=lambda gap: gap.size)


def _collision(reference: Reference, path: Sequence[Array]) -> str | None:
    gaps = (least_gap(reference, start, end) for start, end in pairwise(path))
    return next((" with ".join(sorted(gap.names)) for gap in gaps if gap.size <= TOLERANCE), None)


def _read(point: Sequence[str]) -> Array:
    return np.array([float(Fraction(x)) for x in point])


def check_verdict(reference: Reference, path: Sequence[Array], answer: Answer) -> None:
    """Check that nothing collides before the failing segment, and that the named bodies do at its point."""
    same(
        "a collision", _collision(reference, path if answer["valid"] else path[: answer["segment"] + 1]), None
    )
    if answer["valid"]:
        return
    point, (start, end) = _read(answer["point"]), path[answer["segment"] :][:2]
    detour = math.dist(start, point) + math.dist(point, end) - math.dist(start, end)
    require(detour < 1e-12, "the failing point is not on its segment")
    names = frozenset(re.findall("`(.*?)`", answer["condition"]))
    sizes = [gap.size for gap in reference.gaps(point) if gap.names == names]
    require(any(size <= TOLERANCE for size in sizes), f"{answer['condition']} holds, with the gap {sizes}")


def check_plan(reference: Reference, ends: Sequence[Array], detours: Sequence[Array], answer: Answer) -> None:
    """Follow the path. If there is said to be none, try the straight one and one through each other point."""
    if answer["answer"] == "connected":
        same("a collision", _collision(reference, [*map(_read, answer["path"])]), None)
        return
    for path in [ends, *([ends[0], point, ends[1]] for point in detours)]:
        require(_collision(reference, path) is not None, f"the path {[x.tolist() for x in path]} is free")


def _configuration(random: Random, scene: Scene) -> Array:
    return np.array([round(random.uniform(-joint.limit, joint.limit), 4) for joint in scene.joints])


def _enclose(random: Random, scene: Scene, path: list[Array]) -> None:
    """Shorten the motion, and put a small obstacle where a link is, or a large mesh around that place."""
    path[1:] = [(path[0] + (point - path[0]) / 50).round(6) for point in path[1:]]
    centre = Distances(scene).centre(random.choice(scene.bodies), path[0])
    kind, size = random.choice(
        [(random.choice(OBSTACLE_SHAPES), LINK_SIZE / 15), ("mesh", random.uniform(1, 5))]
    )
    scene.bodies.append(scenes.obstacle(random, scene, kind, size, centre + vector(random, size / 2)))


def _approach(random: Random, scene: Scene, path: list[Array], gap: float) -> None:
    """Put an obstacle beside the last segment. Move it or raise the clearance until this gap is left."""
    start, end = path[-2:]
    centre = Distances(scene).centre(random.choice(scene.bodies), (start + end) / 2)
    kind, size = random.choice(OBSTACLE_SHAPES), LINK_SIZE * random.choice([0.3, 1, 1, 2])
    body = scenes.obstacle(random, scene, kind, size, centre)
    scene.bodies.append(body)
    for attempt in range(12):
        body.parts[0].position = centre + vector(random, 0.25 + attempt / 20)
        nearest = least_gap(Distances(scene), start, end)
        if nearest.size > abs(gap):
            break
    else:
        return
    if body.name not in nearest.names:
        scene.clearance = nearest.size - gap
    elif random.random() < 0.2:
        scene.obstacle_clearance = nearest.size - gap
    else:
        body.parts[0].position -= nearest.direction * (1 - gap / nearest.size)


def _draw(random: Random, points: int, narrowest: int) -> tuple[Scene, list[Array]]:
    """Draw a scene and a path in it. The gap or the overlap is from 1e-2 down to 10^-narrowest."""
    while True:
        scene = scenes.robot(random)
        path = [_configuration(random, scene) for _ in range(points)]
        if random.random() < 0.1 or not _collision(Distances(scene), path):
            break
    if random.random() < 0.2:
        _enclose(random, scene, path)
    else:
        _approach(random, scene, path, random.choice([1, -1]) * 10 ** -random.uniform(2, narrowest))
    return scene, path


def _text(point: Array) -> str:
    return ",".join(map(repr, point.tolist()))


def check_path(random: Random, session: Session) -> None:
    """Have a path of one or two segments judged."""
    scene, path = _draw(random, random.choice([2, 2, 3]), 7)
    files = arguments(random, session, scene)
    answer = session.ask("check-path", *files, "--path=-", stdin="\n".join(map(_text, path)))
    check_verdict(Distances(scene), path, answer)


def plan(random: Random, session: Session) -> None:
    """Plan between two free configurations, with a certificate that `verify` must accept."""
    while True:
        scene, ends = _draw(random, 2, 5)
        reference = Distances(scene)
        if all(gap.size > TOLERANCE for end in ends for gap in reference.gaps(end)):
            break
    flags = f"--from={_text(ends[0])}", f"--to={_text(ends[1])}", "--certificate=proof.json"
    answer = session.ask("plan", *arguments(random, session, scene), *flags)
    check_plan(reference, ends, [_configuration(random, scene) for _ in range(DETOURS)], answer)
    for index, point in enumerate(map(_read, answer.get("path", []))):
        for joint, value in zip(scene.joints, point, strict=True):
            require(joint.kind == "continuous" or abs(value) <= joint.limit, f"point {index} is past a limit")
    if "path" in answer:
        turns = np.array([2 * math.pi * (joint.kind == "continuous") for joint in scene.joints])
        first, last = _read(answer["path"][0]) - ends[0], _read(answer["path"][-1]) - ends[1]
        last -= turns * (last / (2 * math.pi)).round()
        require(bool(max(*abs(first), *abs(last)) < 1e-12), "the path has other ends")
    same("`valid`", session.ask("verify", "proof.json")["valid"], True)
