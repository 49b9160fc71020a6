"""Tool allocation."""
