"""Runs the core's controller in a child process, where it can neither block nor crash the home."""
