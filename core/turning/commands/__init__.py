"""`cutwise frontier` and `cutwise allocate`."""
