"""Reads the log of a water heater, and keeps what follows from it."""

from __future__ import annotations

from dataclasses import asdict

import numpy as np

from ...history import History, Situation
from ...learning.hot_water import DemandErrors, DemandProfile
from ...series import DAY_S, HOUR_S, Floats, Json, Series
from .._tank.legionella import LEGIONELLA_C, LegionellaSchedule
from .estimate import IDLE_SHARE, Estimate, LogRow, Span
from .inputs import RelayState
from .settings import WaterHeaterSettings

_PLAUSIBLE_C = (0.5, 100)
_SENSOR_TOLERANCE_K = 2.0
_FIRST_DOUBT_KWH = 1.0
_WHOLE = 0.9
_PROFILE_S = 3 * HOUR_S
_NO_PROFILE = {"by_day_type_kw": [[0.0], [0.0]], "days": 0.0}


class Tracker:
    """Takes in each row once. It logs `demand_kw`, `estimate_c` and what its baseline needs."""

    def __init__(self, tank: WaterHeaterSettings, memory: Json) -> None:
        self._described = self.tank = tank
        """The description, with the thermostat's setting as a thermometer has shown it."""
        self._until: int = memory.get("until", 0)
        self.estimate = Estimate(tank.thermostat_c - 5, _FIRST_DOUBT_KWH)
        if stored := memory.get("estimate"):
            self.estimate = Estimate(**stored | {"span": Span(**stored["span"])})
            if memory["thermostat_c"] != tank.thermostat_c or not tank.behind_relay:
                self.estimate.cut_out_c = None
        self.errors = DemandErrors(**memory.get("errors", {}))
        self.legionella = LegionellaSchedule(tank.as_tank(), [memory.get("hot_at")])
        self.relay = RelayState(**memory.get("relay", {}))
        self.told = Series.from_json(memory["told"]) if "told" in memory else Series.of([])
        """The demand in kW of the next steps, where the home was told and did not guess."""
        self._profiled_at: int = memory.get("profiled_at", 0)
        self.profile = DemandProfile.from_json(memory.get("profile", _NO_PROFILE))
        self.is_metered = True
        """Whether the last row that was taken in had a measured power."""
        self._adopt_cut_out()

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {
            "until": self._until,
            "thermostat_c": self._described.thermostat_c,
            "estimate": asdict(self.estimate),
            "errors": asdict(self.errors),
            "hot_at": self.legionella.hot_at[0],
            "relay": asdict(self.relay),
            "profiled_at": self._profiled_at,
            "profile": self.profile.to_json(),
            "told": self.told.to_json(),
        }

    def catch_up(self, situation: Situation) -> None:
        """Take in the new rows, a day at a time, so that each is judged by what came before."""
        history = situation.history
        rows_a_day = DAY_S // history.step_s
        rows = (history.end - self._until) // history.step_s
        if not 0 <= rows <= len(history) or situation.fresh_rows > rows + rows_a_day:
            rows, self.estimate.span, self._profiled_at = situation.fresh_rows, Span(), 0
        for first in range(len(history) - rows, len(history), rows_a_day):
            self._take_in(situation, slice(first, min(first + rows_a_day, len(history))))
        self._until = history.end
        self._refresh_profile(situation, len(history))
        self.legionella.watch(situation.now)

    def _refresh_profile(self, situation: Situation, rows: int) -> None:
        history, tank = situation.history, self.tank
        time = history.start + rows * history.step_s
        if not 0 <= time - self._profiled_at < _PROFILE_S:
            demand_kw = history.values(tank.signal("demand_kw"))[:rows]
            self.profile = DemandProfile.of(history, demand_kw, situation.zone, tank.daily_kwh)
            self._profiled_at = time

    def _take_in(self, situation: Situation, rows: slice) -> None:
        history, signal = situation.history, self.tank.signal
        logged = {
            quantity: history.values(signal(quantity)).copy()
            for quantity in ("demand_kw", "power_kw", "estimate_c", "ahead_kwh", "late_kwh")
        }
        edges = history.start + history.step_s * np.arange(rows.start, rows.stop + 1)
        self._refresh_profile(situation, rows.start)
        expected_kw = self.profile.expected_kw(edges[:-1], situation.zone)
        if self.told:
            told_kw = self.told.means(edges)
            expected_kw = np.where(np.isnan(told_kw), expected_kw, told_kw)
        relay_seen = np.isfinite(history.values(signal("blocked")))
        for index, row in enumerate(self._rows(history, rows, expected_kw), rows.start):
            tank, estimate = self.tank, self.estimate
            if tank.behind_relay:
                self._time_relay(row, seen=bool(relay_seen[index]))
            finding = estimate.advance(tank, row, self.errors)
            if finding.demand_kw is not None:
                found_kw = finding.demand_kw[-index - 1 :]
                logged["demand_kw"][index + 1 - len(found_kw) : index + 1] = found_kw
            self.is_metered = not np.isnan(row.power_kw)
            if not self.is_metered:
                logged["power_kw"][index] = finding.power_kw
            logged["estimate_c"][index] = estimate.mean_c
            steered = estimate.span.steered or row.is_steered(tank)
            above_kwh = (estimate.mean_c - tank.thermostat_c) * tank.capacity_kwh_per_k * steered
            unpaid_kwh = estimate.owed_kwh + estimate.queued_kwh
            logged["ahead_kwh"][index] = (above_kwh + unpaid_kwh) / tank.cop
            if steered or finding.late_kwh:
                logged["late_kwh"][index] = finding.late_kwh / tank.cop
            if self._is_hot_through(row, cut_out=finding.cut_out):
                self.legionella.note(int(edges[index + 1 - rows.start]))
            self._adopt_cut_out()
        for quantity, values in logged.items():
            history.write(signal(quantity), values)

    def _rows(self, history: History, rows: slice, expected_kw: Floats) -> list[LogRow]:
        """Where the log does not say that the heater was free to run, assume that it was not."""
        tank = self.tank
        power_kw, sensor_c, blocked, setpoint_c = (
            history.values(tank.signal(quantity))[rows]
            for quantity in ("power_kw", "temperature_c", "blocked", "setpoint_c")
        )
        sensor_c = np.where(is_plausible(sensor_c), sensor_c, np.nan)
        known = 1 - blocked.clip(0, 1) if tank.behind_relay else 1 + 0 * setpoint_c
        allowed = np.where(np.isnan(known), power_kw > IDLE_SHARE * tank.heater_kw, known)
        target_c = np.where(np.isnan(setpoint_c) | tank.behind_relay, tank.thermostat_c, setpoint_c)
        columns = np.array([target_c, allowed, power_kw.clip(min=0), sensor_c, expected_kw])
        return [LogRow(history.step_s / HOUR_S, *values) for values in columns.T.tolist()]

    def _time_relay(self, row: LogRow, *, seen: bool) -> None:
        """A row without a reading is no switching, which would call for a least run."""
        relay = self.relay
        kept = 1 - row.allowed if relay.blocked else row.allowed
        if kept > _WHOLE or not seen:
            relay.hours += row.hours
        else:
            changed = 1 - kept
            self.relay = RelayState(
                not relay.blocked, row.hours * (1 if changed > _WHOLE else changed)
            )

    def _is_hot_through(self, row: LogRow, *, cut_out: bool) -> bool:
        tank, estimate = self.tank, self.estimate
        if tank.behind_relay:
            return cut_out
        if estimate.sensor_c is None:
            return cut_out and row.target_c >= LEGIONELLA_C
        heated_through = (cut_out or estimate.heating) and row.target_c >= LEGIONELLA_C
        mixed = heated_through or not tank.stratified
        return mixed and estimate.mean_c >= LEGIONELLA_C

    def _adopt_cut_out(self) -> None:
        cut_out_c = self.estimate.cut_out_c
        if cut_out_c is not None and abs(cut_out_c - self.tank.thermostat_c) > 1:
            learned_c = float(np.clip(round(cut_out_c), self.tank.min_c + 1, 99))
            self.tank = self._described.changed(thermostat_c=learned_c)

    @property
    def too_cool(self) -> bool:
        """Whether the tank's own thermostat keeps it from reaching 60 °C."""
        tolerance_k = 0 if self.estimate.cut_out_c is None else _SENSOR_TOLERANCE_K
        return self.tank.behind_relay and self.tank.thermostat_c < LEGIONELLA_C - tolerance_k


def is_plausible(sensor_c: Floats) -> Floats:
    """Tell water temperatures from what a broken sensor shows."""
    return ((sensor_c > _PLAUSIBLE_C[0]) & (sensor_c < _PLAUSIBLE_C[1])).astype(float)
