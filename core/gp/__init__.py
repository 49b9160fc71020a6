"""Geometric programming. It knows nothing about machining."""
