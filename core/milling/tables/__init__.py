"""The tables that make an order book."""
