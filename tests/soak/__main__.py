"""The command line: `make soak SOAK=--help`."""

import argparse
import os
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from random import Random

from benches.harness import tools
from benches.harness.settings import BenchError

from .command import CrashError, Session, UndecidedError, WrongError
from .families import FAMILIES
from .report import CRASH, RIGHT, UNDECIDED, WRONG, Outcome, summarise

VERDICTS = {WrongError: WRONG, CrashError: CRASH, UndecidedError: UNDECIDED}


def attempt(binary: Path, z3: Path, seconds: float, seed: int, instance: tuple[str, int]) -> Outcome:
    """Draw an instance from the seed, its family and its number alone, and judge the answers."""
    family, number = instance
    random, before = Random(f"{seed} {family} {number}"), sum(os.times()[:4])
    verdict, cause = RIGHT, "as known"
    try:
        with tempfile.TemporaryDirectory() as folder:
            session = Session(binary, z3, seconds, Path(folder), [f"--seed={random.randrange(100)}"])
            FAMILIES[family][1](random, session)
    except (WrongError, CrashError, UndecidedError) as error:
        verdict, cause = VERDICTS[type(error)], str(error)
    except (KeyError, ValueError) as error:
        verdict, cause = CRASH, f"the answer cannot be read: {error!r}"
    return Outcome(family, number, verdict, cause, session.history, sum(os.times()[:4]) - before)


def schedule(families: list[str], count: int) -> list[tuple[str, int]]:
    """Let the families take turns by their shares."""
    numbers: Counter[str] = Counter()
    instances = []
    for family in islice(cycle([name for name in families for _ in range(FAMILIES[name][0])]), count):
        instances.append((family, numbers[family]))
        numbers[family] += 1
    return instances


def main() -> None:
    """Run the instances, and fail on a wrong answer or a crash."""
    parser = argparse.ArgumentParser(prog="make soak", description="Looks for wrong answers.")
    add = parser.add_argument
    add("--binary", type=Path, metavar="FILE", help="test this ridgewalk, and build none")
    add("--seed", type=int, default=0, metavar="N", help="chooses the instances (default: 0)")
    add("--count", type=int, default=5000, metavar="N", help="the number of instances (default: 5000)")
    add("--family", action="append", choices=FAMILIES, metavar="NAME", help=f"of {', '.join(FAMILIES)}")
    add("--instance", type=int, metavar="N", help="only this instance of each family, with its commands")
    add("--jobs", type=int, default=os.cpu_count() or 1, metavar="N", help="(default: all cores)")
    add("--time-limit", type=float, default=1, metavar="SECONDS", help="of CPU for a command (default: 1)")
    add("--show-undecided", action="store_true", help="print the commands of the undecided too")
    arguments = parser.parse_args()
    if min(arguments.time_limit, arguments.count, arguments.jobs) <= 0:
        parser.error("the time limit, the count and the jobs must be positive")

    families = arguments.family or [*FAMILIES]
    instances = schedule(families, arguments.count)
    shown = {WRONG, CRASH, UNDECIDED} if arguments.show_undecided else {WRONG, CRASH}
    if arguments.instance is not None:
        instances, shown = [(name, arguments.instance) for name in families], {RIGHT, *VERDICTS.values()}
    binary = arguments.binary.resolve() if arguments.binary else tools.ridgewalk()
    if not os.access(binary, os.X_OK):
        parser.error(f"{binary} is not a program")
    work = partial(attempt, binary, tools.z3(), arguments.time_limit, arguments.seed)
    print(f"{tools.processor()}. Seed {arguments.seed}, {arguments.time_limit:g} s of CPU for a command.")
    outcomes, start = [], time.monotonic()
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for outcome in pool.map(work, instances):
            outcomes.append(outcome)
            if outcome.verdict in shown:
                outcome.show(arguments.seed)
    summarise(outcomes)
    print(f"\n{time.monotonic() - start:.0f} s with {arguments.jobs} jobs.")
    sys.exit(any(outcome.verdict in (WRONG, CRASH) for outcome in outcomes))


if __name__ == "__main__":
    try:
        main()
    except BenchError as error:
        sys.exit(f"error: {error}")
