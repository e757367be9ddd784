"""Robots among obstacles."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from . import _native
from ._answers import Connection, Contact
from ._certificate import Certificate
from ._files import FileName, Source, contents, named
from ._numbers import Number, Point, PointLike, _Lowered, number, point, points
from ._robot import Robot
from ._space import Space

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Options

# A file's name, or a name with the contents.
ObstacleFile: TypeAlias = FileName | tuple[str, bytes]
# The contents of a request, or a start whose contacts are ignored.
_Step: TypeAlias = bytes | str | list[_Lowered]


class _State(NamedTuple):
    """All that a scene was made from. A pickle holds it as a plain tuple, which may lack the last fields."""

    robot: Robot
    world: bytes | None
    clearance: Number
    steps: tuple[_Step, ...] = ()
    obstacles: tuple[tuple[str, bytes], ...] = ()
    point_radius: Number | None = None
    obstacle_clearance: Number = 0
    hard_limits: bool = False


def _obstacle(file: ObstacleFile) -> tuple[str, bytes]:
    match file:
        case (str(name), bytes(data)):
            with named(name):
                return name, contents(data, _native.MESH_BYTES)
        case str() | os.PathLike():
            with named(file):
                return Path(file).name, contents(file, _native.MESH_BYTES)
    raise TypeError("`obstacles` is a list of files, each a name or a pair of a name and the bytes")


class Scene(Space):
    """The free configurations of a robot among obstacles. Threads can share it.

    `world` is a MoveIt planning scene in YAML, by its file's name or as bytes. Each of `obstacles` is a
    mesh, a cloud of balls of `point_radius`, an octomap or RViz's `.scene`. All bodies must stay more than
    `clearance` metres apart, and the robot more than `obstacle_clearance` from obstacles. With
    `hard_limits`, the soft limits of joints do not apply.
    """

    _handle: _native.Scene
    _state: _State

    def __init__(
        self,
        robot: Robot,
        world: Source | None = None,
        *,
        clearance: Number = 0,
        obstacles: Iterable[ObstacleFile] = (),
        point_radius: Number | None = None,
        obstacle_clearance: Number = 0,
        hard_limits: bool = False,
    ) -> None:
        if not isinstance(robot, Robot):
            raise TypeError(f"expected a Robot, not {type(robot).__name__}")
        if isinstance(obstacles, str | bytes | os.PathLike):
            raise TypeError("`obstacles` is a list of files, and not one file")
        with named(world):
            text = None if world is None else contents(world)
        files = tuple(map(_obstacle, obstacles))
        self._load(
            _State(robot, text, clearance, (), files, point_radius, obstacle_clearance, hard_limits), world
        )

    def _load(self, state: _State, world_source: Source | None = None) -> None:
        handle = _native.Scene(state.robot._with_shapes(), number(state.clearance))
        if state.hard_limits:
            handle = handle.with_hard_limits()
        handle = handle.with_obstacle_clearance(number(state.obstacle_clearance))
        radius = None if state.point_radius is None else number(state.point_radius)
        for name, data in state.obstacles:
            with named(name):
                handle = handle.with_obstacles(name, data, radius)
        if state.world is not None:
            with named(world_source):
                handle = handle.with_world(state.world)
        for step in state.steps:
            handle = (
                handle.read_request(step)[0] if isinstance(step, bytes) else handle.ignoring_contacts_at(step)
            )
        self._handle, self._state = handle, state

    def _after(self, step: _Step, handle: _native.Scene) -> Scene:
        made = Scene.__new__(Scene)
        made._handle, made._state = handle, self._state._replace(steps=(*self._state.steps, step))
        return made

    def __getstate__(self) -> tuple[object, ...]:
        return tuple(self._state)

    def __setstate__(self, state: tuple[object, ...]) -> None:
        self._load(_State(*state))  # type: ignore[arg-type]

    def __repr__(self) -> str:
        return f"<Scene: joints {', '.join(map(repr, self.joints))}>"

    @property
    def joints(self) -> tuple[str, ...]:
        """The names of the joints, in the order of a point's coordinates."""
        return tuple(self._handle.joints())

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed, moved or left unchecked in reading the files."""
        return tuple(self._handle.notes())

    def read_request(self, request: Source) -> tuple[Scene, Point, Point]:
        """Read a MoveIt motion plan request: the scene where only its joints move, its start and its goal."""
        with named(request):
            text = contents(request)
            handle, (start, goal) = self._handle.read_request(text)
        return self._after(text, handle), start, goal

    def read_path(self, path: Source) -> tuple[Point, ...]:
        """Read a table or JSON. Columns that have names are matched with the joints by name."""
        with named(path):
            return self._handle.read_path(contents(path))

    def contacts(self, configuration: PointLike) -> tuple[Contact, ...]:
        """Return the pairs of bodies that touch, or come within rounding of it. The deepest come first."""
        return self._handle.contacts(point(configuration))

    def ignoring_contacts_at(self, start: PointLike) -> Scene:
        """Return the scene where the pairs of links that touch at this configuration are not checked."""
        lowered = point(start)
        return self._after(lowered, self._handle.ignoring_contacts_at(lowered))

    def __contains__(self, configuration: PointLike) -> bool:
        return self.check_path([configuration]).valid

    def plan(self, start: PointLike, goal: PointLike, **options: Unpack[Options]) -> Connection:
        """Find a path that is proved to be free, or prove that there is none."""
        return self._handle.plan(points((start, goal)), options)

    def certified_plan(
        self, start: PointLike, goal: PointLike, **options: Unpack[Options]
    ) -> tuple[Connection, Certificate]:
        """Plan, with a certificate."""
        connection, certificate = self._handle.certified_plan(points((start, goal)), options)
        return connection, Certificate._of(certificate)
