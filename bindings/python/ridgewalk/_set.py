"""A set, and the questions that can be asked of it."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native
from ._answers import Components, Connection, Elimination, Euler, Sample, Signs
from ._certificate import Certificate
from ._errors import InputError, Undecided
from ._files import Source, contents, encoded, named
from ._numbers import Number, PointLike, corners, number, point, points
from ._picture import Picture
from ._roadmap import Roadmap
from ._space import Space

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Options


class Set(Space):
    """The points at which a formula of polynomial conditions holds. Threads can share it.

    `conditions` is a text in the problem language, SMT-LIB or msolve's format. Or it is a SymPy relation,
    or a list of them that all hold, where a bare expression means `!= 0`. The other arguments are for SymPy:

    - `variables` gives the order of the coordinates. By default it is that of the names, x2 before x10.
    - `angles` lists angles besides those in a `sin` or `cos`, or maps angles to their limits `(low, high)`.
    - `parameters` lists the symbols that are free, and no coordinates.
    """

    _handle: _native.Set

    def __init__(
        self, conditions: object, variables: object = None, *, angles: object = (), parameters: object = ()
    ) -> None:
        if isinstance(conditions, str):
            if variables is not None or angles or parameters:
                raise TypeError("a text declares its own variables, with `vars`, `angles` and `params`")
            self.__setstate__((conditions, "any", {}))
            self._warn()
        elif "sympy" in sys.modules and not isinstance(conditions, bytes | Path):
            from ._formula import write

            text, names = write(conditions, variables, angles, parameters)
            self.__setstate__((text, "any", names))
        else:
            kind = type(conditions).__name__
            raise TypeError(f"a set is made from a str or from SymPy, not {kind}; `Set.read` takes a file")

    @classmethod
    def read(cls, source: Source) -> Set:
        """Read a file, by its name or as bytes. The extensions `.smt2` and `.ms` choose those formats."""
        extension = "" if isinstance(source, bytes) else Path(source).suffix.lower()
        made = cls.__new__(cls)
        with named(source):
            made.__setstate__(
                (contents(source), {".smt2": "smtlib", ".ms": "msolve"}.get(extension, "any"), {})
            )
        made._warn()
        return made

    def _warn(self) -> None:
        """Warn, at the line of the caller's caller, of text that other systems read differently."""
        for warning in self._handle.warnings():
            warnings.warn(warning, stacklevel=3)

    def __getstate__(self) -> tuple[str | bytes, str, dict[str, str]]:
        return self._source, self._notation, self._names

    def __setstate__(self, state: tuple[str | bytes, str, dict[str, str]]) -> None:
        self._source, self._notation, self._names = source, notation, names = state
        self._handle = _native.Set(encoded(source) if isinstance(source, str) else source, notation)
        self._variables = tuple(names.get(name, name) for name in self._handle.variables())

    def __repr__(self) -> str:
        cut = len(self._source) > 200
        call = "Set" if isinstance(self._source, str) else "Set.read"
        return f"{call}({self._source[:200]!r}{'...' if cut else ''})"

    @property
    def source(self) -> str | bytes:
        """What was read: the text, the text that SymPy's objects were written as, or the bytes of a file."""
        return self._source

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in the order of a point's coordinates."""
        return self._variables

    def __contains__(self, candidate: PointLike) -> bool:
        return self._handle.contains(point(candidate))

    def components(self, **options: Unpack[Options]) -> Components:
        """Find the connected components."""
        return self._handle.components(options)

    def certified_components(self, **options: Unpack[Options]) -> tuple[Components, Certificate]:
        """Find the connected components, with a certificate."""
        components, certificate = self._handle.certified_components(options)
        return components, Certificate._of(certificate)

    def connected(self, start: PointLike, goal: PointLike, **options: Unpack[Options]) -> Connection:
        """Decide whether two points of the set can be joined in it."""
        return self._handle.connected(points((start, goal)), options)

    def certified_connected(
        self, start: PointLike, goal: PointLike, **options: Unpack[Options]
    ) -> tuple[Connection, Certificate]:
        """Decide whether two points can be joined, with a certificate."""
        connection, certificate = self._handle.certified_connected(points((start, goal)), options)
        return connection, Certificate._of(certificate)

    def connected_each(
        self, queries: Iterable[Iterable[PointLike]], **options: Unpack[Options]
    ) -> list[Connection]:
        """Answer pairs of a start and a goal, with at most one roadmap and one time limit for all.

        An exception names the first query that has no answer.
        """
        answers = []
        for place, outcome in enumerate(
            self._handle.connected_each([points(ends) for ends in queries], options)
        ):
            if isinstance(outcome, InputError | Undecided):
                outcome.args = (f"query {place}: {outcome}",)
                raise outcome
            answers.append(outcome)
        return answers

    def roadmap(self, **options: Unpack[Options]) -> Roadmap:
        """Build the whole roadmap, for a conjunction of strict conditions or of inequalities with angles."""
        return Roadmap._of(self, self._handle.roadmap(options), options)

    def read_roadmap(self, source: Source, **options: Unpack[Options]) -> Roadmap:
        """Read a saved roadmap of this set, given by its file's name or as bytes, and check it."""
        with named(source):
            roadmap = self._handle.read_roadmap(contents(source, _native.EVIDENCE_BYTES), options)
        return Roadmap._of(self, roadmap, options)

    def plot(
        self,
        query: Iterable[PointLike] | None = None,
        *,
        fix: Mapping[Any, Number] | None = None,
        window: Iterable[Iterable[Number]] | None = None,
        title: str | None = None,
        **options: Unpack[Options],
    ) -> Picture:
        """Draw the set, and the path or the wall of `query`, which is a start and a goal.

        `fix` maps names or symbols to values, and leaves one, two or three variables free. `window` has a
        range `(low, high)` for each of those.
        """
        plain = {given: name for name, given in self._names.items()}
        fixed = [(plain.get(str(name), str(name)), number(value)) for name, value in (fix or {}).items()]
        box = None if window is None else corners(window)
        ends = None if query is None else points(query)
        return Picture(self._handle.plot((fixed, box, ends, title), options))

    def sample(self, **options: Unpack[Options]) -> Sample:
        """Find a point of the set, or prove that it is empty."""
        return self._handle.sample(options)

    def signs(self, **options: Unpack[Options]) -> Signs:
        """List the signs that the bare polynomials take together, where the other conditions hold."""
        return self._handle.signs(options)

    def euler(self, **options: Unpack[Options]) -> Euler:
        """Compute the Euler characteristics."""
        return self._handle.euler(options)

    def eliminate(self, **options: Unpack[Options]) -> Elimination:
        """Find the values of the only parameter for which the set has a point."""
        return self._handle.eliminate(options)

    def reduce(self, **options: Unpack[Options]) -> str:
        """Write an SMT-LIB script in few variables that is satisfiable exactly if the set has a point."""
        return self._handle.reduce(options)
