"""The shop's machines and its working time."""
