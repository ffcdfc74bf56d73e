"""Closed-loop runs against simulated devices."""
