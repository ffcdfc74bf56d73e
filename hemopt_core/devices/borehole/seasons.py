"""The long, coarse plan: what one more kWh in the ground will save over the coming year.

It goes back week by week from a year ahead. Within a week the plant meets the whole spread of
prices seen lately, and uses the ground on the days when that pays best.
"""

from __future__ import annotations

import zlib

import numpy as np

from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...series import DAY_S, Floats, Json, Series, or_else
from .settings import BoreholeSettings, Machine

SLICES = 48
"""The range of temperatures is cut into this many, each with its own worth."""

_WEEKS = 52
_WEEK_H = 168
_YEAR_DAYS = 365.2425
_WEATHER_K = np.array([-6.0, -3.2, -1.5, 0.0, 1.5, 3.2, 6.0])
"""How the days of a week differ from the season's mean."""
_PRICE_CLASSES = (np.arange(12) + 0.5) / 12
_SAMPLES_A_DAY = np.array([1 / 6, 1 / 2, 5 / 6])
_KEPT_SAMPLES = 120 * len(_SAMPLES_A_DAY)


class SeasonalPlanner:
    """Values the store once a day."""

    def __init__(self, borehole: BoreholeSettings, memory: Json) -> None:
        self._borehole = borehole
        self._savings: list[list[float]] = memory.get("savings", [])
        self._settings = zlib.crc32(borehole.model_dump_json().encode())
        unchanged = memory.get("settings") == self._settings
        self._day: int | None = memory.get("day") if unchanged else None
        self.worth = np.array(memory.get("worth", [0.0] * SLICES))
        """Per kWh of heat, in each slice from the coldest to the warmest."""

    def memory(self) -> Json:
        """Return the worth, and the prices that it rests on."""
        return {
            "savings": self._savings,
            "day": self._day,
            "settings": self._settings,
            "worth": self.worth.tolist(),
        }

    def is_due(self, now: int) -> bool:
        """Tell whether the worth is from another day, or for another borehole."""
        return self._day != now // DAY_S

    def worth_at(self, temperature_c: float) -> float:
        """Return the worth of one more kWh at a temperature."""
        edges_c = np.linspace(self._borehole.min_c, self._borehole.max_c, SLICES + 1)
        return float(self.worth[np.searchsorted(edges_c[1:-1], temperature_c)])

    def value(
        self, outlook: Outlook, kw_per_k: Floats, forecast: Series | None, outcome: Outcome
    ) -> Floats:
        """Note the day's prices, plan the year after the horizon, and return the worth."""
        edges = outlook.horizon.edges
        self._day = int(edges[0]) // DAY_S
        self._note_savings(outlook, outcome)
        days = edges[-1] + DAY_S * np.arange(7 * _WEEKS + 1)
        load_kw = self._borehole.degrees_k(self._climate_c(days[:-1] / DAY_S)) @ kw_per_k
        if forecast is not None:
            load_kw = or_else(forecast.means(days), load_kw)
        ground_c = float(outlook.by_step(self._borehole.ground_c)[-1])
        self.worth = self._plan_year(load_kw.reshape(_WEEKS, 7), ground_c)
        return self.worth

    def _note_savings(self, outlook: Outlook, outcome: Outcome) -> None:
        """Keep what a kWh taken from the ground, or put into it, saves during the first day."""
        borehole, edges = self._borehole, outlook.horizon.edges
        prices = borehole.own_prices(outlook.by_step)
        prices += np.outer(outcome.import_price, borehole.metered_per_output)
        pump, backup, _, chiller = prices[edges[:-1] < edges[0] + DAY_S].T
        savings = np.sort([(backup - pump) / borehole.ground_share, chiller])
        samples = savings[:, (_SAMPLES_A_DAY * len(pump)).astype(int)].T
        self._savings = [*self._savings, *samples.round(5).tolist()][-_KEPT_SAMPLES:]

    def _climate_c(self, unix_days: Floats) -> Floats:
        borehole = self._borehole
        season = np.cos(2 * np.pi * (unix_days + 1 - borehole.coldest_day) / _YEAR_DAYS)
        weather_k = np.tile(_WEATHER_K, _WEEKS)
        return np.asarray(borehole.climate_mean_c - borehole.climate_swing_k * season + weather_k)

    def _options(self, load_kw: Floats) -> tuple[Floats, Floats, Floats]:
        """Return each way to use the ground: its worth per kWh in store, and its kWh by week.

        The last array is each week's total that cooling could put in.
        """
        borehole = self._borehole
        samples = np.sort(self._savings, axis=0)
        heating, cooling = samples[(_PRICE_CLASSES * len(samples)).astype(int)].T
        # A load that no stand-in could carry comes before all others.
        vital = 2 * np.abs(samples).max()
        most_kw, optional = borehole.most_output_kw, borehole.can_rest(load_kw)
        taken_kwh = 24 * load_kw.clip(0, most_kw[Machine.HEAT_PUMP]) * borehole.ground_share
        given_kwh = 24 * (-load_kw).clip(0, most_kw[Machine.FREE_COOLING])
        classes = np.full(len(_PRICE_CLASSES), 1 / len(_PRICE_CLASSES))
        amounts_kwh = [
            np.outer((kwh * chosen).sum(axis=1), shares)
            for kwh in (taken_kwh, given_kwh)
            for chosen, shares in ((optional, classes), (~optional, [1.0]))
        ]
        worths = np.concatenate([heating, [vital], -cooling, [-vital]])
        return worths, np.hstack(amounts_kwh), given_kwh.sum(axis=1)

    def _plan_year(self, load_kw: Floats, ground_c: float) -> Floats:
        """V(E) = max over x of the week's savings by x + V'(carried E + drift - x).

        Both terms are concave and piecewise linear, so the maximum is found by sorting all their
        pieces by slope: the next kWh always goes where it is worth most.
        """
        borehole = self._borehole
        capacity = borehole.capacity_kwh_per_k
        carried, gained = (m.item() for m in borehole.network.discretise(_WEEK_H))
        edges_c = np.linspace(borehole.min_c, borehole.max_c, SLICES + 1)
        idle_c = carried * edges_c + gained * borehole.loss_kw_per_k * ground_c
        idle_kwh = (idle_c - borehole.min_c) * capacity
        slice_kwh = np.diff(edges_c) * capacity
        option_worths, options_kwh, room_kwh = self._options(load_kw)
        worth = np.zeros(SLICES)
        for week in reversed(range(_WEEKS)):
            slopes = np.concatenate([[0.0], worth, option_worths])
            order = np.append(0, 1 + np.argsort(-slopes[1:]))
            widths_kwh = np.concatenate([[0.0], slice_kwh, options_kwh[week]])[order]
            knots_kwh = widths_kwh.cumsum() - room_kwh[week]
            value = np.interp(idle_kwh, knots_kwh, (widths_kwh * slopes[order]).cumsum())
            worth = (value[1:] - value[:-1]) / slice_kwh
        return np.minimum.accumulate(worth)
