"""What the visitor looks at: picked names, open tabs and panels. A link carries these too."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from .exports import report
from .state import bound, workspace

Pick = TypeVar("Pick", bool, int, str)


def picked(name: str, default: Pick, allowed: Callable[[Pick], bool] = lambda _: True) -> Pick:
    """A pick may have come from a file, or have been made among other options."""
    value: Any = workspace().picks.get(name)
    return value if type(value) is type(default) and allowed(value) else default


def pick(name: str, value: bool | int | str) -> None:
    workspace().picks[name] = value


def bound_pick(name: str, value: Pick) -> dict[str, Any]:
    return bound(name, value, partial(pick, name))


def choice(
    name: str,
    label: str,
    options: Sequence[str],
    first: int = 0,
    width: int = 360,
    named: Mapping[str, str] | None = None,
) -> int:
    """A select box of plain text. If the picked option goes, the one in its place is picked."""

    def store(option: str) -> None:
        pick(name, options.index(option))
        pick(f"{name}:text", option)

    place = picked(name, first, lambda place: 0 <= place < len(options))
    place = options.index(picked(f"{name}:text", options[place], options.__contains__))
    widget = bound(name, options[place], store)
    st.selectbox(
        label, options, format_func=lambda e: (named or {}).get(e, e), width=width, **widget
    )
    report().inputs[label] = options[place]
    return place


def open_tab(name: str, labels: Sequence[str]) -> tuple[str, DeltaGenerator]:
    """The open tab's label and container. The others stay empty, and so do no work."""
    label = picked(name, labels[0], labels.__contains__)
    return label, st.tabs(labels, **bound_pick(name, label))[labels.index(label)]


def open_panel(name: str, title: str, *, at_first: bool = False) -> DeltaGenerator | None:
    """None while it is folded away."""
    is_open = picked(name, at_first)
    panel = st.expander(title, **bound_pick(name, is_open))
    return panel if is_open else None
