"""Proved paths beside OMPL's unproved ones, and walls that depend on more and more joints."""

import json
import math
import statistics
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

from .. import problems, table, tools
from ..arm import Arm
from ..measure import measure, once
from ..settings import BenchError, Settings

Corners = list[list[float]]

SEEDS = 5
# How far apart the samples are at which the peer's collision check looks at our paths, in radians.
SPACING = 0.002


def _rrt_connect(
    arm: Arm, is_free: Callable[[Any], bool], ends: Corners, limit: float
) -> tuple[float, Corners]:
    """Return the milliseconds and the path of one run with OMPL's default settings, without shortcuts."""
    base, geometric = tools.planning_module("ompl.base"), tools.planning_module("ompl.geometric")
    n = len(arm.limits)
    space, bounds = base.RealVectorStateSpace(n), base.RealVectorBounds(n)
    for j, (low, high) in enumerate(arm.limits.values()):
        bounds.setLow(j, low)
        bounds.setHigh(j, high)
    space.setBounds(bounds)
    setup = geometric.SimpleSetup(space)
    setup.setStateValidityChecker(is_free)
    states = [space.allocState() for _ in ends]
    for state, end in zip(states, ends, strict=True):
        state[0:n] = end
    setup.setStartAndGoalStates(*states)
    setup.setPlanner(geometric.RRTConnect(setup.getSpaceInformation()))
    setup.setup()
    start = time.perf_counter()
    setup.solve(limit)
    milliseconds = (time.perf_counter() - start) * 1e3
    found = setup.getSolutionPath().getStates() if setup.haveExactSolutionPath() else []
    return milliseconds, [list(state[0:n]) for state in found]


def _ends(arm: Arm, request: dict[str, Any]) -> Corners:
    state, goals = request["start_state"]["joint_state"], request["goal_constraints"][0]["joint_constraints"]
    start = dict(zip(state["name"], state["position"], strict=True))
    goal = {goal["joint_name"]: goal["position"] for goal in goals}
    return [[float(values[joint]) for joint in arm.limits] for values in (start, goal)]


def _passes(is_free: Callable[[Any], bool], corners: Corners) -> bool:
    for a, b in pairwise(corners):
        count = math.ceil(math.dist(a, b) / SPACING) + 1
        if not all(
            is_free([x + (y - x) * k / count for x, y in zip(a, b, strict=True)]) for k in range(count)
        ):
            return False
    return True


def _paths(settings: Settings, folder: Path) -> None:
    robot, found = problems.robot(folder), problems.find(folder)
    times = problems.plan_times(settings, folder, found)
    util, load = tools.planning_module("ompl.util"), tools.planning_module("yaml").safe_load
    util.setLogLevel(util.LOG_ERROR)
    util.RNG.setSeed(1)
    arm, runs = Arm(*robot), dict[str, list[tuple[float, float, bool]]]()
    for (scene, request), seeds in zip(found, times, strict=True):
        is_free, ends = arm.checker(load(scene.read_text())), _ends(arm, load(request.read_text()))
        place: list[str | Path] = [robot[0], "--srdf", robot[1], "--scene", scene, "--json"]
        ours = json.loads(tools.output_of(settings.binary, "plan", *place, "--request", request))["path"]
        if not _passes(is_free, [[float(x) for x in corner] for corner in ours]):
            raise BenchError(f"{request}: the peer's collision check rejects our path")
        for milliseconds in seeds:
            theirs, path = _rrt_connect(arm, is_free, ends, settings.time_limit)
            check = once(
                [settings.binary, "check-path", *place, "--path", "-"], json.dumps(path), settings.time_limit
            )
            collides = check.finished and not json.loads(check.stdout)["valid"]
            runs.setdefault(scene.parent.name, []).append((milliseconds, theirs, collides))
    table.heading(
        "Paths",
        f"Milliseconds from a loaded scene to a path, on one thread, with {SEEDS} seeds for each problem."
        " Ours is shortened and proved. OMPL's RRTConnect has its default settings, and calls a collision"
        " check in C through Python. The last column counts its paths that `check-path` proves to collide.",
    )
    table.header(
        "scenario", "median", "most", "OMPL median", "OMPL most", "ratio of medians", "OMPL collides"
    )
    for name, own in [*runs.items(), ("all", [run for some in runs.values() for run in some])]:
        figures = [summary([run[k] for run in own]) for k in (0, 1) for summary in (statistics.median, max)]
        collisions = f"{sum(run[2] for run in own)} of {len(own)}"
        table.row(name, *map(table.figure, [*figures, figures[2] / figures[0]]), collisions)


def _snake(joints: int) -> str:
    """Return a planar arm of length 1, with a sphere at its tip."""
    text = ""
    for k in range(joints):
        text += (
            f'<link name="l{k}"/><joint name="j{k}" type="revolute">'
            f'<parent link="l{k}"/><child link="l{k + 1}"/>'
            f'<origin xyz="{1 / joints if k else 0} 0 0"/>'
            '<axis xyz="0 0 1"/><limit lower="-0.6" upper="0.6"/></joint>'
        )
    tip = f'<origin xyz="{1 / joints} 0 0"/><geometry><sphere radius="0.05"/></geometry>'
    return f'<robot>{text}<link name="l{joints}"><collision>{tip}</collision></link></robot>'


def _walls(settings: Settings) -> None:
    table.heading(
        "Walls",
        "The tip of a planar arm of length 1 must cross a slab 0.1 thick, which every joint can move it into."
        " Seconds and megabytes for the proof that it cannot.",
    )
    table.header("joints", "seconds", "MB")
    slab = {"id": "slab", "primitives": [{"type": "box", "dimensions": [4, 0.1, 1]}], "primitive_poses": [{}]}
    with tempfile.TemporaryDirectory() as folder:
        urdf, scene = Path(folder, "snake.urdf"), Path(folder, "slab.yaml")
        scene.write_text(json.dumps({"world": {"collision_objects": [slab]}}))
        for joints in range(3, 10):
            urdf.write_text(_snake(joints))
            ends = [f"--{end}={value}{',0' * (joints - 1)}" for end, value in (("from", 0.5), ("to", -0.5))]
            run = measure([settings.binary, "plan", urdf, "--scene", scene, *ends, "--threads=1"], settings)
            if run.finished and not run.stdout.startswith("disconnected"):
                raise BenchError(f"a path through the slab with {joints} joints")
            table.row(joints, table.seconds(run), table.megabytes(run))
            if not run.finished:
                break


def report(settings: Settings) -> None:
    """Print the paths, if there are problems for them, and the walls."""
    if settings.problems:
        _paths(settings, settings.problems)
    _walls(settings)
