"""What hemopt has saved, would have saved, and what a change would save."""
