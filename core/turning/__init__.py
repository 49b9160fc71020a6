"""Turning operations: speed and feed, the time-cost frontier, and tools within stock."""
