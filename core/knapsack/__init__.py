"""The multiple-choice knapsack with a limit on every prefix. It knows nothing about machining."""
