"""Robots with meshes beside their sphere models, the loading of meshes, and a plan among many points."""

import math
import statistics
import struct
import sys
import tempfile
from pathlib import Path
from random import Random

from .. import problems, ridgewalk, table
from ..measure import measure
from ..settings import ROOT, BenchError, Settings

SCARA = ROOT / "examples/robots/scara"
POINTS = 100_000
# The generated torus has twice their product in triangles.
RINGS, SECTORS = 400, 500

# Prints the seconds that Pinocchio and Coal take once they are imported, and the number of triangles.
PEER = """
import os, sys, time, pinocchio as pin
urdf, start = sys.argv[1], time.perf_counter()
model = pin.buildModelFromUrdf(urdf)
shapes = pin.buildGeomFromUrdf(model, urdf, pin.COLLISION, package_dirs=[os.path.dirname(urdf)])
print(time.perf_counter() - start, sum(getattr(x.geometry, "num_tris", 0) for x in shapes.geometryObjects))
"""


def _paths(settings: Settings, with_spheres: Path, with_meshes: Path) -> None:
    found = problems.find(with_meshes)
    times = [problems.plan_times(settings, folder, found) for folder in (with_spheres, with_meshes)]
    table.heading(
        "Meshes beside spheres",
        "Milliseconds from a loaded scene to a proved path, on one thread, for the same problems and seeds.",
    )
    table.header("scenario", "spheres, median", "most", "meshes, median", "most", "ratio of medians")
    scenarios = [scene.parent.name for scene, _ in found]
    for name in [*sorted({*scenarios}), "all"]:
        chosen = [index for index, scenario in enumerate(scenarios) if name in (scenario, "all")]
        runs = [[time for index in chosen for time in model[index]] for model in times]
        figures = [summary(run) for run in runs for summary in (statistics.median, max)]
        table.row(name, *map(table.figure, [*figures, figures[2] / figures[0]]))


def _torus(folder: Path) -> Path:
    """Write a robot whose one mesh is a rippled torus, in binary STL."""

    def vertex(ring: int, sector: int) -> tuple[float, float, float]:
        u, v = math.tau * (ring % RINGS) / RINGS, math.tau * (sector % SECTORS) / SECTORS
        tube = 0.1 + 0.01 * math.sin(7 * u) * math.sin(11 * v)
        radius = 0.3 + tube * math.cos(u)
        return radius * math.cos(v), radius * math.sin(v), tube * math.sin(u)

    records = [struct.pack("<80xI", 2 * RINGS * SECTORS)]
    for i in range(RINGS):
        for j in range(SECTORS):
            a, b, c, d = vertex(i, j), vertex(i, j + 1), vertex(i + 1, j + 1), vertex(i + 1, j)
            records += [struct.pack("<12x9f2x", *a, *b, *c), struct.pack("<12x9f2x", *a, *c, *d)]
    (folder / "torus.stl").write_bytes(b"".join(records))
    (folder / "torus.urdf").write_text(
        '<robot name="torus"><link name="base"/><link name="ring"><collision><geometry>'
        '<mesh filename="torus.stl"/></geometry></collision></link>'
        '<joint name="turn" type="continuous"><parent link="base"/><child link="ring"/></joint></robot>'
    )
    return folder / "torus.urdf"


def _loading(settings: Settings, robots: list[Path]) -> None:
    table.heading(
        "Loading",
        "`ridgewalk robot` on one thread, as a whole process. The peer is Pinocchio with Coal on the same"
        " files. Its time leaves out the start of Python and the imports, and its memory includes them.",
    )
    table.header("robot", "triangles", "seconds", "MB", "peer, triangles", "seconds", "MB")
    for urdf in robots:
        ours = measure([settings.binary, "robot", urdf, "--json", "--threads=1"], settings)
        peer = measure([sys.executable, "-c", PEER, urdf], settings)
        if failed := [run for run in (ours, peer) if not run.finished]:
            raise BenchError(f"{urdf} was not loaded: {failed[0].stderr}")
        seconds, triangles = peer.stdout.split()[-2:]
        figures = ridgewalk.answer(ours)["triangles"], table.seconds(ours), table.megabytes(ours)
        table.row(urdf.stem, *figures, triangles, table.figure(float(seconds)), table.megabytes(peer))


def _scan(file: Path) -> None:
    """Write noisy points on the two posts of the SCARA example, and on a table under it, in binary PLY."""
    random, records = Random(0), []
    for index in range(POINTS):
        angle, radius, y = (
            random.uniform(0, math.tau),
            random.gauss(0.017, 0.0005),
            random.choice([-0.3, 0.3]),
        )
        on_post = 0.5 + radius * math.cos(angle), y + radius * math.sin(angle), random.uniform(0, 0.25)
        on_table = random.uniform(-0.8, 0.8), random.uniform(-0.8, 0.8), random.gauss(-0.01, 0.0005)
        records.append(struct.pack("<3f", *(on_post if index % 2 else on_table)))
    properties = "".join(f"property float {axis}\n" for axis in "xyz")
    header = f"ply\nformat binary_little_endian 1.0\nelement vertex {POINTS}\n{properties}end_header\n"
    file.write_bytes(header.encode() + b"".join(records))


def _cloud(settings: Settings, folder: Path) -> None:
    table.heading(
        "A point cloud",
        "`ridgewalk plan` for the SCARA example, as a whole process on one thread. Its posts and a table are"
        " given as points of radius 2 mm. The fork must leave one post and go around the other.",
    )
    table.header("points", "segments", "seconds", "MB")
    _scan(folder / "scan.ply")
    files = f"--request={SCARA / 'swap.yaml'}", f"--obstacles={folder / 'scan.ply'}", "--point-radius=0.002"
    run = measure([settings.binary, "plan", SCARA / "scara.urdf", *files, "--json", "--threads=1"], settings)
    segments = len(ridgewalk.answer(run).get("path", [])) - 1
    if run.code is not None and segments < 2:
        raise BenchError(f"the path among the points must bend, but the answer is {run.stdout or run.stderr}")
    table.row(POINTS, segments if run.finished else None, table.seconds(run), table.megabytes(run))


def report(settings: Settings) -> None:
    """Print the tables. The real robots are left out unless their folders are given."""
    robots = sorted(settings.robots.glob("*/*.urdf")) if settings.robots else []
    if settings.robots and settings.problems:
        name = problems.robot(settings.problems)[1].stem
        _paths(settings, settings.problems, settings.robots / name)
    with tempfile.TemporaryDirectory() as folder:
        _loading(settings, [*robots, _torus(Path(folder))])
        _cloud(settings, Path(folder))
