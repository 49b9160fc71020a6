"""Machines and calendars as people write them."""
