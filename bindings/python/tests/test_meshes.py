"""Robots with meshes, and their obstacles. The slider is a cube of side 1 whose centre is at x = q."""

import os
import pickle
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import ridgewalk
from ridgewalk import Robot, Scene

CORNERS = [(x, y, z) for x in (-0.5, 0.5) for y in (-0.5, 0.5) for z in (-0.5, 0.5)]
FACES = ["1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4"]
CUBE = "".join([*(f"v {x} {y} {z}\n" for x, y, z in CORNERS), *(f"f {face}\n" for face in FACES)]).encode()
MESH = "package://parts/cube.obj"
CLOUD = (
    b"ply\nformat ascii 1.0\nelement vertex 1\n"
    b"property float x\nproperty float y\nproperty float z\nend_header\n3 0 0\n"
)


def slider(base: str = "", joint: str = "") -> bytes:
    return f"""<robot name="slider"><link name="base">{base}</link>
        <link name="cube"><collision><geometry><mesh filename="{MESH}"/></geometry></collision></link>
        <joint name="q" type="prismatic"><parent link="base"/><child link="cube"/><axis xyz="1 0 0"/>
        <limit lower="-9" upper="9"/>{joint}</joint></robot>""".encode()


def copied(scene: Scene) -> Scene:
    restored: Scene = pickle.loads(pickle.dumps(scene))
    return restored


@pytest.fixture(scope="module")
def robot() -> Robot:
    return Robot(slider(), meshes={MESH: CUBE})


def test_a_pickle_needs_no_mesh_file(examples: Path, tmp_path: Path) -> None:
    folder = shutil.copytree(examples / "robots/scara", tmp_path / "scara")
    posts = Scene(Robot(folder / "scara.urdf"), folder / "posts.yaml")
    scene, start, goal = posts.read_request(folder / "swap.yaml")
    shutil.rmtree(folder)
    assert "right_post" in str(copied(scene).check_motion(start, goal).condition)
    connection, certificate = copied(scene).certified_plan(start, goal)
    assert connection.exact_path
    assert posts.check_path(connection.exact_path)
    assert certificate.verify()


def test_a_missing_mesh_stops_only_a_scene(tmp_path: Path) -> None:
    (tmp_path / "slider.urdf").write_bytes(slider())
    lost = pickle.loads(pickle.dumps(Robot(tmp_path / "slider.urdf")))
    assert (lost.missing_meshes, lost.triangle_count) == ((MESH,), 0)
    assert "packages=" in lost.notes[0]
    with pytest.raises(ridgewalk.InputError, match=r'slider\.urdf.*packages=\{"parts"'):
        Scene(lost)
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/cube.obj").write_bytes(CUBE)
    for urdf in (tmp_path / "slider.urdf", slider()):
        found = Robot(urdf, packages={"parts": tmp_path / "elsewhere"})
        assert (found.missing_meshes, found.triangle_count, found.notes) == ((), 12, ())


def test_the_jacobian_needs_no_mesh(examples: Path) -> None:
    arm = (examples / "robots/arm.urdf").read_bytes()
    meshed = Robot(arm.replace(b'<sphere radius="0.09"/>', b'<mesh filename="none.stl"/>'))
    assert meshed.missing_meshes == ("none.stl",)
    assert meshed.jacobian().source == Robot(arm).jacobian().source


def test_a_pickle_holds_the_expansion_of_xacro(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "slider.xacro").write_text("<robot/>")
    (tmp_path / "expanded").write_bytes(slider())
    (tmp_path / "xacro").write_text(f"#!/bin/sh\ncat '{tmp_path}/expanded'\n")
    (tmp_path / "xacro").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    expanded = Robot(tmp_path / "slider.xacro", meshes={MESH: CUBE})
    monkeypatch.setenv("PATH", str(tmp_path / "none"))
    assert copied(Scene(expanded)).joints == ("q",)
    with pytest.raises(ridgewalk.InputError, match="pip install xacro"):
        Robot(tmp_path / "slider.xacro")


