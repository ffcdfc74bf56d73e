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


_BUFFER_LOSS = (
    "A buffer of any size lost 3 W/K; 1,000 litres lose 4.4, as in any other kind of tank. "
    "test_buffer_store.py checks that stating 3 W/K gives the released plan."
)

CORRECTIONS: list[Correction] = [
    Correction("buffer_store/plan/bill", _BUFFER_LOSS, value=8.73),
    Correction("buffer_store/plan/grid_kw", _BUFFER_LOSS, within=0.5),
    Correction("buffer_store/plan/devices/buffer/power_kw", _BUFFER_LOSS, within=0.5),
    Correction("buffer_store/plan/devices/buffer/temperature_c", _BUFFER_LOSS, within=0.5),
    Correction("buffer_store/plan/devices/buffer/output_kw", _BUFFER_LOSS, within=2),
    Correction("buffer_store/plan/devices/buffer/charge_kw", _BUFFER_LOSS, within=2),
    Correction("buffer_store/step/cost", _BUFFER_LOSS, value=16.818),
    Correction("buffer_store/step/schedules/buffer/level/planned", _BUFFER_LOSS, within=0.03),
]
