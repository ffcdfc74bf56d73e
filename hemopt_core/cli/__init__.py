"""The `hemopt` command."""
