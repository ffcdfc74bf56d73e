"""Tells from an appliance's meter how long it has drawn nothing."""

import math
from dataclasses import dataclass

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, UnitOfPower
from homeassistant.core import State
from homeassistant.util.unit_conversion import PowerConverter

from ....sources.rows import to_number

_STANDBY_W = 3
"""The EU allows a machine that waits on a network 2 W."""


@dataclass
class IdleTimer:
    """A meter of energy counts too coarsely to tell."""

    since: float | None = None
    draws: bool = False
    """Whether the meter shows the machine at work. Without a reading, it is neither."""

    def follow(self, meter: State | None) -> None:
        """Take in what the meter shows."""
        watts, unit = math.nan, meter and meter.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        if meter and unit in PowerConverter.VALID_UNITS:
            watts = PowerConverter.convert(to_number(meter.state), unit, UnitOfPower.WATT)
        self.draws = watts >= _STANDBY_W
        is_idle = watts < _STANDBY_W
        self.since = (self.since or meter.last_changed_timestamp) if meter and is_idle else None
