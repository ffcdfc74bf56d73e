"""The recorded history that a building is learned from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from ...errors import InputError
from ...series import HOUR_S, Floats, Mask

# What a working sensor can read.
INDOOR_C = (-30.0, 60.0)
OUTDOOR_C = (-70.0, 60.0)
IRRADIANCE_W_M2 = (-50.0, 1600.0)


@dataclass(frozen=True, eq=False)
class Observations:
    """Even steps, in which NaN is a hole. Never fill a hole: what is filled in would be learned.

    Indoor temperatures are those at each step's END. Everything else is the step's mean.
    """

    start: int
    """Unix time of the first step's start. It decides which days are kept back for testing."""
    step_s: int
    indoor_c: Mapping[str, Floats]
    heat_kw: Mapping[str, Floats]
    """Heat DELIVERED to each zone, not heat asked for or electricity drawn; negative in cooling."""
    outdoor_c: Floats
    local_hour: Floats
    """The hour of the day on the home's clock, 0 to 24, at the middle of each step."""
    irradiance_w_m2: Floats | None = None
    ignored: Mapping[str, Mask] = field(default_factory=dict)
    """For any zone, the steps not to learn from, such as those with a window known to be open."""
    may_be_chamber: bool = False
    """Whether an outdoor temperature that never changes at all can be real."""

    def __post_init__(self) -> None:
        if set(self.indoor_c) != set(self.heat_kw):
            lacking = ", ".join(sorted(set(self.indoor_c) ^ set(self.heat_kw)))
            raise InputError(f"{lacking}: a zone needs both its temperature and its heat")
        columns = [*self.indoor_c.values(), *self.heat_kw.values(), *self.ignored.values()]
        columns += [self.local_hour, self.sun_w_m2]
        if any(len(column) != len(self) for column in columns):
            raise InputError("the observations of a building must all have the same length")

    def __len__(self) -> int:
        return len(self.outdoor_c)

    def __getitem__(self, steps: slice) -> Observations:
        return replace(
            self,
            start=self.start + steps.indices(len(self))[0] * self.step_s,
            indoor_c={name: column[steps] for name, column in self.indoor_c.items()},
            heat_kw={name: column[steps] for name, column in self.heat_kw.items()},
            outdoor_c=self.outdoor_c[steps],
            local_hour=self.local_hour[steps],
            irradiance_w_m2=None if self.irradiance_w_m2 is None else self.irradiance_w_m2[steps],
            ignored={name: column[steps] for name, column in self.ignored.items()},
        )

    @property
    def step_h(self) -> float:
        """The length of a step."""
        return self.step_s / HOUR_S

    @property
    def sun_w_m2(self) -> Floats:
        """The irradiance, or zero throughout if none was recorded."""
        if self.irradiance_w_m2 is None or np.isnan(self.irradiance_w_m2).all():
            return np.zeros(len(self))
        return self.irradiance_w_m2

    def steps_in(self, hours: float) -> int:
        """Return the whole number of steps nearest to a duration, and at least one."""
        return max(1, round(hours / self.step_h))


def within(values: Floats, lowest: float | Floats, highest: float | Floats) -> Floats:
    """Return the values, with holes in place of those outside a range."""
    return np.where((values >= lowest) & (values <= highest), values, np.nan)


def split_meter(
    metered_kw: ArrayLike, shares: Mapping[str, ArrayLike], rated_kw: Mapping[str, float]
) -> dict[str, Floats]:
    """Divide one meter among rooms, in proportion to rated power times share of the step heating.

    Takes single values or arrays. A step is NaN where the split cannot be known: a share is
    missing, or the meter shows more than standby although no room says that it is heating.
    """
    metered = np.asarray(metered_kw, dtype=float)
    asked = {name: rated_kw[name] * np.asarray(share, float) for name, share in shares.items()}
    if len(asked) == 1:
        return dict.fromkeys(asked, metered)
    total = np.sum(list(asked.values()), axis=0)
    idle = np.abs(metered) <= 0.02 * sum(rated_kw[name] for name in asked)
    return {
        name: np.where(
            total > 0, metered * part / np.maximum(total, 1e-12), np.where(idle, 0.0, np.nan)
        )
        for name, part in asked.items()
    }
