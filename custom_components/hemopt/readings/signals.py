"""Signals: pure functions of entity states, so that live and recorded states read alike."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import reduce

import numpy as np
from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    PERCENTAGE,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    UnitOfEnergy,
    UnitOfPower,
    UnitOfTemperature,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.util.unit_conversion import EnergyConverter, PowerConverter, TemperatureConverter

from ..hemopt_core.series import Floats, or_else
from ..sources.errors import SourceError
from ..sources.rows import to_number
from .counter import Count

type Reader = Callable[..., float | Count | None]
type Join = Callable[[Floats, Floats], Floats]
type Limits = tuple[float, float]

ANY: Limits = (-math.inf, math.inf)
PASSING_FAULTS = ("source_unavailable", "source_frozen")
"""Faults that do not show that the wrong entity was picked."""


@dataclass(frozen=True)
class Probe:
    """One term of a signal."""

    entity_ids: tuple[str, ...]
    read: Callable[[Sequence[State], float], float | Count | None]
    """Takes the entities' states and the Unix time."""
    limits: Limits = ANY
    stale_after: timedelta | None = None
    at_end: bool = False
    factor: float = 1.0
    most: float = math.inf
    """A reading beyond this, either way, is acted on while it lasts but never logged."""

    def sample(self, state_of: Callable[[str], State | None], at: float) -> float | Count | None:
        """Return the value at a moment, or raise the `SourceError` that says why there is none."""
        states = [_available(entity_id, state_of(entity_id)) for entity_id in self.entity_ids]
        value = self.read(states, at)
        if value is None:
            return None
        entity_id = self.entity_ids[0]
        if not isinstance(value, Count) and not self.limits[0] <= value <= self.limits[1]:
            raise SourceError("implausible", entity_id=entity_id, value=f"{value:g}")
        # A device that is off has nothing to report, for months if need be.
        if self.stale_after and value != 0 and not isinstance(value, Count):
            silent_s = at - max(state.last_reported.timestamp() for state in states)
            if silent_s > self.stale_after.total_seconds():
                raise SourceError("source_frozen", entity_id=entity_id)
        return value


@dataclass(frozen=True)
class Signal:
    """A measured quantity. Signals can be scaled, and netted."""

    probes: tuple[Probe, ...]
    replan_on: float | None = None
    """A change since the last plan that calls for a new one, as does coming or going."""
    quiet: bool = False
    """Whether it is normal for it to be unavailable, like the charge of a car that is away."""
    join: Join = np.add
    """Makes one value of its probes', which are NaN where unknown."""
    replan_under: float = -math.inf
    """Any fall to this or below calls for a new plan too."""

    @property
    def entity_ids(self) -> list[str]:
        """The entities that it is read from."""
        return [entity_id for probe in self.probes for entity_id in probe.entity_ids]

    def but(self, *, replan_on: float | None = None, quiet: bool = False) -> Signal:
        """Return the same signal, treated differently."""
        return replace(self, replan_on=replan_on, quiet=quiet)

    def at_most(self, most: float) -> Signal:
        """Return the same signal, with readings beyond a size kept out of the log."""
        return replace(self, probes=tuple(replace(probe, most=most) for probe in self.probes))

    def net_of(self, back: Signal) -> Signal:
        """Return a flow less the flow back. While one runs, the other need not be readable."""
        return replace(self, probes=self.probes + (-back).probes, join=_net)

    def joined(self, terms: Iterable[Floats]) -> Floats:
        """Return the signal's values from those of each probe."""
        scaled = (probe.factor * term for probe, term in zip(self.probes, terms, strict=True))
        return reduce(self.join, scaled)

    def __mul__(self, factor: float) -> Signal:
        scaled = tuple(replace(probe, factor=probe.factor * factor) for probe in self.probes)
        return replace(self, probes=scaled)

    def __neg__(self) -> Signal:
        return self * -1


def mean(
    read: Reader, *entity_ids: str, limits: Limits = ANY, stale_after: timedelta | None = None
) -> Signal:
    """A signal that is averaged over each step. `read` takes one state for each entity."""
    return Signal((Probe(entity_ids, lambda states, _: read(*states), limits, stale_after),))


