"""Transfer-line what-if."""
