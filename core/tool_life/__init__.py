"""Tool life constants and stable speeds from a shop's own measurements."""
