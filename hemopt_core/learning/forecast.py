"""What every forecast of a metered signal shares: its errors so far, and what they foretell."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar
from zoneinfo import ZoneInfo

import numpy as np

from ..history import History
from ..series import DAY_S, HOUR_S, Floats, Ints

_FITTED_DAYS = 42
SCENARIOS = _FITTED_DAYS
"""The most that a forecast has beside the expected one: one for each day that it is fitted on."""

_REFIT_S = 6 * HOUR_S
_YOUNG_S = 2 * DAY_S
_SPANS_S = (0, 3 * HOUR_S, 6 * HOUR_S, DAY_S)
"""Recent errors are averaged over the last step, and over these spans."""
_BY_SCALE = 2
"""This span is a share of the day's scale. For panels it skips the night, and so keeps the last
afternoon, which says the most about the morning."""
_LEADS_S = HOUR_S * np.array([0, 0.5, 1, 2, 4, 8, 16, 28, 48])
_DOUBT_IN_SPANS = 8
"""With this many spans of evidence, half of an error's measured persistence is believed."""

Model = TypeVar("Model")


@dataclass(frozen=True, eq=False)
class Forecast:
    """A signal's expected value by step, and how else it may turn out."""

    expected: Floats
    error_scenarios: Floats
    """Departures from `expected`, by scenario and step. The first scenario has none.

    Scenario k repeats the errors of the same past days for every signal, so that a dull day comes
    with the load that dull days bring.
    """

    @classmethod
    def certain(cls, values: Floats) -> Forecast:
        """Return a forecast without errors."""
        return cls(values, np.zeros((1, len(values))))

    def overruled_by(self, known: Floats) -> Forecast:
        """Return this forecast, except where `known` has a number."""
        unknown = np.isnan(known)
        if not unknown.any():
            return self.certain(known)
        return Forecast(np.where(unknown, self.expected, known), self.error_scenarios * unknown)


class Refitted(Generic[Model]):
    """Fits a model on the log up to the last six-hour mark, and again only when those rows change.

    The model depends on the log alone, so a restored controller has the one that it had before.
    """

    def __init__(self, fit: Callable[..., Model]) -> None:
        self._fit = fit
        self._last: tuple[object, Model] | None = None

    def __call__(self, history: History, zone: ZoneInfo, *columns: Floats) -> Model:
        """Return `fit(times, zone, step_s, *columns)`, given whole columns of the log."""
        young = len(history) * history.step_s < _YOUNG_S
        end = history.end if young else history.end - history.end % _REFIT_S
        start = max(history.start, end - _FITTED_DAYS * DAY_S)
        rows = slice(*((edge - history.start) // history.step_s for edge in (start, end)))
        key = (end, [column[rows].tobytes() for column in columns])
        if self._last is None or self._last[0] != key:
            times = np.arange(start, end, history.step_s)
            model = self._fit(times, zone, history.step_s, *(column[rows] for column in columns))
            self._last = key, model
        return self._last[1]


class Errors:
    """A model's past errors: how long they last, and how large they get.

    An error counts relative to a `scale`: 1 for a load, and the expected output for solar panels,
    whose errors at night say nothing about the day.
    """

    def __init__(self, times: Ints, errors: Floats, scale: Floats, step_s: int) -> None:
        """Learn from errors by step, which are NaN where nothing was measured."""
        self._step_s = step_s
        self._end = int(times[-1]) + step_s if len(times) else 0
        per_day = DAY_S // step_s
        self._spans = np.maximum(1, np.array(_SPANS_S) // step_s)
        self._mean_scale = float(np.nan_to_num(scale).sum()) / max(1, len(scale))
        self._faint = 0.1 * self._mean_scale + 1e-6
        self._largest = float(np.abs(np.nan_to_num(errors)).max(initial=0))
        self._leads = np.unique(_LEADS_S // step_s).astype(int)
        recent = self._recent(errors, scale)
        self._persistence = self._measure_persistence(errors, scale, recent)
        whole_days = slice(len(errors) % per_day, None)
        self._errors, self._scale = np.where(np.isnan(errors), 0, [errors, scale])[:, whole_days]
        self._recent_by_row = recent[whole_days]

    def carried_on(self, errors: Floats, scale: Floats, steps: int) -> Floats:
        """Return the relative error to expect in the next steps, after the last day's errors."""
        if not len(errors):
            return np.zeros(steps)
        recent = self._recent(errors.clip(-self._largest, self._largest), scale)[-1]
        return np.asarray(recent @ self._persistence_by_step(steps))

    def scenarios(self, instants: Ints) -> Floats:
        """Return no error, then the errors of forecasts made at this time on the past days."""
        if not len(self._errors):
            return np.zeros((1, len(instants)))
        first_rows = np.arange(0, len(self._errors), DAY_S // self._step_s)[:, None]
        rows = (first_rows + (instants - self._end) // self._step_s) % len(self._errors)
        foreseen = self._recent_by_row[rows[:, 0] - 1] @ self._persistence_by_step(len(instants))
        unforeseen = self._errors[rows] - foreseen * self._scale[rows]
        return np.vstack([np.zeros(len(instants)), unforeseen - unforeseen.mean(axis=0)])

    def _persistence_by_step(self, steps: int) -> Floats:
        return np.array(
            [np.interp(np.arange(steps), self._leads, row) for row in self._persistence.T]
        )

    def _recent(self, errors: Floats, scale: Floats) -> Floats:
        """Return for each row the relative error over each span that ends with it."""
        known = np.isfinite(errors)
        sums = np.zeros((2, len(errors) + 1))
        np.cumsum(np.where(known, [errors, scale], 0), axis=1, out=sums[:, 1:])
        ends = np.arange(1, len(errors) + 1)[:, None]
        starts = np.maximum(ends - self._spans, 0)
        total = np.append(0, np.cumsum(np.nan_to_num(scale)))
        wanted = total[1:] - self._mean_scale * self._spans[_BY_SCALE]
        starts[:, _BY_SCALE] = np.searchsorted(total, wanted).clip(max=ends[:, 0])
        error, weight = sums[:, ends] - sums[:, starts]
        return np.asarray(error / (weight + self._faint * self._spans))

    def _measure_persistence(self, errors: Floats, scale: Floats, recent: Floats) -> Floats:
        """Regress the error at each lead on the recent ones, with a ridge for thin evidence."""
        known = np.isfinite(errors)
        doubt = _DOUBT_IN_SPANS * self._spans / max(1, int(known.sum()))
        errors, scale = np.where(known, [errors, scale], 0)
        persistence = []
        for lead in self._leads + 1:
            causes = recent[:-lead] * scale[lead:, None]
            gram = causes.T @ causes
            ridge = np.diag(gram.diagonal() * doubt + 1e-9)
            persistence.append(np.linalg.solve(gram + ridge, causes.T @ errors[lead:]))
        return np.array(persistence)
