"""The command line: `make mutants MUTANTS=--help`."""

import argparse
import math
import sys
from pathlib import Path

from .build import KERNEL, MutantError, build, sources
from .trial import hunt, survey

SURVIVORS = Path(__file__).with_name("survivors.txt")


def excused() -> set[str]:
    """Read the list of survivors. Each paragraph starts with its reason, in comments."""
    names = set()
    for paragraph in SURVIVORS.read_text().strip().split("\n\n"):
        if not paragraph.startswith("#"):
            raise MutantError(f"{SURVIVORS.name} gives no reason for {paragraph.splitlines()[0]}")
        names |= {line for line in paragraph.splitlines() if not line.startswith("#")}
    return names


def main() -> None:
    """Try the mutants, and fail unless the survivors are just the listed ones."""
    parser = argparse.ArgumentParser(prog="make mutants", description="Mutation testing of the kernel.")
    add = parser.add_argument
    add("only", nargs="*", metavar="TEXT", help="only the mutants whose names hold one of these")
    add("--list", action="store_true", help="print the mutants, and run nothing")
    add("--listed", action="store_true", help=f"also try those in {SURVIVORS.name}, which should survive")
    add("--patience", type=float, default=math.inf, metavar="SECONDS", help="of tests for one mutant")
    arguments = parser.parse_args()

    kernel, listed = sources(), excused()
    places = {m.name: f"{KERNEL / source.path}:{m.line}" for source in kernel for m in source.mutants}
    numbers = {name: number for number, name in enumerate(places)}
    chosen = [name for name in places if any(text in name for text in arguments.only or [""])]
    if not chosen:
        parser.error("no mutant has such a name")
    if arguments.list:
        print("\n".join(chosen))
        return

    tests = survey(build(kernel, numbers))
    print(
        f"{len(tests)} tests take {sum(test.seconds for test in tests):.1f} s without a mutant.", flush=True
    )
    tried = {name: numbers[name] for name in chosen if arguments.listed or name not in listed}
    killed, complaints = 0, len(listed - places.keys())
    for name in sorted(listed - places.keys()):
        print(f"listed, but no mutant\n{name}")
    for name, dead in hunt(tests, tried, arguments.patience):
        killed += dead
        if dead == (name in listed):
            reached = any(numbers[name] in test.reached for test in tests)
            verdict = (
                "listed, but killed" if dead else "survives" if reached else "changes no value in any test"
            )
            print(f"{places[name]}: {verdict}\n{name}", flush=True)
            complaints += 1
    print(f"{len(chosen)} mutants: {killed} killed, {len(listed.intersection(chosen))} listed with a reason.")
    if complaints:
        raise MutantError(f"{complaints} need a test, or a change in {SURVIVORS.name}")


if __name__ == "__main__":
    try:
        main()
    except MutantError as error:
        sys.exit(f"error: {error}")
