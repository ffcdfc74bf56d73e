"""Keeps a boost from undoing what the owner has set."""

from dataclasses import replace
from typing import Any

from ....actuation import Setpoint, SetpointRange, Write
from ....hemopt_core.messages import Command
from ...context import HomeContext
from .._setpoints import has_eco_and_comfort


def never_milder(context: HomeContext, write: Write, command: Command) -> Write:
    """Leave a thermostat at the owner's setting, where that goes further than the boost."""
    state = context.hass.states.get(write.entity_id)
    if state is None or not isinstance(write, Setpoint | SetpointRange):
        return write
    shown: Any = write.read(context.hass, state)
    if shown is None or not replace(write, value=context.resting(write) or shown).equals(shown):
        return write
    if isinstance(write, SetpointRange):
        further = shown[0] > write.value[0] or shown[1] < write.value[1]
        if has_eco_and_comfort(state):
            further = shown[1] > write.value[1]
        return replace(write, value=shown) if further else write
    sign = 1 if "setpoint_c" in command else -1
    further = sign * (shown - write.value) > 0
    return replace(write, value=shown, low_c=shown, high_c=shown) if further else write
