"""The folders of compiled code.

Numba notices changes to a function's own file alone, and runs whatever a damaged file holds.
"""

import ast
import hashlib
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType

import psutil
from platformdirs import user_cache_dir

_NUMBAS_FILES = "*/*.nb[ci]"


def sound_folder(modules: Iterable[ModuleType], within: str = "") -> Path | None:
    """Named after these modules and all that they import, and rid of files without a seal.

    None if a source has changed under this process, which may run the old one.
    """
    sources, started = _sources(modules), psutil.Process().create_time()
    if any(started < file.stat().st_mtime <= time.time() for file in sources.values()):
        return None
    # Installed, this is both `core` and `cutwise.core`, which cannot read each other's code.
    version = _digest(b"".join(n.encode() + f.read_bytes() for n, f in sorted(sources.items())))
    folder = Path(within or user_cache_dir("cutwise", appauthor=False), version)
    for file in folder.glob(_NUMBAS_FILES):
        if not _seal_of(file).exists():
            file.unlink(missing_ok=True)
    return folder


def seal(folder: Path) -> None:
    with suppress(OSError):
        for file in folder.glob(_NUMBAS_FILES):
            _seal_of(file).touch()


def _seal_of(file: Path) -> Path:
    return file.with_name(_digest(file.name.encode() + file.read_bytes()))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]


def _sources(modules: Iterable[ModuleType]) -> dict[str, Path]:
    found, left = dict[str, Path](), [*modules]
    while left:
        if (module := left.pop()).__name__ not in found and module.__file__:
            found[module.__name__] = file = Path(module.__file__)
            names = _imported(file, module.__package__)
            left += [sys.modules[name] for name in names if name in sys.modules]
    return found


def _imported(file: Path, package: str | None) -> Iterator[str]:
    """Names that may be modules. All of Cutwise's own are imported relatively."""
    for node in ast.parse(file.read_bytes()).body:
        if isinstance(node, ast.ImportFrom) and node.level:
            yield (parent := resolve_name("." * node.level + (node.module or ""), package))
            yield from (f"{parent}.{each.name}" for each in node.names)
