"""A shop in which orders keep coming and times scatter. It shows what a way of planning ships."""
