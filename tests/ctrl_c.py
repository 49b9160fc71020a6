"""A program as a terminal runs it, where Ctrl-C goes to all of its processes."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil

from .support import ROOT


class Terminal:
    def __init__(self, started):
        self._started, self.process = started, psutil.Process(started.pid)

    def waits_until(self, happened):
        while True:
            assert self._started.poll() is None, self._started.communicate()
            with suppress(psutil.NoSuchProcess):
                if happened(self):
                    return
            time.sleep(0.005)

    def has_loaded(self, library):
        return any(library in each.path for each in self.process.memory_maps())

    @property
    def workers(self):
        below = self.process.children(recursive=True)
        return [each for each in below if "LokyProcess" in " ".join(each.cmdline())]

    def ctrl_c(self):
        """The exit status and the errors, once the last process has let go of the terminal."""
        os.killpg(self._started.pid, signal.SIGINT)
        errors = self._started.communicate(timeout=60)[1]
        return self._started.returncode, errors


@contextmanager
def terminal(*arguments, **settings):
    with subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        cwd=ROOT,
        env=os.environ | settings,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as started:
        try:
            yield Terminal(started)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(started.pid, signal.SIGKILL)


def worked(process, seconds):
    return process.cpu_times().user > seconds
