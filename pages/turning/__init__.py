"""Turning time and cost."""
