"""A folder of MotionBenchMaker problems, and the times of `benches/plan.rs` on them."""

from pathlib import Path

from . import tools
from .settings import BenchError, Settings

# A scene and its request.
Problem = tuple[Path, Path]


def robot(folder: Path) -> list[Path]:
    """Return the URDF and the SRDF file."""
    files = [*folder.glob("*.urdf"), *folder.glob("*.srdf")]
    if [file.suffix for file in files] != [".urdf", ".srdf"]:
        raise BenchError(f"{folder} must hold one URDF and one SRDF file")
    return files


def find(folder: Path) -> list[Problem]:
    """List the problems. Each subfolder is a scenario."""
    requests = sorted(folder.glob("*/request*.yaml"))
    if not requests:
        raise BenchError(f"{folder} must hold requests in subfolders")
    return [(request.with_name(request.name.replace("request", "scene")), request) for request in requests]


def plan_times(settings: Settings, folder: Path, problems: list[Problem]) -> list[list[float]]:
    """Return the milliseconds for each problem and seed, with the robot in a folder."""
    cargo = ["cargo", "bench", "--quiet", "--locked", "--bench", "plan", "--"]
    program = [str(settings.plan_binary)] if settings.plan_binary else cargo
    lines = tools.output_of(*program, *robot(folder), *(file for problem in problems for file in problem))
    return [[*map(float, line.split())] for line in lines.splitlines()]
