"""The example home of `hemopt demo`. Its data is generated, not measured."""

from pathlib import Path

from .generated import HISTORY_DAYS, START, generate_data

HOME_FILE = Path(__file__).with_name("home.toml")

__all__ = ["HISTORY_DAYS", "HOME_FILE", "START", "generate_data"]
