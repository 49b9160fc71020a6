"""The choice of a cutting speed for each cut."""
