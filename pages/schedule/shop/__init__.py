"""The page for a plan with a price on lateness."""
