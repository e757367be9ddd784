"""What every section is given."""

from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class BenchError(Exception):
    """A tool is missing or gave a wrong answer, so that no figure can be trusted."""


@dataclass(frozen=True)
class Settings:
    """The choices of the command line."""

    binary: Path
    patterns: list[str]
    time_limit: float
    repeats: int
    problems: Path | None = None
    robots: Path | None = None
    plan_binary: Path | None = None
