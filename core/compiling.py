"""How inner loops are compiled. Importing this loads Numba."""

import hashlib
import inspect
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, TypeVar, cast

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])

# Nothing allocates, so reference counts are off: they would take most of the time.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """For functions that only compiled code calls."""
    return cast(Function, njit(function, no_cpython_wrapper=True, forceinline=True, **_OPTIONS))


def pasted(function: Function) -> Function:
    """For a short function that calls long ones, which compiling it alone would repeat."""
    return cast(Function, njit(function, inline="always", **_OPTIONS))


def entry(function: Function, *called: ModuleType) -> Function:
    """Called from Python, beside other threads, and kept on disk.

    Numba's cache notices changes to the function's own file alone, so name the others it uses.
    """
    sources = "".join(map(inspect.getsource, (sys.modules[__name__], *called)))
    version = hashlib.sha256(sources.encode()).hexdigest()[:12]
    # Installed, this is both `core` and `cutwise.core`, which cannot read each other's cache.
    function.__qualname__ = f"{function.__module__}.{function.__name__}_{version}"
    try:
        return cast(Function, njit(function, nogil=True, cache=True, **_OPTIONS))
    except RuntimeError:
        # There is no folder that it may write to.
        return cast(Function, njit(function, nogil=True, **_OPTIONS))
