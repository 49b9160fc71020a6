"""Speed selection."""
