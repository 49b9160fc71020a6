"""Picking one of a list of users' names."""

from collections.abc import Sequence

import streamlit as st

from .exports import report
from .state import Setting, bound


def choice(name: str, label: str, options: Sequence[str]) -> int:
    """A select box that keeps its position when its options change. Options are plain text."""
    setting = Setting(name, 0)
    picked = setting.get() if setting.get() < len(options) else 0
    widget = bound(name, options[picked], lambda option: setting.set(options.index(option)))
    st.selectbox(label, options, width=360, **widget)
    report().inputs[label] = options[picked]
    return picked
