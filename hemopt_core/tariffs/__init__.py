"""What the grid connection costs."""
