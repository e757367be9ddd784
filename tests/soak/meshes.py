"""Random triangle meshes, whose closed shells are known by construction."""

import math
from dataclasses import dataclass, replace
from itertools import combinations
from random import Random

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Triangle = tuple[int, int, int]


@dataclass(frozen=True)
class Mesh:
    """The triangles as they are written, and the closed shells among them, each with one orientation."""

    vertices: Array
    triangles: list[Triangle]
    shells: list[list[Triangle]]

    def encloses(self, points: Array) -> bool:
        """Whether a shell winds around one of the points, by the sum of its solid angles."""
        points = points[((self.vertices.min(0) < points) & (points < self.vertices.max(0))).all(1)]
        for shell in self.shells if len(points) else []:
            a, b, c = (self.vertices[corners] - points[:, None] for corners in np.array(shell).T)
            u, v, w = (np.linalg.norm(x, axis=2) for x in (a, b, c))
            cosines = u * v * w + (a * b).sum(2) * w + (b * c).sum(2) * u + (c * a).sum(2) * v
            angles = 2 * np.arctan2((a * np.cross(b, c)).sum(2), cosines)
            if (abs(angles.sum(1)) > 2 * math.pi).any():
                return True
        return False


def vector(random: Random, size: float) -> Array:
    """Draw a point of a cube around the origin."""
    return np.array([round(random.uniform(-size, size), 4) for _ in range(3)])


def _closed(vertices: Array, triangles: list[Triangle]) -> Mesh:
    return Mesh(vertices, triangles, [triangles])


def _band(first: int, second: int, count: int) -> list[Triangle]:
    """Join two rings of vertices, which start at these indices."""
    steps = [(k, (k + 1) % count) for k in range(count)]
    return [
        t for a, b in steps for t in ((first + a, first + b, second + b), (first + a, second + b, second + a))
    ]


def _revolved(profile: list[tuple[float, float]], count: int) -> list[list[float]]:
    """Turn some pairs of a radius and a height about the z axis."""
    angles = [2 * math.pi * (k + 0.5) / count for k in range(count)]
    return [[radius * math.cos(a), radius * math.sin(a), z] for radius, z in profile for a in angles]


def _capped(profile: list[tuple[float, float]], count: int, pole: float) -> Mesh:
    last, poles = (len(profile) - 1) * count, len(profile) * count
    triangles = [t for first in range(0, last, count) for t in _band(first, first + count, count)]
    triangles += [(poles, (k + 1) % count, k) for k in range(count)]
    triangles += [(poles + 1, last + k, last + (k + 1) % count) for k in range(count)]
    return _closed(np.array([*_revolved(profile, count), [0, 0, -pole], [0, 0, pole]]).round(6), triangles)


def ball(random: Random) -> Mesh:
    """Draw a convex mesh whose vertices are on the unit sphere."""
    rings = random.randint(1, 5)
    angles = [math.pi * (k + 1) / (rings + 1) for k in range(rings)]
    return _capped([(math.sin(a), -math.cos(a)) for a in angles], random.randint(3, 9), 1)


def prism(random: Random) -> Mesh:
    """Draw a convex mesh with many triangles in one plane. It is often a box."""
    return _capped([(0.8, -0.6), (0.8, 0.6)], random.choice([3, 4, 4, 4, 6]), 0.6)


def star(random: Random) -> Mesh:
    """Draw a ball with dents."""
    mesh = ball(random)
    return replace(mesh, vertices=np.array([x * random.uniform(0.3, 1) for x in mesh.vertices]).round(6))


def torus(random: Random) -> Mesh:
    """Draw a ring around the origin."""
    count, rings, tube = random.randint(4, 9), random.randint(3, 5), random.uniform(0.05, 0.3)
    angles = [2 * math.pi * k / rings for k in range(rings)]
    vertices = _revolved([(0.7 + tube * math.cos(a), tube * math.sin(a)) for a in angles], count)
    bands = (_band(k * count, (k + 1) % rings * count, count) for k in range(rings))
    return _closed(np.array(vertices).round(6), [triangle for band in bands for triangle in band])


def _manifold(random: Random) -> Mesh:
    return random.choice([ball, prism, star, torus])(random)


def _union(first: Mesh, second: Mesh) -> Mesh:
    def renumbered(triangles: list[Triangle]) -> list[Triangle]:
        offset = len(first.vertices)
        return [(a + offset, b + offset, c + offset) for a, b, c in triangles]

    return Mesh(
        np.concatenate([first.vertices, second.vertices]),
        first.triangles + renumbered(second.triangles),
        first.shells + [renumbered(shell) for shell in second.shells],
    )


def holed(random: Random) -> Mesh:
    """Take one triangle or up to half of them from a closed mesh."""
    mesh = _manifold(random)
    lost = random.choice([1, random.randint(1, len(mesh.triangles) // 2)])
    return Mesh(mesh.vertices, mesh.triangles[lost:], [])


def soup(random: Random) -> Mesh:
    """Draw triangles that share no vertex."""
    count = random.randint(1, 6)
    vertices = np.array([vector(random, 0.7) for _ in range(3 * count)])
    return Mesh(vertices, [(3 * k, 3 * k + 1, 3 * k + 2) for k in range(count)], [])


def flat(random: Random) -> Mesh:
    """Draw a tetrahedron without volume."""
    vertices = np.array([vector(random, 0.7) * [1, 1, 0] for _ in range(4)])
    return Mesh(vertices, [(a, b, c) for a, b, c in combinations(range(4), 3)], [])


def degenerate(random: Random) -> Mesh:
    """Give a closed mesh some of the faults of real files, none of which opens it."""
    mesh = _manifold(random)
    (a, b, c), *others = random.sample(mesh.triangles, len(mesh.triangles))
    middle, tip, halfway = range(len(mesh.vertices), len(mesh.vertices) + 3)
    start, far = mesh.vertices[a], vector(random, 1.2)
    vertices = np.array([*mesh.vertices, (start + mesh.vertices[b]) / 2, far, (start + far) / 2])
    # A sliver closes the T-junction at the middle of an edge.
    split = [(a, middle, c), (middle, b, c), (a, b, middle)]
    triangles = random.choice([[(a, b, c)], [(c, b, a)], split]) + others
    copy, flap, needles = others[0], (a, c, tip), [(a, halfway, tip), (a, a, tip), (tip, tip, tip)]
    extras = [copy, (copy[2], copy[1], copy[0]), flap, *needles]
    return Mesh(vertices, triangles + random.sample(extras, random.randint(1, 3)), mesh.shells)


def nested(random: Random) -> Mesh:
    """Put one mesh inside another. A shell that faces inwards makes no cavity."""
    outer, inner = random.choice([prism, ball, holed])(random), _manifold(random)
    return _union(outer, replace(inner, vertices=inner.vertices * random.choice([0.25, -0.25])))


def several(random: Random) -> Mesh:
    """Draw two parts, which may cross each other."""
    parts = [random.choice([_manifold, _manifold, holed])(random) for _ in range(2)]
    return _union(*(replace(part, vertices=part.vertices / 2 + vector(random, 0.5)) for part in parts))


def any_mesh(random: Random, size: float) -> Mesh:
    """Draw a mesh of about this radius."""
    kinds = [ball, prism, star, torus, holed, soup, flat, degenerate, degenerate, nested, several]
    mesh = random.choice(kinds)(random)
    return replace(mesh, vertices=(mesh.vertices * size).round(12))
