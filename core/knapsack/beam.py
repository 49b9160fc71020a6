"""The bookkeeping of one labelling pass that keeps only its most promising labels."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Floats, Ints
from ..deadline import Deadline
from ..proof import PROOF_TOLERANCE
from .problem import Menu

WIDTHS = (32, 256, 2048, 16_384, 131_072)
_EXHAUSTIVE_WIDTH = 256
_MOST_STORED_LABELS = 30_000_000
_MOST_NEW_LABELS = 1_500_000


def target_for(cost: float, width: int) -> float:
    """What a pass has to beat. Narrow ones are cheap, so they chase even the last cent."""
    return cost * (1 - (1e-11 if width <= _EXHAUSTIVE_WIDTH else 0.9 * PROOF_TOLERANCE))


class Beam:
    """A stage's candidates are numbered option x parents + parent."""

    def __init__(
        self, menus: Sequence[Menu], target: float, width: int, deadline: Deadline
    ) -> None:
        largest_menu = max(len(menu.cost) for menu in menus)
        self._width = min(
            width, _MOST_STORED_LABELS // len(menus), _MOST_NEW_LABELS // largest_menu
        )
        self._deadline = deadline
        self._trail = [np.zeros(1, dtype=np.int32)]
        self.floor = target
        """No plan that this pass let go costs less."""

    def keep(self, alive: Ints, promise: Floats) -> Ints:
        if self._deadline.passed:
            self._width = min(self._width, WIDTHS[0])
        if len(alive) > self._width:
            ranked = promise[alive].argpartition(self._width)
            self.floor = min(self.floor, float(promise[alive[ranked[self._width]]]))
            alive = alive[np.sort(ranked[: self._width])]
        self._trail.append(alive.astype(np.int32))
        return alive

    def best_picks(self, cost: Floats) -> Ints:
        label = int(cost.argmin())
        self.floor = min(self.floor, float(cost[label]))
        picks = np.empty(len(self._trail) - 1, dtype=np.intp)
        for item in reversed(range(len(picks))):
            picks[item], label = divmod(int(self._trail[item + 1][label]), len(self._trail[item]))
        return picks
