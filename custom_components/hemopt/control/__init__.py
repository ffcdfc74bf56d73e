"""Runs the home: planning rounds, dispatch, the guard, health and the solver process."""
