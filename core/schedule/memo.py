"""Costly results that several parts ask for, of a plan, a problem or a model."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

Function = TypeVar("Function", bound=Callable[..., Any])


def memoised(function: Function) -> Function:
    """For as long as its first argument lives, to which a result must therefore not refer.

    Unlike a cached property, it does not travel with that argument to another process.
    """
    known = WeakKeyDictionary[object, dict[object, object]]()

    @wraps(function)
    def recalled(subject: object, *others: object, **named: object) -> object:
        own, key = known.setdefault(subject, {}), (*others, *named.items())
        if key not in own:
            own[key] = function(subject, *others, **named)
        return own[key]

    return cast(Function, recalled)
