"""A dashboard on this machine and a browser to drive it. The browser tests use them too."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
CHECKOUT = (sys.executable, "-m", "core")
QUIET_BROWSER = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)


@dataclass(frozen=True)
class Server:
    port: int
    process: psutil.Process

    @property
    def address(self) -> str:
        return f"http://localhost:{self.port}"


def chromium_path(*preferred: str) -> str | None:
    usual = "chromium", "chromium-browser", "google-chrome", "chromium-headless-shell"
    names = os.environ.get("CUTWISE_CHROMIUM", ""), *preferred, *usual
    return next(filter(None, map(shutil.which, names)), None)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def dashboard(
    data: Path,
    command: Sequence[str] = CHECKOUT,
    *,
    port: int | None = None,
    folder: Path = ROOT,
    settings: Mapping[str, str] | None = None,
) -> Iterator[Server]:
    """Its store and its secrets.toml are in `data`, so that the user's own are left alone."""
    port = port or free_port()
    flags = ["--server.port", str(port), "--server.headless", "true"]
    flags += ["--secrets.files", str(data / "secrets.toml")]
    own = {key: value for key, value in os.environ.items() if not key.startswith("CUTWISE_")}
    # As for a user, only the very first start compiles the code.
    own.pop("PYTHONDONTWRITEBYTECODE", None)
    own |= {"CUTWISE_DATABASE_URL": f"sqlite:///{data / 'links.sqlite3'}", **(settings or {})}
    with listening([*command, *flags], port, folder, own) as server:
        yield server


@contextmanager
def listening(
    command: Sequence[str],
    port: int,
    folder: Path = ROOT,
    settings: Mapping[str, str] | None = None,
) -> Iterator[Server]:
    with subprocess.Popen(command, cwd=folder, env=settings, stdout=subprocess.DEVNULL) as process:
        try:
            _wait_for(port, process)
            yield Server(port, psutil.Process(process.pid))
        finally:
            process.terminate()


def _wait_for(port: int, process: subprocess.Popen[bytes]) -> None:
    for _ in range(3000):
        if process.poll() is not None:
            break
        try:
            return socket.create_connection(("localhost", port)).close()
        except OSError:
            time.sleep(0.02)
    raise RuntimeError(f"{process.args!r} did not start.")
