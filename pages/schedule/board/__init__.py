"""The board on which the plan is read and changed."""

from .component import board

__all__ = ["board"]
