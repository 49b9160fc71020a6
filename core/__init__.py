"""Models, file readers and commands. `core.api` names the public part; the rest may change."""
