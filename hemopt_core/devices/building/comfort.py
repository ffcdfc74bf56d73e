"""Each room's comfort limits over one rolling plan, and the margins kept on them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...planning.horizon import Horizon
from ...planning.outlook import Outlook
from ...series import HOUR_S, Floats, Mask
from .band import Band, ceilings_c
from .settings import BuildingSettings, RoomSettings

_EMPTY_FOR_S = HOUR_S
"""An empty room is kept ready for someone to return this soon."""
_AIRING_FOR_S = HOUR_S // 2
_UNNOTICED_K = 0.3
_BOOST_K = 3.0
_ERRORS_OF_MARGIN = (1.5, 0.25)
"""For an owner who wants comfort, and for one who wants savings."""
_MOST_MARGIN_K = 1.0
_EARLY_H_PER_K = 1.0
_OVERSHOOT_K = 0.2
_IN_HAND_K = 0.6


@dataclass(frozen=True, eq=False)
class ComfortLimits:
    """Arrays are by step and room, or by room alone."""

    band: Band
    lived_in: Band
    """By room: the band at its narrowest, when nobody is away or asleep."""
    ceiling_c: Floats
    may_heat: Mask
    may_cool: Mask
    empty: Mask
    airing: Mask
    away: Mask
    boosted: Mask
    released: Mask
    """The room follows its own thermostat: by the owner's say, or for lack of a reading."""
    in_hand_k: Floats
    """By step: how far inside its band a room is kept, for the peak guard to draw on."""

    @classmethod
    def of(
        cls,
        building: BuildingSettings,
        rooms: Sequence[RoomSettings],
        outlook: Outlook,
        now: Mapping[str, float],
        unread: Mask,
    ) -> ComfortLimits:
        """Combine schedules, overrides and the present state of sensors and thermostats."""
        ahead_s = (outlook.horizon.edges[:-1] - outlook.horizon.edges[0])[:, None]

        def shows(setting: float | str, default: float) -> bool:
            return (now.get(setting, default) if isinstance(setting, str) else setting) >= 0.5

        def allowed(signal: str, sizes_kw: list[float]) -> Mask:
            modes = [shows(building.signal(room, signal), 1) for room in rooms]
            return np.asarray(np.array(modes) & (np.array(sizes_kw) > 0))

        def overridden(kind: str) -> Mask:
            names = [f"{building.name}.{room.name}" for room in rooms]
            return np.column_stack([outlook.overridden(name, kind) for name in names]) > 0

        empty = (ahead_s < _EMPTY_FOR_S) & [not shows(room.occupied, 1) for room in rooms]
        airing = (ahead_s < _AIRING_FOR_S) & [shows(room.window_open, 0) for room in rooms]
        at_home = Band.of(rooms, outlook.by_step, at_home=True)
        return cls(
            Band.of(rooms, outlook.by_step).eased(rooms, empty, airing),
            Band(at_home.low_c.max(axis=0), at_home.high_c.min(axis=0)),
            ceilings_c(rooms, outlook),
            allowed("may_heat", [room.heater_kw for room in rooms]),
            allowed("may_cool", [room.cooler_kw for room in rooms]),
            empty,
            airing,
            np.column_stack([outlook.by_step(room.away) for room in rooms]) >= 0.5,
            overridden("boost") & ~airing,
            overridden("released") | unread,
            _IN_HAND_K * outlook.tight * np.ones(outlook.horizon.steps),
        )

    def allowed(self, margin_k: Floats, cooling: Mask) -> Band:
        """Return where setpoints may be: clear of the far edge, which a thermostat overshoots.

        A boost closes the band to its warm end, or in summer to its cool end. Whoever asks for one
        is at home and awake.
        """
        low_c, high_c = self.band
        clear_k = np.minimum(np.maximum(margin_k, _OVERSHOOT_K), (high_c - low_c) / 2)
        low_c, high_c = low_c + clear_k * cooling, high_c - clear_k * ~cooling
        warm_c = np.minimum(high_c, self.lived_in.low_c + _BOOST_K)
        cool_c = np.maximum(low_c, self.lived_in.high_c - _BOOST_K)
        return Band(
            np.where(self.boosted & ~cooling, warm_c, low_c),
            np.where(self.boosted & cooling, cool_c, high_c),
        )

    def aims(
        self, allowed: Band, horizon: Horizon, margin_k: Floats, head_start_h: Floats
    ) -> tuple[Band, Floats, Floats]:
        """Return by period the band to aim for, and how far below and above it is no breach.

        A thermostat holds its own edge of the band whatever the model says. It cannot make up for
        a late start, so the margin goes on arriving early when that edge moves.
        """
        wanted = at_period_ends(self.band, horizon)
        early_h, step_h = margin_k * _EARLY_H_PER_K, horizon.step_hours[-1]
        low_c = _highest_ahead(allowed.low_c, (early_h + head_start_h) / step_h)
        high_c = -_highest_ahead(-allowed.high_c, early_h / step_h)
        low_c = (low_c + self.in_hand_k[:, None] * self.may_heat).clip(*allowed)
        low_c, high_c = at_period_ends(Band(low_c, high_c.clip(low_c, allowed.high_c)), horizon)
        watched = ~horizon.last(self.released) & ~horizon.last(self.airing)
        with np.errstate(invalid="ignore"):
            below_k, above_k = np.nan_to_num([low_c - wanted.low_c, wanted.high_c - high_c]).clip(0)
        return (
            Band(low_c, high_c),
            np.where(watched & self.may_heat, below_k + _UNNOTICED_K, np.inf),
            np.where(watched & self.may_cool, above_k + _UNNOTICED_K, np.inf),
        )


def _highest_ahead(by_step: Floats, steps: Floats) -> Floats:
    """Return by step and room the highest value from now to each room's number of steps on."""
    whole = steps.round().astype(int)
    ahead = np.minimum(np.arange(whole.max() + 1)[:, None, None], whole)
    rows = np.minimum(np.arange(len(by_step))[:, None] + ahead, len(by_step) - 1)
    return np.asarray(by_step[rows, np.arange(len(steps))].max(axis=0))


def margin_k(error_k: Floats, thrift: float) -> Floats:
    """Return the comfort margin that a prediction error calls for."""
    return np.minimum(error_k * np.interp(thrift, (0, 1), _ERRORS_OF_MARGIN), _MOST_MARGIN_K)


def at_period_ends(band: Band, horizon: Horizon) -> Band:
    """Return the limits that hold through each period and in the step that follows it."""
    starts, following = horizon.cuts[:-1], np.minimum(horizon.cuts[1:], horizon.steps - 1)
    high_c = np.minimum.reduceat(band.high_c, starts)
    low_c = np.maximum.reduceat(band.low_c, starts)
    ahead_c = np.maximum(low_c, np.minimum(band.low_c[following], high_c))
    return Band(ahead_c, np.maximum(np.minimum(high_c, band.high_c[following]), ahead_c))
