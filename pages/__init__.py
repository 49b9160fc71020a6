"""The dashboard. A .py file directly in this folder would let deep links skip app.py."""
