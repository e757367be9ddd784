"""Runs the command under a limit on its processor time, so that a loaded machine changes no verdict."""

import json
import re
import resource
import shlex
import signal
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from benches.harness.ridgewalk import UNDECIDED

MEMORY_BYTES = 4 << 30
# A process that waits for ever uses no processor time.
WAITING_SECONDS = 600
OUT_OF_TIME = "the limit on processor time"

Answer = dict[str, Any]


class WrongError(Exception):
    """An answer contradicts what is known."""


class CrashError(Exception):
    """The command panicked, was killed, or refused good input."""


class UndecidedError(Exception):
    """There is no answer to judge."""


def require(condition: bool, fault: str) -> None:
    """Call an answer wrong unless the condition holds."""
    if not condition:
        raise WrongError(fault)


def same(what: str, given: object, known: object) -> None:
    """Compare a field with its known value."""
    require(given == known, f"{what} is {given}, and should be {known}")


@dataclass
class Session:
    """The commands of one instance."""

    binary: Path
    z3: Path
    seconds: float
    # The commands run here, and it is removed after them.
    folder: Path
    flags: list[str] = field(default_factory=list)
    history: list[str] = field(default_factory=list)

    def write(self, name: str, text: str) -> str:
        """Make a file for the commands, and return its name."""
        self.history.append(f"printf {shlex.quote(text.encode('unicode_escape').decode())} > {name}")
        (self.folder / name).write_text(text)
        return name

    def execute(self, *command: str, stdin: str = "") -> subprocess.CompletedProcess[str]:
        """Run any program within the limits."""

        def confine() -> None:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
            signal.setitimer(signal.ITIMER_PROF, self.seconds)

        self.history.append((f"echo {shlex.quote(stdin)} | " if stdin else "") + shlex.join(command))
        try:
            return subprocess.run(
                command,
                cwd=self.folder,
                input=stdin,
                capture_output=True,
                text=True,
                timeout=WAITING_SECONDS + self.seconds,
                preexec_fn=confine,
                check=False,
            )
        except subprocess.TimeoutExpired as error:
            raise CrashError("it hangs") from error

    def ask(self, *arguments: str, stdin: str = "") -> Answer:
        """Return the one answer of a command."""
        [answer] = self.ask_all(*arguments, stdin=stdin)
        return answer

    def ask_all(self, *arguments: str, stdin: str) -> list[Answer]:
        """Return the answers of Ridgewalk. With exit code 1 it has rejected its own work, which is wrong."""
        result = self.execute(str(self.binary), *arguments, "--json", "--threads=1", *self.flags, stdin=stdin)
        if result.returncode == -signal.SIGPROF:
            raise UndecidedError(OUT_OF_TIME)
        # The command turns a panic into "undecided".
        if result.returncode not in (0, 1, UNDECIDED) or "internal error" in result.stdout:
            raise CrashError(
                f"exit code {result.returncode}: {(result.stderr or result.stdout).strip()[:400]}"
            )
        answers: list[Answer] = [json.loads(line) for line in result.stdout.splitlines()]
        if result.returncode == UNDECIDED:
            reason = next(answer["reason"] for answer in answers if "reason" in answer)
            raise UndecidedError(re.sub(r" near \(.*?\)|(?<= )\d\S* ", "", re.split("[;:]", reason)[0]))
        require(result.returncode == 0, f"`{arguments[0]}` says {result.stdout.strip()[:400]}")
        return answers
