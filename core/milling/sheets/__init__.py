"""Speed plans as sheets."""
