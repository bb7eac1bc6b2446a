"""Borrow gmsh, which is one global state, and hand it back as it was."""

import ctypes
import locale
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from fejoint.errors import MesherUnavailableError

_LOCK = threading.Lock()
_SCRATCH = "fejoint scratch"
_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,  # meshing on several threads makes a later fork hang
    "Geometry.AutoCoherence": 0,  # bodies in contact keep their own nodes
    "Geometry.ExtrudeReturnLateralEntities": 0,
    "Geometry.Tolerance": 1e-14,  # the smallest elements are far below gmsh's default
    "Mesh.ElementOrder": 1,
    "Mesh.MaxNumThreads1D": 1,
    "Mesh.MaxNumThreads2D": 1,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.RecombineAll": 0,
    "Mesh.SubdivisionAlgorithm": 0,
}


@contextmanager
def scratch_model() -> Iterator[Any]:
    """An empty `gmsh.model`. A caller's own models and options survive it."""
    gmsh = _load_gmsh()
    with _LOCK, ExitStack() as cleanup:
        if not gmsh.isInitialized():
            _start(gmsh)
        for name, value in _OPTIONS.items():
            cleanup.callback(gmsh.option.setNumber, name, gmsh.option.getNumber(name))
            gmsh.option.setNumber(name, value)
        if gmsh.model.list():
            cleanup.callback(gmsh.model.setCurrent, gmsh.model.getCurrent())
            if gmsh.model.list() != [""] or gmsh.model.getEntities():
                cleanup.callback(_restore_extent, gmsh, _extent(gmsh))
        gmsh.model.add(_SCRATCH)
        cleanup.callback(gmsh.model.remove)
        yield gmsh.model


def _extent(gmsh: Any) -> list[list[float]]:
    return [[gmsh.option.getNumber(f"General.{end}{x}") for x in "XYZ"] for end in ("Min", "Max")]


def _restore_extent(gmsh: Any, corners: list[list[float]]) -> None:
    """gmsh sizes elements by the box around whichever model was built last: rebuild the old one."""
    gmsh.model.add(_SCRATCH)
    for corner in corners:
        gmsh.model.geo.addPoint(*corner)
    gmsh.model.geo.synchronize()
    gmsh.model.remove()


def _start(gmsh: Any) -> None:
    """Start gmsh, and undo what that does to the process.

    It changes the locale and the search paths, and makes a broken pipe fatal, which would kill a
    notebook or a cluster worker. None of that is safe beside other threads, so it stays running.
    """
    with ExitStack() as undo:
        undo.callback(locale.setlocale, locale.LC_ALL, locale.setlocale(locale.LC_ALL))
        for name in ("PATH", "PYTHONPATH"):
            if name in os.environ:
                undo.callback(os.putenv, name, os.environ[name])
            else:
                undo.callback(os.unsetenv, name)
        if (pipe := getattr(signal, "SIGPIPE", None)) is not None:
            # Unlike `signal.signal`, these work outside the main thread.
            api, handler = ctypes.pythonapi, ctypes.c_void_p
            read = ctypes.PYFUNCTYPE(handler, ctypes.c_int)(("PyOS_getsig", api))
            write = ctypes.PYFUNCTYPE(handler, ctypes.c_int, handler)(("PyOS_setsig", api))
            undo.callback(write, pipe, read(pipe))
        # An interruptible gmsh takes over Ctrl-C, and cannot start outside the main thread.
        gmsh.initialize(readConfigFiles=False, interruptible=False)


def _load_gmsh() -> Any:
    try:
        import gmsh
    except ImportError as error:
        raise MesherUnavailableError(
            "the FE model needs gmsh: run `pip install gmsh`, or use --no-fe"
        ) from error
    except OSError as error:
        raise MesherUnavailableError(
            f"gmsh lacks a system library ({error}). On Debian or Ubuntu, run `apt-get install "
            "libglu1-mesa libgl1 libgomp1 libxcursor1 libxft2 libxinerama1 libxrender1`; "
            "or use --no-fe"
        ) from error
    return gmsh
