"""The `cutwise` command."""
