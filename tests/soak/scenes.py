"""Small random robots among obstacles."""

import math
from dataclasses import dataclass, field
from random import Random

import numpy as np

from .meshes import Array, Mesh, any_mesh, vector

# The shapes that each kind of body can have. A mesh is the likeliest.
LINK_SHAPES = ["box", "cylinder", "capsule", "sphere", *["mesh"] * 5]
HELD_SHAPES = ["box", "cone", "cone", "mesh"]
OBSTACLE_SHAPES = ["box", "cylinder", "sphere", "cone", "plane", "cloud", *["mesh"] * 5]

LINK_SIZE = 0.15


@dataclass
class Part:
    """A shape in the frame of a link or of the world."""

    kind: str
    # The sides of a box, the coefficients of a plane, or else a radius and perhaps a height.
    sizes: list[float]
    # A cloud is a mesh without triangles.
    mesh: Mesh
    position: Array
    # Roll, pitch and yaw.
    angles: Array
    scale: Array = field(default_factory=lambda: np.ones(3))

    def quaternion(self) -> list[float]:
        """Return the rotation as x, y, z and w."""
        (a, b, c), (p, q, r) = np.cos(self.angles / 2), np.sin(self.angles / 2)
        parts = p * b * c - a * q * r, a * q * c + p * b * r, a * b * r - p * q * c, a * b * c + p * q * r
        return [float(part) for part in parts]


@dataclass(frozen=True)
class Body:
    """A link, an object that a link holds, or an obstacle, which has no link."""

    name: str
    link: str | None
    parts: list[Part]


@dataclass(frozen=True)
class Joint:
    """Joint k carries the link k + 1 on the link k."""

    kind: str
    position: Array
    angles: Array
    axis: Array
    # It moves this far each way, unless it is continuous.
    limit: float


@dataclass
class Scene:
    """A chain of joints, and all the bodies."""

    joints: list[Joint]
    bodies: list[Body]
    # Nothing is turned in an aligned scene, so faces and edges are parallel when they come near.
    is_aligned: bool
    clearance: float = 0
    obstacle_clearance: float = 0


def _angles(random: Random, is_aligned: bool) -> Array:
    return np.zeros(3) if is_aligned else vector(random, math.pi)


def _axis(random: Random, is_aligned: bool) -> Array:
    axis = np.eye(3)[random.randrange(3)] if is_aligned else vector(random, 1)
    return np.array(axis / np.linalg.norm(axis))


def part(random: Random, kind: str, size: float, position: Array, is_aligned: bool) -> Part:
    """Draw a shape of about this radius."""
    radius, *sides = (round(size * random.uniform(0.3, 1), 5) * factor for factor in (1, 2, 2, 2))
    sizes = {"box": sides, "sphere": [radius], "mesh": []}.get(kind, [radius, sides[0]])
    mesh = any_mesh(random, size) if kind == "mesh" else Mesh(np.zeros((1, 3)), [], [])
    if kind == "plane":
        sizes = [*(2 * _axis(random, is_aligned)).tolist(), radius]
    elif kind == "cloud":
        sizes = [random.choice([0, radius / 8])]
        mesh = Mesh(np.array([vector(random, size) for _ in range(random.randint(1, 12))]), [], [])
    return Part(kind, sizes, mesh, position, _angles(random, is_aligned or kind == "cloud"))


def _link(random: Random, name: str, is_aligned: bool) -> Body:
    parts = []
    for _ in range(random.choice([1, 1, 1, 2])):
        position = np.array([0.3, 0, 0]) + vector(random, 0.1)
        parts.append(part(random, random.choice(LINK_SHAPES), LINK_SIZE, position, is_aligned))
        if parts[-1].kind == "mesh" and random.random() < 0.5:
            parts[-1].scale = np.array([random.choice([-1, -1, 1, 0.7, -1.3]) for _ in range(3)])
    return Body(name, name, parts)


def robot(random: Random) -> Scene:
    """Draw a robot of one to three joints, which may hold an object."""
    joints, is_aligned = list[Joint](), random.random() < 0.25
    for index in range(random.choice([1, 1, 2, 2, 3])):
        kind = random.choice(["revolute", "revolute", "continuous", "prismatic", "prismatic"])
        limit = 0.5 if kind == "prismatic" else 1.5
        # A joint with little room leaves walls for the first one.
        limit /= random.choice([1, 20]) if index else 1
        position = np.array([0.6 * bool(index), 0, 0])
        joints.append(
            Joint(kind, position, _angles(random, is_aligned) / 2, _axis(random, is_aligned), limit)
        )
    bodies = [_link(random, f"link{index + 1}", is_aligned) for index in range(len(joints))]
    if random.random() < 0.2:
        held = part(random, random.choice(HELD_SHAPES), LINK_SIZE, np.array([0.6, 0, 0]), is_aligned)
        bodies.append(Body("held", bodies[-1].link, [held]))
    return Scene(joints, bodies, is_aligned)


def obstacle(random: Random, scene: Scene, kind: str, size: float, position: Array) -> Body:
    """Draw an obstacle. One whose name has an extension is given as a file of its own."""
    shape = part(random, kind, size, position, scene.is_aligned)
    extension = random.choice({"cloud": [".ply", ".pcd"], "mesh": ["", "", ".obj", ".stl"]}.get(kind, [""]))
    if extension:
        shape.angles = np.zeros(3)
    return Body(f"obstacle{len(scene.bodies)}{extension}", None, [shape])
