"""Builds the tests once, on a copy of the kernel that holds every mutant."""

import json
import os
import subprocess
from pathlib import Path

from . import guards, terms
from .source import Source

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = ROOT / "target" / "mutants"
KERNEL = Path("certify/src")
# These choose instructions or make proposals, and prove nothing.
SPARED = ("arithmetic/dispatch.rs", "geometry/propose/")
# What the workspace needs besides the kernel.
LINKED = ("README.md", "benches", "bindings", "crates", "docs", "examples", "src", "tests")
# Evidence on strata and tori takes a search to make, so its checkers are tested from the library.
SUITES = {
    "kernel": (),
    "it": ("certificates::strata::", "certificates::forgeries::", "certificates::torus::"),
}


class MutantError(Exception):
    """The run cannot go on."""


def sources() -> list[Source]:
    """Read the kernel, and find its mutants."""
    found = []
    for path in sorted((ROOT / KERNEL).rglob("*.rs")):
        source = Source(path.relative_to(ROOT / KERNEL).as_posix(), path.read_bytes())
        if source.root.has_error:
            raise MutantError(f"{path} cannot be parsed")
        if not source.path.startswith(SPARED):
            guards.find(source)
            terms.find(source)
        found.append(source)
    return found


def copy(kernel: list[Source], numbers: dict[str, int]) -> None:
    """Bring the copy up to date. A file that is the same is not touched, so that cargo can skip it."""
    files = {Path(name): (ROOT / name).read_bytes() for name in ("Cargo.toml", "Cargo.lock")}
    for path in (ROOT / "certify").rglob("*"):
        if path.is_file():
            files[path.relative_to(ROOT)] = path.read_bytes()
    files.update({KERNEL / source.path: source.rewritten(numbers) for source in kernel})
    files[KERNEL / "lib.rs"] += b"mod mutant;\n"
    files[KERNEL / "mutant.rs"] = Path(__file__).with_name("switch.rs").read_bytes()
    for path, content in files.items():
        target = SCRATCH / path
        if not target.exists() or target.read_bytes() != content:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)
    for name in LINKED:
        if not (SCRATCH / name).is_symlink():
            (SCRATCH / name).symlink_to(os.path.relpath(ROOT / name, SCRATCH))


def build(kernel: list[Source], numbers: dict[str, int]) -> dict[Path, tuple[str, ...]]:
    """Return the programs that run the tests, each with the modules that it is to run."""
    copy(kernel, numbers)
    command = ["cargo", "test", "--quiet", "--no-run", "--message-format", "json"]
    command += [f"--test={suite}" for suite in SUITES]
    environment = {
        **os.environ,
        "CARGO_TARGET_DIR": str(SCRATCH / "target"),
        "CARGO_INCREMENTAL": "1",
        "CARGO_PROFILE_TEST_OPT_LEVEL": "1",
        "CARGO_PROFILE_TEST_CODEGEN_UNITS": "256",
        "CARGO_PROFILE_TEST_LTO": "off",
    }
    run = subprocess.run(
        command, cwd=SCRATCH, env=environment, stdout=subprocess.PIPE, text=True, check=False
    )
    messages = [json.loads(line) for line in run.stdout.splitlines()]
    if run.returncode != 0:
        errors = [m["message"]["rendered"] for m in messages if m.get("message", {}).get("level") == "error"]
        raise MutantError("".join([f"the copy in {SCRATCH} does not compile\n", *errors]))
    built = {m["target"]["name"]: Path(m["executable"]) for m in messages if m.get("executable")}
    return {built[suite]: modules for suite, modules in SUITES.items()}
