"""The answers of the release that were wrong, each with the reason."""

from typing import NamedTuple


class Correction(NamedTuple):
    path: str
    """As a failing test prints it. `*` stands for any text."""
    reason: str
    value: object = ...
    """The right answer, in place of the pinned one."""
    within: float = 0
    """For a whole series: how far each of its numbers may be from the pinned one."""
    moved: bool = False
    """A stored key that a migration takes away. The migration needs a test of its own."""


CORRECTIONS: list[Correction] = []
