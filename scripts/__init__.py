"""Scripts for working on hemopt."""
