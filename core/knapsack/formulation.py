"""The pieces that every python-mip model over menus shares. For use inside a CBC worker."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Ints
from ..cbc import new_model, optimize
from .problem import Menu
from .search import Choice

if TYPE_CHECKING:
    pass

_TYPICAL_COEFFICIENT = 100.0


def unit_for(values: Sequence[float]) -> float:
    """The unit that brings values near 100: CBC goes wrong on very large or very small ones."""
    return float(np.mean(values)) / _TYPICAL_COEFFICIENT


class MenuModel:
    """A variable per item and option, one option per item, and least total cost."""

    def __init__(self, menus: Sequence[Menu], *, relaxed: bool = False) -> None:
        import mip

        self.model = new_model()
        self.minute_unit = unit_for([menu.minutes[-1] for menu in menus])
        self._cost_unit = unit_for([menu.cost[-1] for menu in menus])
        kind = mip.CONTINUOUS if relaxed else mip.BINARY
        self._picked = [
            [self.model.add_var(var_type=kind, ub=1, obj=c / self._cost_unit) for c in menu.cost]
            for menu in menus
        ]
        for options in self._picked:
            self.model.add_constr(mip.xsum(options) == 1)
        self.durations: list[mip.LinExpr] = [
            mip.LinExpr(options, (menu.minutes / self.minute_unit).tolist())
            for options, menu in zip(self._picked, menus, strict=True)
        ]

    def solve(self, seconds: float) -> Choice | None:
        bound = optimize(self.model, seconds)
        if bound is None:
            return None
        picks: Ints = np.array([np.argmax([v.x for v in options]) for options in self._picked])
        return Choice(picks, bound * self._cost_unit)
