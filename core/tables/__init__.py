"""From bytes to typed rows, and back to CSV. No table of any decision is named here."""
