"""Proves whether two points can be joined inside a set given by polynomial conditions.

>>> ring = Set("1 < x^2 + y^2 < 4")
>>> ring.components().count
1
>>> ring.connected([1.5, 0], [-1.5, 0]).answer
'connected'
"""

from . import _native
from ._answers import (
    Component,
    Components,
    Connection,
    Contact,
    Edge,
    Elimination,
    Endpoint,
    Euler,
    Interval,
    PathCheck,
    Projection,
    RoutingPoint,
    Sample,
    Signs,
    Verification,
    Witness,
)
from ._certificate import Certificate
from ._errors import (
    Cancelled,
    Error,
    InputError,
    LimitError,
    NotInSetError,
    ParseError,
    TimeLimit,
    Undecided,
)
from ._options import Options
from ._picture import Picture
from ._roadmap import Roadmap
from ._robot import Robot
from ._scene import Scene
from ._set import Set

__version__: str = _native.VERSION
__all__ = [
    "Cancelled",
    "Certificate",
    "Component",
    "Components",
    "Connection",
    "Contact",
    "Edge",
    "Elimination",
    "Endpoint",
    "Error",
    "Euler",
    "InputError",
    "Interval",
    "LimitError",
    "NotInSetError",
    "Options",
    "ParseError",
    "PathCheck",
    "Picture",
    "Projection",
    "Roadmap",
    "Robot",
    "RoutingPoint",
    "Sample",
    "Scene",
    "Set",
    "Signs",
    "TimeLimit",
    "Undecided",
    "Verification",
    "Witness",
]

# Tracebacks and pickles name the classes by their public place.
for _name in __all__:
    globals()[_name].__module__ = __name__
