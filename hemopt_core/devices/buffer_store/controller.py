"""Turns a buffer store's plan into a setpoint and an output for its sources."""

from __future__ import annotations

import numpy as np

from ...history import Situation
from ...messages import Command, Level, Reason, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...planning.reasons import cheaper_later, dearer_later, reason
from ...series import Floats, Json, to_json_list
from .._space_load.forecaster import SpaceLoadForecaster
from ..base import DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from .balance import LoggedBalance
from .formulation import BufferFormulation
from .inputs import BufferInputs
from .settings import BufferSettings

_EXACT_PERIODS = 4
_NEGLIGIBLE_SHARE = 0.03
"""Of the sources' full output."""
_SHORT_K = 1.0


class BufferController(DeviceController):
    """The season is the plant's or the owner's to choose; the controller only follows it."""

    _given: BufferInputs
    _formulation: BufferFormulation

    def __init__(self, store: BufferSettings, memory: Json) -> None:
        self._store = store
        self._load = SpaceLoadForecaster(store, memory.get("load"))
        self._cooling: bool | None = memory.get("cooling")
        self._changed_at: float | None = memory.get("changed_at")
        self._ahead_k: float = memory.get("ahead_k", 0.0)
        self._temperature_c = 0.0
        self._told_season: float | None = memory.get("told_season") if store.cools else None

    def memory(self) -> Json:
        return {
            "load": self._load.memory(),
            "cooling": self._cooling,
            "changed_at": self._changed_at,
            "ahead_k": self._ahead_k,
            "told_season": self._told_season,
        }

    def observe(self, situation: Situation) -> None:
        store = self._store
        signal = f"{store.name}.cooling_season"
        self._told_season = situation.readings.now.get(signal, self._told_season)
        if situation.fresh_rows:
            season = np.nan_to_num(situation.fresh(store.cooling_season), nan=bool(self._cooling))
            if self._told_season is not None:
                season[:] = self._told_season
            situation.history.fill_gaps(signal, season)
            LoggedBalance(store, situation.history, situation.fresh_rows).complete_log(
                self._load.kw_per_k
            )
        self._load.observe(situation)
        self._temperature_c = situation.require(f"{store.name}.temperature_c")

    def formulate(self, outlook: Outlook) -> BufferFormulation:
        told = self._told_season
        season = outlook.by_step(self._store.cooling_season if told is None else told)
        cooling = bool(season[0] > 0.5)
        if self._cooling is not None and cooling != self._cooling:
            self._changed_at = float(outlook.horizon.edges[0])
        load_kw = self._load.forecast_kw(outlook)
        self._given = BufferInputs(
            self._store, outlook, self._temperature_c, load_kw, season, self._changed_at
        )
        self._cooling, self._changed_at = cooling, self._given.changed_at
        self._formulation = BufferFormulation(self._given, _EXACT_PERIODS, watched_periods=1)
        return self._formulation

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        horizon, now = outcome.horizon, self._given.conditions
        periods = np.array(horizon.period_of[:steps])
        planned_c = horizon.trace(self._temperature_c, outcome["temperature_c"][:, 0])[:steps]
        output_kw, empty_c, full_c = (
            values[periods] for values in (outcome["output_kw"], now.empty_c, now.full_c)
        )
        low_c, high_c = np.minimum(empty_c, full_c), np.maximum(empty_c, full_c)
        negligible_kw = _NEGLIGIBLE_SHARE * float(now.sources_kw.max()) + 1e-3
        # While the sources are to rest, a larger load than forecast should drain the tank too.
        setpoint_c = np.where(output_kw > 1e-3, planned_c.clip(low_c, high_c), empty_c)
        backup_kw = self._formulation.backup_kw(outcome)[periods]
        commands: list[Command] = [
            {"setpoint_c": setpoint, "output_kw": output, "backup": backup, "cooling": cooling}
            for setpoint, output, backup, cooling in zip(
                to_json_list(setpoint_c, 1),
                to_json_list(output_kw, 2),
                (backup_kw > 1e-3).tolist(),
                (now.sign[periods] < 0).tolist(),
                strict=True,
            )
        ]
        short_k = now.sign[periods] * (empty_c - np.append(self._temperature_c, planned_c[:-1]))
        schedule = Schedule(
            commands=commands,
            reasons=[
                self._forced_reason(period, float(backup_kw[step]), float(short_k[step]))
                or self._price_reason(outcome, step, period, negligible_kw)
                for step, period in enumerate(periods.tolist())
            ],
            power_kw=to_json_list(outcome["power_kw"][periods], 3),
            level=Level(
                unit="°C",
                planned=to_json_list(planned_c, 2),
                low=to_json_list(low_c, 1),
                high=to_json_list(high_c, 1),
            ),
            status=self._load.status()
            | {
                "level_now": round(self._temperature_c, 2),
                "charge_kw": round(float(outcome["charge_kw"][0]), 2),
            },
        )
        if shedding := self._shedding(outcome["sources_kw"]):
            schedule["shedding"] = shedding
        return {self._store.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        balance = LoggedBalance(self._store, review.history, review.rows)
        draw, self._ahead_k = balance.baseline(review, self._ahead_k)
        return {self._store.name: draw}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        store, history = self._store, situation.history
        identified = self._load.identified_plant(history, rows)
        season = np.nan_to_num(history.values(f"{store.name}.cooling_season", last=rows))
        if identified is None or not (season.any() and store.cools):
            return identified
        column = f"{store.name}.was_cooling"
        device = identified.device.changed(cooling_season=column)
        return IdentifiedPlant(device, {**identified.columns, column: season})

    def _forced_reason(self, period: int, backup_kw: float, short_k: float) -> Reason | None:
        """Return the reason where something other than the price decides."""
        given = self._given
        empty_c = given.conditions.empty_c[period]
        if given.boosted[period]:
            return reason("buffer_store_boost")
        if backup_kw > 1e-3:
            return reason("buffer_store_backup", backup_kw=backup_kw)
        if short_k > _SHORT_K:
            code = "buffer_store_changeover" if given.excused[period] else "buffer_store_recovering"
            return reason(code, target_c=empty_c)
        return None

    def _price_reason(
        self, outcome: Outcome, step: int, period: int, negligible_kw: float
    ) -> Reason:
        charge_kw = outcome["charge_kw"][period]
        if charge_kw > negligible_kw:
            return dearer_later(outcome, step, "buffer_store_charging_cheap") or reason(
                "buffer_store_charging", charge_kw=charge_kw
            )
        if charge_kw < -negligible_kw:
            return cheaper_later(outcome, step, "buffer_store_waiting") or reason(
                "buffer_store_drawing", draw_kw=-charge_kw
            )
        return reason("buffer_store_following")

    def _shedding(self, sources_kw: Floats) -> Shedding | None:
        """Offer to make only what the tank cannot give during this step."""
        given, now = self._given, self._given.conditions
        needed_kw = np.maximum(given.load_kw[:1] - given.reach_kw[0], 0)
        relief_kw = float(sources_kw[0] - given.curve[:1].power_at(needed_kw)[0])
        if relief_kw < 0.05:
            return None
        command: Command = {
            "setpoint_c": round(float(now.empty_c[0]), 1),
            "output_kw": round(float(needed_kw[0]), 2),
            "backup": bool(needed_kw[0] > now.sources_kw[0]),
            "cooling": bool(self._cooling),
        }
        return Shedding(command=command, relief_kw=round(relief_kw, 3), harm=0.1)
