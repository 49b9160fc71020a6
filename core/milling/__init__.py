"""Cutters, orders and the choice of a spindle speed for each order."""
