"""Models, estimates and forecasts made from a home's own history."""
