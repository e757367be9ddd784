"""The command line: `python3 -m benches.harness --help`."""

import argparse
import os
import sys
from pathlib import Path

from . import cases, tools
from .sections import DEFAULT, SECTIONS
from .settings import BenchError, Settings


def main() -> None:
    """Run the chosen sections."""
    parser = argparse.ArgumentParser(prog="python3 -m benches.harness", description="Benchmarks.")
    add = parser.add_argument
    add("sections", nargs="*", help=f"of {', '.join(SECTIONS)} (default: {', '.join(DEFAULT)})")
    add("--case", action="append", default=[], metavar="PATTERN", help="only these, as in 'dense-*'")
    add("--time-limit", type=float, default=60, metavar="SECONDS", help="for each run (default: 60)")
    add("--repeats", type=int, default=5, metavar="N", help="the most runs of a command (default: 5)")
    add("--binary", type=Path, metavar="FILE", help="time this ridgewalk, and build none")
    add("--problems", type=Path, metavar="FOLDER", help="MotionBenchMaker problems for a robot of spheres")
    add("--robots", type=Path, metavar="FOLDER", help="such a folder for each robot with meshes")
    add("--plan-binary", type=Path, metavar="FILE", help="time this build of benches/plan.rs")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.sections if name not in SECTIONS]:
        parser.error(f"no section {unknown[0]}; choose from {', '.join(SECTIONS)}")
    if unmatched := [pattern for pattern in arguments.case if not cases.matching([pattern])]:
        parser.error(f"no case matches {unmatched[0]}")
    if arguments.time_limit <= 0 or arguments.repeats < 1:
        parser.error("the time limit and the repeats must be positive")

    binary = arguments.binary.resolve() if arguments.binary else tools.ridgewalk()
    paths = [
        path and path.resolve() for path in (arguments.problems, arguments.robots, arguments.plan_binary)
    ]
    settings = Settings(binary, arguments.case, arguments.time_limit, arguments.repeats, *paths)
    print(f"{tools.processor()}, {os.cpu_count()} cores. The time limit is {settings.time_limit:g} s.")
    print(f"Wall times of whole processes: the median of the runs (at most {settings.repeats}).")
    for name in arguments.sections or DEFAULT:
        SECTIONS[name](settings)


if __name__ == "__main__":
    try:
        main()
    except BenchError as error:
        sys.exit(f"error: {error}")
