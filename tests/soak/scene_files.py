"""Writes a scene as the files and flags of a command."""

import json
from collections.abc import Iterable
from random import Random
from typing import Any

from .command import Session
from .meshes import Array, Triangle
from .scenes import Body, Part, Scene


def _words(numbers: Iterable[float]) -> str:
    return " ".join(repr(float(number)) for number in numbers)


def _geometry_file(name: str, vertices: Array, triangles: list[Triangle]) -> str:
    points, count = [_words(vertex) for vertex in vertices], len(vertices)
    if name.endswith(".obj"):
        lines = [f"v {point}" for point in points] + [f"f {a + 1} {b + 1} {c + 1}" for a, b, c in triangles]
    elif name.endswith(".stl"):
        loops = ("".join(f"vertex {points[index]}\n" for index in triangle) for triangle in triangles)
        facets = (f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet" for loop in loops)
        lines = ["solid", *facets, "endsolid"]
    elif name.endswith(".ply"):
        properties = (f"property double {axis}" for axis in "xyz")
        lines = ["ply", "format ascii 1.0", f"element vertex {count}", *properties, "end_header", *points]
    else:
        lines = ["VERSION 0.7", "FIELDS x y z", "SIZE 8 8 8", "TYPE F F F", "COUNT 1 1 1", f"WIDTH {count}"]
        lines += ["HEIGHT 1", f"POINTS {count}", "DATA ascii", *points]
    return "\n".join(lines) + "\n"


def _origin(position: Array, angles: Array) -> str:
    return f'<origin xyz="{_words(position)}" rpy="{_words(angles)}"/>'


def _collision(random: Random, session: Session, name: str, part: Part) -> str:
    if part.kind == "mesh":
        name += random.choice([".obj", ".stl"])
        session.write(name, _geometry_file(name, part.mesh.vertices, part.mesh.triangles))
        attributes = f'filename="{name}" scale="{_words(part.scale)}"'
    elif part.kind == "box":
        attributes = f'size="{_words(part.sizes)}"'
    else:
        pairs = zip(("radius", "length"), part.sizes, strict=False)
        attributes = " ".join(f'{key}="{size}"' for key, size in pairs)
    shape = f"<geometry><{part.kind} {attributes}/></geometry>"
    return f"<collision>{_origin(part.position, part.angles)}{shape}</collision>"


def urdf(scene: Scene, collisions: dict[str, str]) -> str:
    """Write the robot, given the collision elements of the links that have some."""
    names = [f"link{index}" for index in range(len(scene.joints) + 1)]
    elements = [f'<link name="{name}">{collisions.get(name, "")}</link>' for name in names]
    for index, joint in enumerate(scene.joints):
        elements.append(
            f'<joint name="joint{index}" type="{joint.kind}">'
            f'<parent link="{names[index]}"/><child link="{names[index + 1]}"/>'
            f'{_origin(joint.position, joint.angles)}<axis xyz="{_words(joint.axis)}"/>'
            f'<limit lower="{-joint.limit}" upper="{joint.limit}" effort="1" velocity="1"/></joint>'
        )
    return "\n".join(['<robot name="random">', *elements, "</robot>\n"])


def _collision_object(body: Body) -> dict[str, Any]:
    [part] = body.parts
    shape: dict[str, Any]
    if part.kind == "mesh":
        triangles = [{"vertex_indices": triangle} for triangle in part.mesh.triangles]
        keys, shape = (
            ("meshes", "mesh_poses"),
            {"vertices": part.mesh.vertices.tolist(), "triangles": triangles},
        )
    elif part.kind == "plane":
        keys, shape = ("planes", "plane_poses"), {"coef": part.sizes}
    else:
        dimensions = part.sizes if part.kind == "box" else part.sizes[::-1]
        keys, shape = ("primitives", "primitive_poses"), {"type": part.kind, "dimensions": dimensions}
    pose = {"position": part.position.tolist(), "orientation": part.quaternion()}
    return {"id": body.name, "header": {"frame_id": body.link or "link0"}, keys[0]: [shape], keys[1]: [pose]}


def arguments(random: Random, session: Session, scene: Scene) -> list[str]:
    """Write all the files, and return the arguments that name them."""
    collisions, held, objects = {}, [], []
    flags = [f"--clearance={scene.clearance}", f"--obstacle-clearance={scene.obstacle_clearance}"]
    for body in scene.bodies:
        if body.link == body.name:
            parts = enumerate(body.parts)
            collisions[body.name] = "".join(
                _collision(random, session, f"{body.name}-{k}", p) for k, p in parts
            )
        elif body.link:
            held.append({"link_name": body.link, "object": _collision_object(body)})
        elif "." in body.name:
            [part] = body.parts
            text = _geometry_file(body.name, part.mesh.vertices + part.position, part.mesh.triangles)
            flags.append(f"--obstacles={session.write(body.name, text)}")
            flags += [f"--point-radius={radius}" for radius in part.sizes]
        else:
            objects.append(_collision_object(body))
    world = {"robot_state": {"attached_collision_objects": held}, "world": {"collision_objects": objects}}
    flags.append(f"--scene={session.write('scene.yaml', json.dumps(world))}")
    return [session.write("robot.urdf", urdf(scene, collisions)), *flags]
