"""The error that every source raises."""

from ..support.errors import Failure


class SourceError(Failure):
    """A source could not be read."""
