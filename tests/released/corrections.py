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
_TANK_LOSS = (
    "200 litres lost 3.3 W/K in a solar tank or a boiler, and 1.5 in a water heater. "
    "test_tank.py checks that stating the released loss gives the released answers."
)
_PART_LOAD = "A heat pump's COP was taken to be the same at every load."

CORRECTIONS: list[Correction] = [
    Correction("solar_tank/plan/bill", _TANK_LOSS, value=3.618),
    Correction("solar_tank/plan/grid_kw", _TANK_LOSS, within=3.01),
    Correction("solar_tank/plan/devices/tank/power_kw", _TANK_LOSS, within=3.01),
    Correction("solar_tank/plan/devices/tank/temperature_c", _TANK_LOSS, within=3.3),
    Correction("solar_tank/plan/devices/tank/charge_kwh", _TANK_LOSS, within=1.6),
    Correction("boiler_chain/plan/bill", _TANK_LOSS, value=3.857),
    Correction("boiler_chain/plan/grid_kw", _TANK_LOSS, within=2.2),
    Correction("boiler_chain/plan/devices/boilers/power_kw", _TANK_LOSS, within=2.2),
    Correction("boiler_chain/plan/devices/boilers/temperature_c", _TANK_LOSS, within=4.9),
    Correction("boiler_chain/plan/devices/boilers/charge_kwh", _TANK_LOSS, within=2.1),
    Correction("boiler_chain/plan/devices/boilers/boiler_c", _TANK_LOSS, within=8.6),
    Correction("boiler_chain/step/cost", _TANK_LOSS, value=10.012),
    Correction("boiler_chain/step/*/level/planned", _TANK_LOSS, within=1.5),
    Correction(
        "boiler_chain/step/*/reasons/?", _TANK_LOSS, value={"code": "solar_store_awaiting_sun"}
    ),
    Correction("diagnostics/cost", _TANK_LOSS, value=33.25),
    Correction("buffer_store/plan/bill", _BUFFER_LOSS, value=8.73),
    Correction("buffer_store/plan/grid_kw", _BUFFER_LOSS, within=0.5),
    Correction("buffer_store/plan/devices/buffer/power_kw", _BUFFER_LOSS, within=0.5),
    Correction("buffer_store/plan/devices/buffer/temperature_c", _BUFFER_LOSS, within=0.5),
    Correction("buffer_store/plan/devices/buffer/output_kw", _BUFFER_LOSS, within=2),
    Correction("buffer_store/plan/devices/buffer/charge_kw", _BUFFER_LOSS, within=2),
    Correction("buffer_store/step/cost", _BUFFER_LOSS, value=16.818),
    Correction("buffer_store/step/schedules/buffer/level/planned", _BUFFER_LOSS, within=0.03),
    Correction("building/step/cost", _PART_LOAD, value=2.767),
]
