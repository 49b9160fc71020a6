"""How many worker processes the memory holds."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_OWN_MB, _WORKER_MB = 250, 220
"""The server with a visitor, and a worker that has loaded the search."""
_SYSTEM = Path("/")


def workers_that_fit() -> int:
    import psutil

    megabytes = min([psutil.virtual_memory().total, *_limits()]) // 2**20
    return max((megabytes - _OWN_MB) // _WORKER_MB, 1)


def _limits() -> Iterator[int]:
    """Those of this process's control groups and all above them, as a container or systemd sets."""
    with suppress(OSError):
        for line in (_SYSTEM / "proc/self/cgroup").read_text().splitlines():
            _, kind, group = line.split(":", 2)
            name = "memory.limit_in_bytes" if kind else "memory.max"
            for each in (own := Path(group.lstrip("/")), *own.parents):
                # The file is missing, or says "max", where there is no limit.
                with suppress(OSError, ValueError):
                    yield int((_SYSTEM / "sys/fs/cgroup" / kind / each / name).read_text())
