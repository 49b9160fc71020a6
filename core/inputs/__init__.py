"""What a decision declares its settings and tables with."""
