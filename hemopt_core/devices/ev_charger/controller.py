"""Runs a charger."""

from __future__ import annotations

from dataclasses import asdict

import numpy as np

from ...history import Situation
from ...messages import Level, Reason, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.horizon import Horizon
from ...planning.outlook import Outlook
from ...planning.reasons import kept_out, reason
from ...series import HOUR_S, MINUTE_S, Floats, Json, to_json_list
from .._deferrable.formulation import NEGLIGIBLE_KWH, at_once_kwh
from .._deferrable.tally import Tally
from .._deferrable.times import next_time, stretches
from ..base import DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from .formulation import ChargerFormulation, charging_load
from .level import LevelReports
from .session import STANDBY_KW, ChargingSession
from .settings import ChargerSettings
from .uptake import NEARLY, Uptake

_MARGIN_S = 30 * MINUTE_S
"""Cars slow down when nearly full or cold, so charging is planned to end this much early."""
_PAUSED_SHARE = 0.25
_SHORT_KWH = 0.1
"""Less than a kilometre."""
_LOST_SIGHT_S = 3 * HOUR_S
"""After so long without readings, the car may have been away."""
_AT_EASE_HOURS = 8
"""With this much time to spare, a pause for the peak guard does no harm."""


class ChargerController(DeviceController):
    """Holds a car back only while it is plugged in and can still be ready in time."""

    _situation: Situation
    _formulation: ChargerFormulation
    _boosted: Floats
    _fuse_kw: float

    def __init__(self, charger: ChargerSettings, memory: Json) -> None:
        self._described = self._charger = charger
        """The second has the powers that the car is expected to draw."""
        self._tally = Tally(charger.name, memory.get("tally", {}))
        self._allowed = Tally(charger.name, memory.get("allowed", {}), "allowed_kw")
        self._uptake = Uptake(**memory.get("uptake", {}))
        self._reports = LevelReports(**memory.get("level", {}))
        self._session = ChargingSession(**memory["stay"]) if memory.get("stay") else None
        self._seen_at: int = memory.get("seen_at", 0)
        self._steering = False

    def memory(self) -> Json:
        session = self._session and asdict(self._session)
        return {
            "tally": self._tally.memory(),
            "stay": session,
            "seen_at": self._seen_at,
            "allowed": self._allowed.memory(),
            "uptake": asdict(self._uptake),
            "level": asdict(self._reports),
        }

    def observe(self, situation: Situation) -> None:
        self._situation, charger, now = situation, self._described, situation.now
        metered_kw = situation.fresh(self._tally.signal).copy()
        self._tally.log(situation)
        self._allowed.log(situation)
        plugged_in = situation.require(f"{charger.name}.plugged_in") > 0.5
        in_sight = 0 <= now - self._seen_at < _LOST_SIGHT_S
        if not (plugged_in and in_sight):
            self._session, self._uptake = None, self._uptake.for_next_car(charger)
        if plugged_in and self._session is None:
            deadline = next_time(charger.ready_by_hour, now, situation.zone)
            self._session = ChargingSession(
                self._seen_at if in_sight else now, deadline, charger.ready_by_hour, seen_from=now
            )
        self._seen_at = now
        reading = self._level(plugged_in)
        if self._session:
            self._follow(self._session, reading, metered_kw)
        self._charger = self._uptake.as_taken(charger)
        self._tally.log_owed(situation, self._session.needed_kwh if self._session else 0.0)
        if situation.fresh_rows:
            situation.history.write(f"{charger.name}.present", [plugged_in])

    def formulate(self, outlook: Outlook) -> ChargerFormulation:
        charger, session, horizon = self._charger, self._session, outlook.horizon
        released = outlook.overridden(charger.name, "released")
        self._steering = not (released[0] or self._situation.readings.observing)
        self._boosted, self._fuse_kw = outlook.overridden(charger.name, "boost"), outlook.fuse_kw
        loads = []
        if session and session.needed_kwh:
            hurried_hours = horizon.step_hours * (self._boosted + released)
            hurried_kwh = at_once_kwh(session.needed_kwh, charger.charge_kw, hurried_hours)
            load = charging_load(
                charger,
                horizon,
                slice(None),
                session.needed_kwh,
                min(session.deadline, int(horizon.edges[-1])),
                margin_s=_MARGIN_S + self._likely_pauses_s(outlook, session),
                urgent_kwh=np.maximum(hurried_kwh, session.urgent_kwh(charger)),
            )
            loads.append(load)
        self._formulation = ChargerFormulation(charger, horizon, loads)
        return self._formulation

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        charger, session, horizon = self._charger, self._session, outcome.horizon
        power_kw = self._formulation.power_kw
        # With no car to hold back the charger is left on, so that any car can charge.
        left_on = self._boosted + (session is None or session.refusing)
        spare_kw = (self._fuse_kw - outcome.grid_kw).tolist()
        wanted_kw = np.where(left_on * (power_kw == 0), np.inf, power_kw).tolist()
        commands = [
            self._described.command(self._uptake.allowed_kw(self._described, kw, spare))
            for kw, spare in zip(wanted_kw, spare_kw, strict=True)
        ]
        late = self._lateness(horizon)
        schedule = Schedule(
            commands=commands[:steps],
            reasons=[self._reason(outcome, step, late) for step in range(steps)],
            power_kw=to_json_list(power_kw[:steps], 3),
            status={"needed_kwh": None, "ready_at": None},
        )
        if session:
            self._describe(schedule, session, outcome)
            charging = (power_kw[0] > 0 or session.refusing) and self._steering
            session.allowed_since = (
                (session.allowed_since or self._situation.now) if charging else None
            )
            if not self._steering:
                drawn_kwh = at_once_kwh(session.needed_kwh, charger.charge_kw, horizon.step_hours)
                power_kw = np.diff(drawn_kwh, prepend=0) / horizon.step_hours
        self._tally.expect(self._situation, horizon.edges, power_kw.round(6))
        allowed_kw = np.array([command["power_kw"] for command in commands]) * self._steering
        self._allowed.expect(self._situation, horizon.edges, allowed_kw)
        return {charger.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        charger = self._charger
        withheld_kw = [
            charger.charge_kw * (1 - float(command["power_kw"]) / self._described.charge_kw)
            if command
            else 0.0
            for command in review.commands[charger.name]
        ]
        return {charger.name: self._tally.baseline(review, withheld_kw)}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        history, name = situation.history, self._charger.name
        present = np.nan_to_num(history.values(column := f"{name}.present", rows))
        drawn_kwh = np.nansum(history.values(f"{name}.power_kw", rows)) * history.step_h
        if not present.any() or drawn_kwh < NEGLIGIBLE_KWH:
            return None
        energy_kwh = float(drawn_kwh) / len(stretches(present > 0))
        identified = self._charger.changed(plugged_in=column, energy_kwh=energy_kwh)
        return IdentifiedPlant(identified, {column: present})

    def _level(self, plugged_in: bool) -> float | None:
        """Return the car's level, unless that may be from before its trip."""
        charger, situation = self._described, self._situation
        reading = situation.readings.now.get(f"{charger.name}.charge_percent")
        if reading is None or not 0 <= reading <= 100:
            return None
        believed = self._reports.believed(reading, situation.now, plugged_in=plugged_in)
        # A trip can only have made a low level lower.
        return reading if reading < charger.min_percent else believed

    def _follow(self, session: ChargingSession, reading: float | None, metered_kw: Floats) -> None:
        """Bring up to date what the car needs, and how fast it takes that."""
        charger, situation, before = self._described, self._situation, session.read_percent
        session.update(charger, situation, self._tally, reading)
        if session.read_percent is not None:
            self._reports.stays(situation.now)
        if not session.needed_kwh:
            return  # It may have stopped in mid-step.
        if np.isfinite(metered_kw).any() or self._tally.signal in situation.readings.now:
            self._compare_with_allowed(session, metered_kw)
        elif session.read_percent != before:
            allowed_kwh = self._allowed.drawn_kwh(situation, session.since)
            if share := session.share_by_level(charger, allowed_kwh):
                self._uptake.take_share(charger, share)

    def _compare_with_allowed(self, session: ChargingSession, metered_kw: Floats) -> None:
        charger, history, rows = self._described, self._situation.history, len(metered_kw)
        if not rows:
            return
        now, signal = self._situation.readings.now, self._allowed.signal
        logged_kw = np.append(0, history.values(signal, rows + 1))[-rows - 1 :]
        before_kw, allowed_kw = logged_kw[:-1], logged_kw[1:]
        if now.get(signal, np.inf) <= allowed_kw[-1] / NEARLY:
            # A car may take minutes to wake up.
            metered_kw[-1] = np.fmax(metered_kw[-1], now.get(self._tally.signal, 0.0))
        telling = (
            (history.edges(rows)[:-1] >= session.seen_from)
            & (metered_kw > STANDBY_KW)
            # A meter that lags would flatter a step in which the power was turned down.
            & (allowed_kw >= NEARLY * np.fmax(before_kw, charger.least_kw))
        )
        for allowed, drawn in np.column_stack((allowed_kw, metered_kw))[telling].tolist():
            self._uptake.see(charger, allowed, drawn)

    def _likely_pauses_s(self, outlook: Outlook, session: ChargingSession) -> int:
        """Return the time that a car which takes most of the fuse may lose to other loads."""
        charge_kw = self._charger.charge_kw
        if charge_kw < outlook.fuse_kw / 2:
            return 0
        return _MARGIN_S + int(_PAUSED_SHARE * session.needed_kwh / charge_kw * HOUR_S)

    def _describe(self, schedule: Schedule, session: ChargingSession, outcome: Outcome) -> None:
        charger, horizon, steps = self._charger, outcome.horizon, len(schedule["commands"])
        power_kw = self._formulation.power_kw
        charging = np.flatnonzero(power_kw)
        schedule["status"] = {
            "needed_kwh": round(session.needed_kwh, 2),
            "ready_at": int(horizon.edges[charging[-1] + 1]) if len(charging) else None,
        }
        if session.percent is not None and charger.kwh_per_percent:
            gained = np.cumsum(power_kw * horizon.step_hours)[:steps] / charger.kwh_per_percent
            due = horizon.edges[1 : steps + 1] >= session.deadline
            schedule["status"]["level_now"] = round(session.percent, 1)
            schedule["level"] = Level(
                unit="%",
                planned=to_json_list(session.percent + gained, 1),
                low=np.where(due, charger.target_percent, charger.min_percent).tolist(),
                high=[100.0] * steps,
            )
        if schedule["commands"][0]["charging"]:
            spare_hours = (session.deadline - _MARGIN_S - horizon.edges[0]) / HOUR_S
            spare_hours -= session.needed_kwh / charger.charge_kw
            hurried = (
                self._boosted[0]
                or session.urgent_kwh(charger)
                or spare_hours < horizon.step_hours[0]
            )
            schedule["shedding"] = Shedding(
                command=charger.command(0),
                relief_kw=float(schedule["commands"][0]["power_kw"]),
                harm=1.0 if hurried else round(max(0.0, 1 - spare_hours / _AT_EASE_HOURS) / 2, 3),
                least_kw=self._described.least_kw,
            )

    def _lateness(self, horizon: Horizon) -> dict[str, float]:
        """Return the numbers that tell of a deadline which the plan misses."""
        session, power_kw = self._session, self._formulation.power_kw
        if session is None or not power_kw.any():
            return {}
        drawn_kwh = np.append(0, np.cumsum(power_kw * horizon.step_hours))
        short_kwh = session.needed_kwh - float(
            np.interp(session.deadline, horizon.edges, drawn_kwh)
        )
        if short_kwh < _SHORT_KWH:
            return {}
        ready_at = int(horizon.edges[np.flatnonzero(power_kw)[-1] + 1])
        return {"missed_at": session.deadline, "ready_at": ready_at, "short_kwh": short_kwh}

    def _reason(self, outcome: Outcome, step: int, late: dict[str, float]) -> Reason:
        session, power_kw, horizon = self._session, self._formulation.power_kw, outcome.horizon
        if session is None:
            return reason("ev_unplugged")
        if session.refusing:
            return reason("ev_not_drawing")
        if self._boosted[step]:
            return reason("ev_boost")
        if not power_kw[step:].any():
            return reason("ev_ready")
        if not power_kw[step]:
            start = step + int(np.argmax(power_kw[step:] > 0))
            if outcome.grid_kw[start] < power_kw[start] / 2 and not late:
                return reason("ev_waiting_for_own_power", at=horizon.edges[start])
            limited = None if late else kept_out(outcome, step, [start], power_kw[start])
            return limited or reason(
                "ev_waiting",
                at=horizon.edges[start],
                later_price=outcome.import_price[start],
                **late,
            )
        drawn_kwh = float(power_kw[:step] @ horizon.step_hours[:step])
        if session.urgent_kwh(self._charger) > drawn_kwh + NEGLIGIBLE_KWH:
            return reason("ev_below_minimum", min_percent=self._charger.min_percent)
        if horizon.edges[step] >= session.deadline:
            return reason("ev_overdue")
        if outcome.grid_kw[step] < power_kw[step] / 2 and not late:
            return reason("ev_charging_own_power", power_kw=power_kw[step])
        return reason("ev_charging", price=outcome.import_price[step], at=session.deadline, **late)
