"""The description of an inverter, and of what it means to be behind one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field

from ...planning.buses import AC
from ...series import Floats
from ...spec import MAX_KW, Efficiency, Name, Spec, suggest


class InverterSettings(Spec):
    """Powers are positive from the home to the inverter's DC bus."""

    name: Name
    ac_limit_kw: Annotated[float, Field(gt=0, le=MAX_KW)]
    efficiency: Efficiency = 0.97
    """Each way. Data sheets give 96 to 98 % as the weighted mean."""
    _members: tuple[OnDcBus, ...] = ()

    @property
    def members(self) -> tuple[str, ...]:
        """The names of the devices behind it, with any batteries last."""
        return tuple(each.name for each in self._members)

    @property
    def batteries(self) -> int:
        """How many of them store."""
        return sum(each.stores for each in self._members)

    @property
    def passed_of_each_kw(self) -> float:
        """The sun that it never clips, whatever any other panels give."""
        return self.ac_limit_kw / self.efficiency / max(1, len(self._members) - self.batteries)

    def with_members(self, devices: Sequence[object]) -> Self:
        """Return a copy that knows which of a home's devices are behind it."""
        own = [each for each in devices if isinstance(each, OnDcBus) and each.behind == self.name]
        joined = self.model_copy()
        joined._members = tuple(sorted(own, key=lambda each: each.stores))
        return joined

    def ac_kw(self, dc_kw: Floats) -> Floats:
        """Return what it draws from the home to give its bus a power. Any excess is clipped."""
        unlimited_kw = np.where(dc_kw > 0, dc_kw / self.efficiency, dc_kw * self.efficiency)
        return unlimited_kw.clip(-self.ac_limit_kw, self.ac_limit_kw)

    def dc_kw(self, ac_kw: Floats) -> Floats:
        """Return what its bus gets when it draws as much of a power as it can."""
        ac_kw = ac_kw.clip(-self.ac_limit_kw, self.ac_limit_kw)
        return np.where(ac_kw > 0, ac_kw * self.efficiency, ac_kw / self.efficiency)


class OnDcBus(Spec):
    """A device that may be behind a hybrid inverter. Its powers are then on the DC side."""

    name: Name
    behind: Name | None = None
    stores: ClassVar[bool] = False
    _inverter: InverterSettings | None = None

    @property
    def inverter(self) -> InverterSettings | None:
        """The one that it is behind."""
        return self._inverter

    @property
    def bus(self) -> str:
        """The name of its bus."""
        return self.behind or AC

    def among(self, devices: Sequence[object]) -> Self:
        if self.behind is None:
            return self
        inverters = {each.name: each for each in devices if isinstance(each, InverterSettings)}
        if self.behind not in inverters:
            hint = suggest(self.behind, list(inverters)) if inverters else "add one"
            raise ValueError(f"{self.name}: behind names no inverter '{self.behind}'; {hint}")
        joined = self.model_copy()
        joined._inverter = inverters[self.behind].with_members(devices)
        return joined
