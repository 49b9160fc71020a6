"""Turning plans and tool allocations as sheets."""
