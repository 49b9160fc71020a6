"""The dashboard that the browser tests share."""

import os
from contextlib import ExitStack

from benchmarks.local import dashboard, free_port


class Host:
    """The checkout's dashboard, or an installed one if CUTWISE_COMMAND names it."""

    def __init__(self, data):
        self.data, self._port, self._running = data, free_port(), ExitStack()
        self.restart()

    def restart(self):
        """At the same address, and with the same store."""
        self.close()
        installed = os.environ.get("CUTWISE_COMMAND")
        how = {"command": [installed], "folder": self.data} if installed else {}
        server = self._running.enter_context(dashboard(self.data, port=self._port, **how))
        self.address, self.process = server.address, server.process

    def stored(self):
        return {file.name: file.read_bytes() for file in self.data.glob("links.*")}

    def close(self):
        self._running.close()
