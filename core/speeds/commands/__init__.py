"""The commands that take an order book."""
