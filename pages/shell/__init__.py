"""What surrounds every page: sign-in, links, the toolbar and its dialogs."""

FIRST_SOLVER = "core.speeds.trade_off"
"""The module that most visitors need first. It stands here, where naming it loads nothing."""
