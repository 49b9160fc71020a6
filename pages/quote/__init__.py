"""Quoting a new order, and accepting it."""
