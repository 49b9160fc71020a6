"""What release 1 answered. Every later version must answer the same."""
