"""A real PostgreSQL, started for the tests alone."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from benchmarks.local import free_port

from .support import missing


@contextmanager
def postgres():
    """Gives its URL, without a database."""
    debian = os.pathsep.join(map(str, sorted(Path("/usr/lib/postgresql").glob("*/bin"))))
    control = shutil.which("pg_ctl") or shutil.which("pg_ctl", path=debian)
    if control is None:
        missing("PostgreSQL was not found. Install it, and put pg_ctl on the path.")
    # It refuses to run as root.
    user, port = "nobody" if os.name == "posix" and os.geteuid() == 0 else None, free_port()
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(*arguments):
            command = [control, "-s", "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True)

        run("init", "-o", "-A trust -U cutwise -E UTF8 --no-locale --no-sync")
        run("start", "-l", f"{folder}/log", "-o", f"-p {port} -h 127.0.0.1 -k {folder}")
        try:
            yield f"postgresql://cutwise@127.0.0.1:{port}"
        finally:
            run("stop", "-m", "immediate")
