"""The manager's options, side by side."""
