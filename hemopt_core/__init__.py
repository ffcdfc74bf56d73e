"""Plans and controls the electricity use of a home."""
