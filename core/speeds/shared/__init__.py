"""Wear shared between orders: a part-worn edge stays in the machine."""
