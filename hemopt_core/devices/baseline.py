"""The baseline: what each appliance would have drawn without hemopt."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..history import History
from ..messages import Command
from ..series import HOUR_S, Floats, Mask
from ..spec import Varying


@dataclass(frozen=True, eq=False)
class Review:
    """The last rows of the log. The running baseline is shown each row once, in order."""

    history: History
    rows: int
    steered: Mapping[str, Mask]
    """By appliance and row: whether it was following hemopt's command."""
    net_kw: Floats
    """The baseline home's import so far, from the base load and the devices of earlier stages."""
    real_net_kw: Floats = field(default_factory=lambda: np.zeros(0))
    """The same in the real home."""
    commands: Mapping[str, Sequence[Command | None]] = field(default_factory=dict)
    """By appliance and row: the last command given in it, where it was steered."""
    revised_kw: Floats = field(default_factory=lambda: np.zeros(0))
    """What the baselines of earlier stages have revised, in these rows and any before them."""
    earlier: Mapping[str, BaselineDraw] = field(default_factory=dict)
    """By appliance: the baselines that have been through these rows."""

    @property
    def step_h(self) -> float:
        """The length of a row."""
        return self.history.step_s / HOUR_S

    def values(self, signal: Varying) -> Floats:
        """Return a signal in these rows, NaN where it is unknown."""
        return self.history.values(signal, last=self.rows)

    def power_kw(self, appliance: str) -> Floats:
        """Return what an appliance really drew; nothing where that is unknown."""
        return np.nan_to_num(self.values(f"{appliance}.power_kw"))

    def together_kw(self, appliances: Iterable[str]) -> Floats:
        """Return what those that came earlier drew together: in the baseline, and really."""
        both = [
            (self.earlier[a].power_kw, self.power_kw(a)) for a in appliances if a in self.earlier
        ]
        return np.asarray(sum(both, np.zeros((2, self.rows))))


@dataclass(frozen=True, eq=False)
class BaselineDraw:
    """What one appliance would have done without hemopt.

    It is the measured power plus a modelled difference, so that a model's bias is never a saving:
    an appliance that was not steered, and is not ahead, has exactly its measured power.
    """

    power_kw: Floats
    """By row of the review."""
    ahead_kwh: float = 0.0
    """The electricity that the real appliance now has in store beyond its baseline's."""
    paid_more: float = 0.0
    """What the baseline paid beyond the real appliance in these rows, off the home's meter."""
    vanished_kwh: float = 0.0
    """What left `ahead_kwh` during a hole in the log. Nobody knows at what price it was used."""
    revised_kw: Floats = field(default_factory=lambda: np.zeros(0))
    """By row up to the last: what the baseline turns out to have drawn beyond what was booked."""
    is_assumed: bool = False
    """Whether nothing measures when the real appliance draws."""
    credited_to: str | None = None
    """The appliance whose commands make its saving, if it takes none itself."""


@dataclass
class StoreBaseline:
    """The baseline of any store that a thermostat or a charger would keep at its usual level."""

    ahead_kwh: float = 0.0
    """All that a controller has to remember of it."""

    def follow(
        self,
        review: Review,
        appliance: str,
        above_usual_kwh: Floats,
        most_kw: float,
        leak_per_h: float = 0.0,
        least_kwh: float = 0.0,
    ) -> BaselineDraw:
        """Draw what keeps the baseline at its usual level, as far as its power allows.

        `above_usual_kwh` is the real store's level at the end of each row, as the electricity
        needed to get there from the usual level. A fuller store loses `leak_per_h` of the excess.
        It waits until it lacks `least_kwh`: a trickle would fit under solar output too well.
        """
        hours = review.step_h
        real_kw = review.power_kw(appliance)
        usual_kw = real_kw.copy()
        wanted_kwh = np.where(review.steered[appliance], above_usual_kwh, 0.0)
        for row, (drawn_kw, wanted) in enumerate(zip(real_kw, wanted_kwh, strict=True)):
            self.ahead_kwh *= float(np.exp(-leak_per_h * hours))
            if np.isfinite(wanted):
                needed_kw = drawn_kw - (wanted - self.ahead_kwh) / hours
                needed_kw *= not 0 < needed_kw * hours < least_kwh
                usual_kw[row] = np.clip(needed_kw, min(0, drawn_kw), max(most_kw, drawn_kw))
                self.ahead_kwh += float(drawn_kw - usual_kw[row]) * hours
        return BaselineDraw(usual_kw, self.ahead_kwh)
