"""The model of Ma et al. 2023: every order starts on a new edge, and pays for whole ones."""
