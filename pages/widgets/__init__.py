"""The parts that pages are made of. No decision is named here."""
