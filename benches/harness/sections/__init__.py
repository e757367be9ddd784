"""The sections. To add one, write a module with a `report` function and list it here."""

from collections.abc import Callable

from ..settings import Settings
from . import (
    certificates,
    flow,
    formulas,
    formulations,
    growth,
    invariants,
    meshes,
    peers,
    planning,
    query,
    symmetric,
    threads,
)

SECTIONS: dict[str, Callable[[Settings], None]] = {
    "peers": peers.report,
    "threads": threads.report,
    "growth": growth.report,
    "flow": flow.report,
    "query": query.report,
    "symmetric": symmetric.report,
    "planning": planning.report,
    "meshes": meshes.report,
    "formulas": formulas.report,
    "certificates": certificates.report,
    "invariants": invariants.report,
    "formulations": formulations.report,
}

# The search for msolve's best formulation is slow, and its outcome is kept in `cases.json`.
DEFAULT = [name for name in SECTIONS if name != "formulations"]
