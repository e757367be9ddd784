"""Runs the tests: once as they are, and then for each mutant those in which it changes a value."""

import json
import math
import os
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .build import SCRATCH, MutantError

# The test that killed each mutant in the last run. It is tried first.
KILLERS = SCRATCH / "killers.json"
MEMORY_KIB = 4 << 20


@dataclass(frozen=True)
class Test:
    """A test, its processor time, and the numbers of the mutants that it reaches."""

    program: Path
    name: str
    seconds: float
    reached: frozenset[int]


def run(program: Path, test: str, switch: dict[str, str], seconds: float) -> tuple[bool, float]:
    """Return whether a test passes within a limit on processor time, and the time that it takes."""
    limited = f'ulimit -c 0; ulimit -t {math.ceil(seconds)}; ulimit -v {MEMORY_KIB}; exec "$@"'
    process = subprocess.Popen(
        ["sh", "-c", limited, "sh", str(program), "--exact", test],
        cwd=SCRATCH,
        env={**os.environ, "PROPTEST_MAX_SHRINK_ITERS": "0", "RUST_BACKTRACE": "0", **switch},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, process.returncode, usage = os.wait4(process.pid, 0)
    return process.returncode == 0, usage.ru_utime + usage.ru_stime


def names(program: Path, modules: tuple[str, ...]) -> list[str]:
    """Return the tests in these modules, or all if none is named."""
    listing = subprocess.run(
        [program, "--list", "--format", "terse", *modules], capture_output=True, text=True, check=True
    )
    return [line.removesuffix(": test") for line in listing.stdout.splitlines()]


def survey(suites: dict[Path, tuple[str, ...]]) -> list[Test]:
    """Run every test without a mutant, and return them fastest first."""
    tests, log = [], SCRATCH / "reached.log"
    for program, name in ((own, name) for own, modules in suites.items() for name in names(own, modules)):
        log.write_text("")
        passed, seconds = run(program, name, {"MUTANT_LOG": str(log)}, 600)
        if not passed:
            raise MutantError(f"{name} fails without a mutant")
        tests.append(Test(program, name, seconds, frozenset(map(int, log.read_text().split()))))
    return sorted(tests, key=lambda test: test.seconds)


def hunt(tests: list[Test], numbers: dict[str, int], patience: float) -> Iterator[tuple[str, bool]]:
    """Yield each mutant, and whether a test fails on it.

    A mutant survives once the tests that passed take `patience` seconds. One that makes a test run on and on
    is killed.
    """
    killers: dict[str, str] = json.loads(KILLERS.read_text()) if KILLERS.exists() else {}
    for name, number in numbers.items():
        reaching = [test for test in tests if number in test.reached]
        reaching.sort(key=lambda test: test.name != killers.get(name))
        killers.pop(name, None)
        spent = 0.0
        for test in reaching:
            if not run(test.program, test.name, {"MUTANT": str(number)}, 2 + 10 * test.seconds)[0]:
                killers[name] = test.name
            spent += test.seconds
            if name in killers or spent > patience:
                break
        KILLERS.write_text(json.dumps(killers, indent=0))
        yield name, name in killers
