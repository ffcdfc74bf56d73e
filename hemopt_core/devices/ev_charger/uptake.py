"""How much of the allowed power a car takes."""

from __future__ import annotations

from dataclasses import dataclass, field

from .settings import ChargerSettings

NEARLY = 0.95
"""Currents come in whole amperes."""
_ALL = 0.9
"""The mains may be a tenth below its voltage, and the plan has time to spare for that."""
_SESSIONS = 3
"""So many are remembered, for a household whose cars take turns."""


@dataclass
class Uptake:
    """A car on fewer phases takes a share of any power, and one with a small charger has a cap.

    Its fields are what must survive a restart.
    """

    earlier_kw: list[float] = field(default_factory=list)
    """The most that the last cars took."""
    share: float | None = None
    best_kw: float = 0.0
    flat_out_kw: list[float] = field(default_factory=list)
    """What it took the last two times that it was allowed everything."""

    def see(self, charger: ChargerSettings, allowed_kw: float, drawn_kw: float) -> None:
        """Take in one step. Whatever disturbs a step lowers its power, so the best ones count."""
        drawn_kw = allowed_kw if drawn_kw >= _ALL * allowed_kw else drawn_kw
        self.share = max(self.share or 0.0, drawn_kw / allowed_kw)
        self.best_kw = max(self.best_kw, drawn_kw)
        if allowed_kw >= NEARLY * charger.charge_kw:
            flat_out_kw = drawn_kw / allowed_kw * charger.charge_kw
            self.flat_out_kw = [*self.flat_out_kw[-1:], flat_out_kw]

    def take_share(self, charger: ChargerSettings, share: float) -> None:
        """Go by a share of the whole session so far."""
        self.share, self.flat_out_kw = share, [share * charger.charge_kw]

    def for_next_car(self, charger: ChargerSettings) -> Uptake:
        """Return what is known before the next car has drawn anything."""
        if self.share is None:
            return self
        most_kw = max(self.best_kw, self._most_kw(charger))
        return Uptake([*self.earlier_kw, most_kw][-_SESSIONS:])

    def as_taken(self, charger: ChargerSettings) -> ChargerSettings:
        """Return the charger with the powers that this car will draw from it."""
        most_kw = self._most_kw(charger)
        least_kw = min(most_kw, charger.least_kw * (self.share or 1.0))
        return charger.changed(charge_kw=most_kw, min_kw=least_kw)

    def allowed_kw(self, charger: ChargerSettings, power_kw: float, spare_kw: float) -> float:
        """Return what to allow for a power. At its most, a car may show that it can take more."""
        most_kw = self._most_kw(charger)
        flat_out = most_kw < NEARLY * charger.charge_kw and power_kw >= NEARLY * most_kw
        return max(power_kw / (self.share or 1.0), power_kw + spare_kw if flat_out else 0.0)

    def _most_kw(self, charger: ChargerSettings) -> float:
        expected_kw = max(self.best_kw, min(self.earlier_kw, default=charger.charge_kw))
        most_kw = max(self.flat_out_kw, default=expected_kw)
        return min(most_kw, (self.share or 1.0) * charger.charge_kw)
