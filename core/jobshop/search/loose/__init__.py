"""Annealing in which a step may start before the one ahead of it in its order has ended, at a fine.

A move then stays on one or two machines, whatever the size of the shop, and good plans are no
longer walled off from each other. The fines rise until no step runs early.
"""
