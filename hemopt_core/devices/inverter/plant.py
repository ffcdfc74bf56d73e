"""A simulated hybrid inverter, which runs the plants behind it."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...messages import Command
from ...series import Floats
from ..plant import Plant, Stage, Stance
from .settings import InverterSettings

_LOADS = np.linspace(-1, 1, 201)
"""The AC power as a share of the limit."""
_LOSS_SHAPE = 0.7 * np.abs(_LOADS) + 0.6 * _LOADS**2 + 0.1 * np.tanh(20 * np.abs(_LOADS))
"""Diodes lose in proportion, resistances by the square, and switching the same at any load."""
_RATED_LOAD = 0.5
"""The European efficiency gives half its weight to this load."""


class DcPlant(Plant):
    """A plant that can be behind an inverter."""

    allowed_kw: tuple[float | Floats, float | Floats] = (-np.inf, np.inf)
    """The least and the most that the inverter leaves it to draw in the coming minutes."""


class InverterPlant(Plant):
    """Lets the batteries follow the home as far as its limit goes, and clips what is left."""

    def __init__(self, inverter: InverterSettings) -> None:
        super().__init__()
        self._name, self._names = inverter.name, inverter.members
        self._members: list[DcPlant] = []
        rated_loss = _RATED_LOAD * (1 / inverter.efficiency - 1)
        losses = rated_loss * _LOSS_SHAPE / np.interp(_RATED_LOAD, _LOADS, _LOSS_SHAPE)
        self._ac_kw = inverter.ac_limit_kw * _LOADS
        self._dc_kw = np.maximum.accumulate(inverter.ac_limit_kw * (_LOADS - losses))
        self._drawn_kw: Floats = np.zeros(0)

    def take_over(self, plants: Mapping[str, Plant]) -> tuple[str, ...]:
        self._members = [each for n in self._names if isinstance(each := plants[n], DcPlant)]
        self.stage = max((each.stage for each in self._members), default=Stage.GENERATION)
        return self._names

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        return {self._name: {}}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        load_kw, bus_kw = -np.interp(-net_kw, self._ac_kw, self._dc_kw), np.zeros(len(net_kw))
        for member in self._members:
            member.allowed_kw = self._dc_kw[0] - bus_kw, self._dc_kw[-1] - bus_kw
            bus_kw = bus_kw + member.advance(commands, minutes, load_kw + bus_kw)
        bus_kw += self._shed((self._dc_kw[0] - bus_kw).clip(min=0))
        self._drawn_kw = np.interp(bus_kw, self._dc_kw, self._ac_kw)
        self.metered[f"{self._name}.power_kw"] += (self._drawn_kw - bus_kw).sum()
        return self._drawn_kw

    def curtail(self, excess_kw: Floats) -> Floats:
        wanted_kw = np.minimum(self._drawn_kw + excess_kw, self._drawn_kw.clip(min=0))
        bus_kw, wanted_bus_kw = np.interp([self._drawn_kw, wanted_kw], self._ac_kw, self._dc_kw)
        shed_kw = self._shed(wanted_bus_kw - bus_kw)
        given_up_kw = np.interp(bus_kw + shed_kw, self._dc_kw, self._ac_kw) - self._drawn_kw
        self.metered[f"{self._name}.power_kw"] += (given_up_kw - shed_kw).sum()
        return np.asarray(given_up_kw)

    def _shed(self, excess_kw: Floats) -> Floats:
        shed_kw = np.zeros(len(excess_kw))
        for member in self._members:
            shed_kw += member.curtail(excess_kw - shed_kw)
        return shed_kw
