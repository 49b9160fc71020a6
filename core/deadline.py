"""A search's time limit, which on a busy server does not count the wait for a core."""

import time
from typing import ClassVar

_MOST_WAITED_SECONDS = 15.0


class Deadline:
    patience: ClassVar[float] = 0.0
    """Times the limit, how long the search may wait in all. A command keeps to the clock."""

    def __init__(self, seconds: float) -> None:
        waited = min(self.patience * seconds, _MOST_WAITED_SECONDS)
        self._by_work = time.thread_time() + seconds
        self._by_clock = time.monotonic() + seconds + waited

    @property
    def passed(self) -> bool:
        return time.monotonic() >= self._by_clock or time.thread_time() >= self._by_work
