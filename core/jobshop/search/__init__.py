"""Simulated annealing, compiled with Numba. Only `annealer` is called from outside."""
