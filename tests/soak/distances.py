"""The distances between a scene's bodies, by Pinocchio's kinematics and Coal's geometry.

For Coal a mesh is a surface, so what lies inside a closed shell is found by its winding number.
"""

import importlib
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import Any

import numpy as np

from .meshes import Array, Mesh
from .scene_files import urdf
from .scenes import Body, Part, Scene


@dataclass(frozen=True)
class Gap:
    """By how much two bodies are farther apart than their clearance. It is at most 0 if they collide."""

    size: float
    names: frozenset[str]
    # From the nearest point of the earlier body to that of the later one.
    direction: Array


@dataclass(frozen=True)
class _Solid:
    """A part as Coal's shapes, each with its pose in the frame of the link."""

    shapes: list[tuple[Any, Any]]
    # Points of the part, among them one of each connected piece, in the frame of the link.
    points: Array
    mesh: Mesh


def _to_plane(corners: Array, normal: Array, offset: float) -> tuple[float, Array]:
    """Measure from triangles to a plane. Coal can give a positive distance for one that crosses it."""
    heights = corners @ normal - offset
    if (heights.min(1) * heights.max(1) <= 0).any():
        return 0, np.zeros(3)
    height = float(min(heights.flat, key=abs))
    return abs(height), -height * normal


class Distances:
    """A scene as it is now. Later changes to it have no effect."""

    def __init__(self, scene: Scene) -> None:
        """Build the models. The libraries are imported here, so that only the soak run needs them."""
        self._coal, self._pin = map(importlib.import_module, ("coal", "pinocchio"))
        self._model = self._pin.buildModelFromXML(urdf(scene, {}))
        self._data, self._request = self._model.createData(), self._coal.DistanceRequest()
        self._request.gjk_tolerance, self._request.gjk_max_iterations = 1e-11, 1000
        self._request.enable_signed_distance = False
        self._solids = {body.name: [*map(self._solid, body.parts)] for body in scene.bodies}
        self._pairs = [
            (a, b, scene.clearance if b.link else max(scene.clearance, scene.obstacle_clearance))
            for a, b in combinations(scene.bodies, 2)
            if a.link != b.link
        ]
        # No point of the robot is farther from a joint than this.
        reach = 1.1 * len(scene.joints)
        self.speeds = np.array([1 if joint.kind == "prismatic" else reach for joint in scene.joints])

    def _segment(self, start: Array, end: Array) -> tuple[Any, Any]:
        length = float(np.linalg.norm(end - start))
        if not length:
            return self._coal.Sphere(0), self._pin.SE3(np.eye(3), start)
        turn = self._pin.Quaternion.FromTwoVectors(np.array([0.0, 0, 1]), end - start)
        return self._coal.Capsule(0, length), self._pin.SE3(turn.matrix(), (start + end) / 2)

    def _surface(self, mesh: Mesh) -> Iterator[tuple[Any, Any]]:
        """Coal cannot measure to a triangle without area, so it gets the longest side of such a one."""
        surface = self._coal.BVHModelOBBRSS()
        surface.beginModel(len(mesh.triangles), 3 * len(mesh.triangles))
        for a, b, c in mesh.vertices[np.array(mesh.triangles)]:
            start, end = max([(a, b), (b, c), (c, a)], key=lambda side: math.dist(*side))
            if np.linalg.norm(np.cross(b - a, c - a)) > 1e-11 * math.dist(start, end):
                surface.addTriangle(a, b, c)
            else:
                yield self._segment(start, end)
        surface.endModel()
        yield surface, self._pin.SE3.Identity()

    def _solid(self, part: Part) -> _Solid:
        pose = self._pin.SE3(self._pin.rpy.rpyToMatrix(part.angles), part.position)
        mesh = replace(part.mesh, vertices=part.mesh.vertices * part.scale @ pose.rotation.T + part.position)
        if part.kind == "mesh":
            return _Solid([*self._surface(mesh)], mesh.vertices[np.unique(mesh.triangles)], mesh)
        if part.kind == "cloud":
            balls = [(self._coal.Sphere(*part.sizes), self._pin.SE3(np.eye(3), x)) for x in mesh.vertices]
            return _Solid(balls, mesh.vertices, mesh)
        if part.kind == "plane":
            plane = self._coal.Plane(np.array(part.sizes[:3]), -part.sizes[3])
            return _Solid([(plane, pose)], np.zeros((0, 3)), mesh)
        return _Solid([(getattr(self._coal, part.kind.title())(*part.sizes), pose)], mesh.vertices, mesh)

    def _poses(self, configuration: Array) -> dict[str | None, Any]:
        joints = self._pin.integrate(self._model, self._pin.neutral(self._model), configuration)
        self._pin.forwardKinematics(self._model, self._data, joints)
        return {f"link{index}" if index else None: pose for index, pose in enumerate(self._data.oMi)}

    def centre(self, body: Body, configuration: Array) -> Array:
        """Return where the origin of a body's first part is."""
        return np.array(self._poses(configuration)[body.link].act(body.parts[0].position))

    def _between(
        self, solids: tuple[_Solid, _Solid], poses: tuple[Any, Any]
    ) -> Iterator[tuple[float, Array]]:
        for outer, inner in ((0, 1), (1, 0)):
            if solids[outer].mesh.shells:
                seen = poses[outer].actInv(poses[inner])
                if solids[outer].mesh.encloses(solids[inner].points @ seen.rotation.T + seen.translation):
                    yield 0, np.zeros(3)
                    return
        mesh, (other, pose) = solids[0].mesh, solids[1].shapes[0]
        if mesh.triangles and isinstance(other, self._coal.Plane):
            seen = poses[0].actInv(poses[1] * pose)
            normal = seen.rotation @ other.n
            offset = other.d + normal @ seen.translation
            distance, direction = _to_plane(mesh.vertices[np.array(mesh.triangles)], normal, offset)
            yield distance, poses[0].rotation @ direction
            return
        for (a, pose_a), (b, pose_b) in product(solids[0].shapes, solids[1].shapes):
            result = self._coal.DistanceResult()
            distance = self._coal.distance(a, poses[0] * pose_a, b, poses[1] * pose_b, self._request, result)
            yield max(distance, 0), result.getNearestPoint2() - result.getNearestPoint1()

    def gaps(self, configuration: Array) -> list[Gap]:
        """Return the gap of each pair of bodies that is checked."""
        poses, gaps = self._poses(configuration), []
        for a, b, clearance in self._pairs:
            solids = product(self._solids[a.name], self._solids[b.name])
            found = (x for pair in solids for x in self._between(pair, (poses[a.link], poses[b.link])))
            distance, direction = min(found, key=lambda entry: entry[0])
            gaps.append(Gap(distance - clearance, frozenset((a.name, b.name)), direction))
        return gaps
