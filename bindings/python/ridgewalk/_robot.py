"""Robots, as their URDF, SRDF and mesh files describe them."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from . import _native
from ._errors import InputError
from ._files import FileName, Source, contents, named
from ._set import Set

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Options

# The URDF or the table, whether it is a table, the SRDF, the meshes, and why the other meshes are missing.
_State: TypeAlias = tuple[bytes, bool, bytes | None, Sequence[tuple[str, bytes]], InputError | None]
_StateWithoutMeshes: TypeAlias = tuple[bytes, bool, bytes | None]


def _mesh(source: Source) -> bytes:
    with named(source):
        return contents(source, _native.MESH_BYTES)


class Robot:
    """A tree of links and joints. Each file is given by its name, or as bytes.

    `urdf` may name a xacro file. The SRDF file names the links that may touch. Without one, none may.
    `meshes` gives collision meshes by their names in the URDF. The others are read from files, and `packages`
    says where `package://NAME/` is. Only a `Scene` needs them, so it raises the error if that fails.
    """

    _table: bytes | None = None
    _srdf: bytes | None = None
    _mesh_error: InputError | None = None

    def __init__(
        self,
        urdf: Source,
        srdf: Source | None = None,
        *,
        packages: Mapping[str, FileName] | None = None,
        meshes: Mapping[str, Source] | None = None,
    ) -> None:
        with named(urdf):
            text = contents(urdf)
        if not isinstance(urdf, bytes) and Path(urdf).is_file():
            self._handle, folder = _native.Robot.from_file(urdf), Path(urdf).parent
        else:
            with named(urdf):
                self._handle, folder = _native.Robot(text, False), Path()
        if srdf is not None:
            with named(srdf):
                self._srdf = contents(srdf)
                self._handle = self._handle.with_srdf(self._srdf)
        if meshes:
            self._handle = self._handle.with_meshes([(name, _mesh(file)) for name, file in meshes.items()])
        try:
            with named(urdf):
                self._handle = self._handle.with_meshes_from(folder, list((packages or {}).items()))
        except InputError as error:
            self._mesh_error = error.with_traceback(None)

    @classmethod
    def from_dh(cls, table: Source) -> Robot:
        """Read a table of Denavit-Hartenberg parameters. Such a robot has no shapes."""
        made = cls.__new__(cls)
        with named(table):
            made.__setstate__((contents(table), True, None))
        return made

    def __getstate__(self) -> _State:
        text = self._handle.urdf() if self._table is None else self._table
        return text, self._table is not None, self._srdf, self._handle.meshes(), self._mesh_error

    def __setstate__(self, state: _State | _StateWithoutMeshes) -> None:
        text, is_table, self._srdf, meshes, self._mesh_error = (
            state if len(state) == 5 else (*state, (), None)
        )
        self._table = text if is_table else None
        self._handle = _native.Robot(text, is_table).with_meshes(meshes)
        if self._srdf is not None:
            self._handle = self._handle.with_srdf(self._srdf)

    def __repr__(self) -> str:
        return f"<Robot: from {'a table' if self._table else 'URDF and SRDF' if self._srdf else 'URDF'}>"

    def _with_shapes(self) -> _native.Robot:
        """Return the handle, unless a mesh could not be read."""
        if self._mesh_error is not None:
            raise copy.copy(self._mesh_error)
        return self._handle

    @property
    def missing_meshes(self) -> tuple[str, ...]:
        """The collision meshes that have not been read, by their names in the URDF."""
        return tuple(self._handle.missing_meshes())

    @property
    def triangle_count(self) -> int:
        """The number of triangles in its meshes. A mesh counts as often as it is used."""
        return self._handle.triangle_count()

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed in reading it, and what will keep it from being put in a scene."""
        failure = () if self._mesh_error is None else (str(self._mesh_error),)
        return (*failure, *self._handle.notes())

    def jacobian(self, tip: str | None = None, *, limits: bool = False, **options: Unpack[Options]) -> Set:
        """Return the set where det J != 0, for the chain from the root to the link `tip`.

        Without `limits`, revolute joints go all the way round.
        """
        return Set(self._handle.jacobian(tip, limits, options))
