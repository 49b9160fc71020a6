"""How inner loops are compiled. Importing this loads Numba."""

import inspect
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from . import kept_code

Function = TypeVar("Function", bound=Callable[..., Any])

# Nothing allocates, so reference counts are off. Numba has no documented switch for that.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_configuring = threading.Lock()


def entry(function: Function, *called: ModuleType) -> Function:
    """Compiled with the plain functions of those modules, to run beside other threads.

    It is kept on disk where that works, and else compiled by each process that needs it.
    """
    modules = sys.modules[function.__module__], *called
    for module in modules:
        _register(module)
    compiled, sealed = numba.njit(function, nogil=True, **_OPTIONS), 0
    unkept, folder = compiled, None
    # A RuntimeError says that Numba may write nowhere.
    with suppress(OSError, RuntimeError), _configuring:
        if folder := kept_code.sound_folder(
            [*modules, sys.modules[__name__]], numba.config.CACHE_DIR
        ):
            compiled = _kept_in(folder, function) or unkept

    @wraps(function)
    def call(*arguments: object) -> object:
        nonlocal compiled, sealed
        try:
            result = compiled(*arguments)
        except OSError:
            # From the cache, so nothing has run. Code that could not be saved is still there.
            compiled = compiled if len(compiled.signatures) > sealed else unkept
            result = compiled(*arguments)
        if folder and len(compiled.signatures) > sealed:
            sealed = len(compiled.signatures)
            kept_code.seal(folder)
        return result

    return cast(Function, call)


def _kept_in(folder: Path, function: Function) -> Any:
    """None if Numba turns to a folder of its own, where it might find stale code."""
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        compiled = numba.njit(function, nogil=True, cache=True, **_OPTIONS)
    finally:
        numba.config.CACHE_DIR = usual
    return compiled if Path(compiled.stats.cache_path).is_relative_to(folder) else None


@cache
def _register(module: ModuleType) -> None:
    for _, function in inspect.getmembers(module, inspect.isfunction):
        if function.__module__ == module.__name__:
            register_jitable(forceinline=True, **_OPTIONS)(function)
