"""Runs the command from a checkout: `python -m hemopt_core.cli`."""

from .main import main

main()
