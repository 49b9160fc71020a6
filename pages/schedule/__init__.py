"""Due-date scheduling."""