@pytest.mark.parametrize(
    ("name", "data", "reach"),
    [
        ("plate.obj", b"v 3 -1 -1\nv 3 1 -1\nv 3 0 1\nf 1 2 3\n", "2.5"),
        ("cloud.ply", CLOUD, "2.25"),
        ("room.scene", b"room\n* ball\n1\nsphere\n1\n3 0 0\n0 0 0 1\n0 0 0 0\n.\n", "1.5"),
    ],
)
def test_obstacles_come_from_files_or_bytes(
    robot: Robot, tmp_path: Path, name: str, data: bytes, reach: str
) -> None:
    (tmp_path / name).write_bytes(data)
    last = Fraction(reach) - Fraction(1, 8)
    for file in (tmp_path / name, str(tmp_path / name), (name, data)):
        scene = copied(Scene(robot, obstacles=[file], point_radius="1/4", obstacle_clearance="1/8"))
        assert [last - Fraction(1, 1000)] in scene
        assert [last + Fraction(1, 1000)] not in scene


def test_contacts_at_the_start_can_be_ignored() -> None:
    ball = '<collision><geometry><sphere radius="1"/></geometry></collision>'
    scene = Scene(Robot(slider(base=ball), meshes={MESH: CUBE}))
    [contact] = scene.contacts([1.25])
    assert (contact.body, contact.other, contact.is_obstacle) == ("cube", "base", False)
    assert contact.depth == pytest.approx(0.25)
    with pytest.raises(ridgewalk.NotInSetError):
        scene.plan([1.25], [-3])
    assert not scene.ignoring_contacts_at([3]).plan([3], [-3])
    connection = copied(scene.ignoring_contacts_at([1.25])).plan([1.25], [-3])
    assert connection
    assert connection.notes == ("bodies that touch at the start are not checked: `base` with `cube`",)


def test_soft_limits_apply_and_are_noted() -> None:
    limited = slider(joint='<safety_controller soft_lower_limit="-1" soft_upper_limit="1"/>')
    soft, hard = (Scene(Robot(limited, meshes={MESH: CUBE}), hard_limits=flag) for flag in (False, True))
    assert ([2] in soft, [2] in copied(hard)) == (False, True)
    assert (soft.notes, hard.notes) == (("soft limits apply to the joints: `q`",), ())


def test_the_columns_of_a_path_are_matched_by_name(robot: Robot) -> None:
    assert Scene(robot).read_path(b"time,q\n0,0.5\n1,2\n") == ((Fraction(1, 2),), (Fraction(2),))


def test_wrong_geometry_is_named(robot: Robot) -> None:
    with pytest.raises(ridgewalk.InputError, match=r"cube\.obj"):
        Robot(slider(), meshes={MESH: b"f 1 2 3\n"})
    with pytest.raises(ridgewalk.InputError, match=r"cloud\.ply"):
        Scene(robot, obstacles=[("cloud.ply", CLOUD[:-4])])
    for wrong in ("cloud.ply", [CLOUD]):
        with pytest.raises(TypeError, match="list of files"):
            Scene(robot, obstacles=wrong)  # type: ignore[arg-type]
    with pytest.raises(ridgewalk.LimitError, match="clearance"):
        Scene(robot, obstacle_clearance="1e-50000")


def test_a_pickle_from_before_meshes_loads() -> None:
    # It holds the example arm among its posts, with a clearance of 0.009, after the request to swing.
    scene, connection = pickle.loads((Path(__file__).parent / "scene-1.pickle").read_bytes())
    assert scene.joints == ("turret", "shoulder", "elbow")
    assert [1, 0, 0] in scene
    assert "posts" in scene.check_motion([-1, 1.2, 0.3], [1, 1.2, 0.3]).condition
    assert scene.check_path(connection.exact_path)
    assert connection.notes == ()
