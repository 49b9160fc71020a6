"""Every input of every page: as one value, as a file, and stored behind a link."""