def level(
    read: Reader, *entity_ids: str, limits: Limits = ANY, stale_after: timedelta | None = None
) -> Signal:
    """A signal that is read at the end of each step."""
    probe = Probe(entity_ids, lambda states, _: read(*states), limits, stale_after, at_end=True)
    return Signal((probe,))


def meter(entity_id: str, most_kw: float = 100, *, only_sign: int = 0) -> Signal:
    """Power in kW, from a sensor of power or of cumulative energy, in any unit.

    With `only_sign`, power of the other sign is read as none.
    """

    def read(state: State) -> float | Count:
        value, unit = number_of(state), state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        if unit in PowerConverter.VALID_UNITS:
            kw = PowerConverter.convert(value, unit, UnitOfPower.KILO_WATT)
            return 0.0 if kw * only_sign < 0 else kw
        if unit in EnergyConverter.VALID_UNITS:
            kwh = EnergyConverter.convert(value, unit, UnitOfEnergy.KILO_WATT_HOUR)
            net = state.attributes.get("state_class") == "total"
            return Count(kwh, net, state.attributes.get("last_reset"))
        raise wrong_unit(state, "W, kW, Wh, kWh")

    return mean(read, entity_id, limits=(-most_kw, most_kw), stale_after=timedelta(hours=24))


def temperature(
    hass: HomeAssistant,
    entity_id: str,
    attribute: str | None = None,
    limits: Limits = (-10, 50),
    *,
    averaged: bool = False,
) -> Signal:
    """°C, from a sensor or an attribute. Thermostats and water heaters give their present one."""
    if entity_id.startswith(("climate.", "water_heater.")):
        attribute = attribute or "current_temperature"

    def read(state: State) -> float:
        unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        if attribute:
            unit = hass.config.units.temperature_unit
        value = number_of(state, attribute)
        if unit not in TemperatureConverter.VALID_UNITS:
            raise wrong_unit(state, "°C, °F")
        return TemperatureConverter.convert(value, unit, UnitOfTemperature.CELSIUS)

    build = mean if averaged else level
    return build(read, entity_id, limits=limits, stale_after=timedelta(hours=24))


def percentage(entity_id: str) -> Signal:
    """A state of charge, from 0 to 100. A full or an empty battery may rest for days."""

    def read(state: State) -> float:
        value = number_of(state)
        if state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) not in (PERCENTAGE, None):
            raise wrong_unit(state, PERCENTAGE)
        return value

    return level(read, entity_id, limits=(0, 100.5), stale_after=timedelta(days=7))


def is_on(entity_id: str, states: Sequence[str] = (STATE_ON,)) -> Signal:
    """1 while an entity is in one of some states, else 0; over a step, the share of the time."""
    return mean(
        lambda state: None if state.state == STATE_UNKNOWN else float(state.state in states),
        entity_id,
    )


def any_on(entity_ids: Iterable[str]) -> Signal:
    """1 while any of some entities is on. One that cannot be read does not hide the others."""
    return Signal(tuple(probe for each in entity_ids for probe in is_on(each).probes), join=np.fmax)


def number_of(state: State, attribute: str | None = None) -> float:
    """Return a state, or one of its attributes, as a number."""
    value = to_number(state.attributes.get(attribute) if attribute else state.state)
    if math.isnan(value):
        raise SourceError("source_unavailable", entity_id=state.entity_id)
    return value


def wrong_unit(state: State, wanted: str) -> SourceError:
    """Return the error for an entity that measures something else."""
    unit = str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "–")
    return SourceError("wrong_unit", entity_id=state.entity_id, unit=unit, wanted=wanted)


def _net(forth: Floats, back: Floats) -> Floats:
    known = np.fmax(forth, back)
    return or_else(forth + back, np.where(known != 0, known, np.nan))


def _available(entity_id: str, state: State | None) -> State:
    if state is None:
        raise SourceError("source_missing", entity_id=entity_id)
    if state.state == STATE_UNAVAILABLE:
        raise SourceError("source_unavailable", entity_id=entity_id)
    return state
