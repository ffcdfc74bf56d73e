"""The entities that hemopt adds."""
