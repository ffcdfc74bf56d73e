"""Keeps the meter under its limits between plans. It has no clock and no I/O, and is light."""

from __future__ import annotations

import math
from collections.abc import Set
from dataclasses import dataclass

from ..messages import Command, Decision, Shedding
from ..series import HOUR_S, MINUTE_S

_PATIENCE_S = 4 * MINUTE_S
"""A load may run this long on energy that the rest of the interval can make up for."""
_LEAST_REST_S = 5 * MINUTE_S
_THRIFTY_REST_S = 30 * MINUTE_S
_TRIPPING_SHARE = 1.45
"""Of its rating: where a circuit breaker must trip within the hour (IEC 60898-1)."""
_LEAST_TURNED_DOWN_S = 2 * MINUTE_S
_WORTH_TURNING_UP_KW = 0.7
_CAP_MARGIN_KW = 0.4
"""Over half an ampere on three phases, since a charger rounds its current."""
_CUT_SHOWS_IN_S = 90
_METER_LAG_S = 20
_STEP_S = 15 * MINUTE_S
_PLAN_GRACE_S = 2 * MINUTE_S
_BORROWED_SHARE = 0.05
"""How much of its energy an interval may use early, at its start."""
_HYSTERESIS_KW = 0.2
_NEGLIGIBLE_KW = 0.02


@dataclass(frozen=True)
class _Thresholds:
    """The meter readings above which to shed, down to which to shed, and up to which to restore."""

    trigger_kw: float
    target_kw: float
    restore_kw: float

    @classmethod
    def under(cls, limit_kw: float) -> _Thresholds:
        return cls(limit_kw, limit_kw, limit_kw - _HYSTERESIS_KW)

    def within(self, other: _Thresholds) -> _Thresholds:
        return _Thresholds(
            min(self.trigger_kw, other.trigger_kw),
            min(self.target_kw, other.target_kw),
            min(self.restore_kw, other.restore_kw),
        )


@dataclass(frozen=True)
class Restraints:
    """The appliances that cannot be switched at will just now."""

    protected: Set[str] = frozenset()
    """Not shed at all."""
    in_least_run: Set[str] = frozenset()
    """Shed last, and only if the fuse would trip."""
    before_least_run: Set[str] = frozenset()
    """Off. There must be room before a plan starts one, as there is no stopping it afterwards."""
    short_of_writes: Set[str] = frozenset()
    """Once shed, they rest for longer."""


_FREE = Restraints()


class Guard:
    """Sheds what the plan's schedules offer, least harmful first, and nothing else.

    An appliance at its comfort limit is shed only for the fuse.
    """

    def __init__(self) -> None:
        self._decision: Decision | None = None
        self._offers: dict[str, Shedding] = {}
        self._shed_at: dict[str, float] = {}
        self._caps_kw: dict[str, float] = {}
        """The power of each appliance that is turned down, or that will come back so."""
        self._last_cut: dict[str, tuple[float, float]] = {}
        """When each appliance was last shed or turned down, and by how many kW."""
        self._shed_under_older_plan: set[str] = set()
        self._newly_offered: set[str] = set()
        self._restraints = _FREE
        self._runs_to_end: set[str] = set()
        self.cut: set[str] = set()
        """The appliances of `commands` that were last turned down or off, and not up."""
        self.fuse_trips = False
        """Whether the import would trip the fuse, even with all shed that is free to be."""
        self._restored_at = -math.inf
        self._reading: tuple[float, float] | None = None
        self._interval_start = 0
        self._interval_kwh = 0.0
        self._metered_from_start = False

    @property
    def commands(self) -> dict[str, Command]:
        """What replaces the plan's command for each appliance that is shed or turned down."""
        schedules = self._decision.schedules if self._decision else {}
        turned_down = {
            name: schedules[name]["commands"][0] | {"power_kw": round(kw, 3)}
            for name, kw in self._caps_kw.items()
        }
        return turned_down | {name: self._offers[name]["command"] for name in self._shed_at}

    def follow(self, decision: Decision | None) -> None:
        """Take the limits and the offers of a new plan."""
        self._decision, offered_before = decision, self._offers.keys()
        self._offers = {
            # A relief is read off the meter, which shows none while the appliance is shed.
            name: {**offer, "relief_kw": max(offer["relief_kw"], schedule["power_kw"][0])}
            for name, schedule in (decision.schedules if decision else {}).items()
            if (offer := schedule.get("shedding"))
        }
        self._newly_offered = self._offers.keys() - offered_before
        self._shed_at = {name: at for name, at in self._shed_at.items() if name in self._offers}
        self._caps_kw = {
            name: kw
            for name, kw in self._caps_kw.items()
            if name in self._offers and kw < self._offers[name]["relief_kw"]
        }
        self._shed_under_older_plan = set(self._shed_at)
        peak = decision.site.get("peak") if decision else None
        if decision and peak and peak["interval_start"] >= self._interval_start:
            self._count(max(decision.edges[0], self._reading[0] if self._reading else 0))
            if peak["interval_start"] == self._interval_start:
                self._interval_kwh = max(self._interval_kwh, peak["interval_kwh"])

    def meter(self, now: float, grid_kw: float | None) -> None:
        """Take a reading, or None when there is none. It holds until the next."""
        self._count(now)
        self._reading = (now, grid_kw) if grid_kw is not None and math.isfinite(grid_kw) else None

    def steer(self, now: float, restraints: Restraints = _FREE) -> dict[str, Command]:
        """Shed or restore by the last reading, and return the `commands`."""
        self._count(now)
        decision, self._restraints, self.fuse_trips = self._decision, restraints, False
        if self._reading is None or decision is None or now >= decision.edges[1] + _PLAN_GRACE_S:
            # Only the plan's first step says what may safely be shed.
            self._shed_at, self._caps_kw = {}, {}
        else:
            self._steer(now, self._reading[1], decision)
        self._newly_offered = set()
        self.cut &= self._shed_at.keys() | self._caps_kw.keys()
        # The cut is counted on at once, but the danger lasts until the run has really ended.
        self._runs_to_end &= self.cut & set(restraints.in_least_run)
        self.fuse_trips |= bool(self._runs_to_end)
        return self.commands

    def interval_kwh(self, now: float) -> float | None:
        """Return the running interval's import, if the guard has metered all of it."""
        self._count(now)
        return self._interval_kwh if self._metered_from_start else None

    def limit_kw(self, now: float) -> float | None:
        """Return the mean import that the running interval should stay under."""
        peak = self._decision.site.get("peak") if self._decision else None
        if not peak:
            return None
        index = int(now - peak["interval_start"]) // peak["interval_s"]
        limits_kw: list[float | None] = peak["limits_kw"]
        return limits_kw[index] if 0 <= index < len(limits_kw) else None

    def _count(self, now: float) -> None:
        peak = self._decision.site.get("peak") if self._decision else None
        since, grid_kw = self._reading or (now, 0.0)
        if self._reading:
            self._reading = (now, grid_kw)
        if not peak or self._reading is None or now < since:
            self._metered_from_start = False
        if not peak:
            return
        start = int(now) - (int(now) - peak["interval_start"]) % peak["interval_s"]
        if start != self._interval_start:
            self._interval_start, self._interval_kwh = start, 0.0
            self._metered_from_start = self._reading is not None and since <= start
        self._interval_kwh += max(0.0, grid_kw) * max(0.0, now - max(since, start)) / HOUR_S

    def _steer(self, now: float, grid_kw: float, decision: Decision) -> None:
        fuse = _Thresholds.under(decision.site.get("import_limit_kw", math.inf))
        cap_kw = decision.site.get("flexibility", {}).get("import_cap_kw")
        room = fuse.within(_Thresholds.under(math.inf if cap_kw is None else cap_kw))
        if (limit_kw := self.limit_kw(now)) is not None:
            room = room.within(
                self._interval_room(now, limit_kw, decision.site["peak"]["interval_s"])
            )
        for name in self._restraints.protected:
            self._shed_at.pop(name, None)
        starting = self._newly_offered & self._restraints.before_least_run
        grid_kw += sum(map(self._drawing_kw, starting))
        lagging_kw = [kw for at, kw in self._last_cut.values() if 0 <= now - at < _METER_LAG_S]
        expected_kw = grid_kw - sum(lagging_kw)
        if expected_kw > room.trigger_kw + _NEGLIGIBLE_KW:
            self._shed(now, expected_kw, room, fuse)
        for name in starting & self._shed_at.keys():
            # It never ran: it needs no rest, and the meter will show no relief.
            self._shed_at[name] = now - _LEAST_REST_S
            self._shed_under_older_plan.add(name)
            grid_kw -= self._last_cut.pop(name)[1]
        self._restore(now, grid_kw, room, fuse, decision)

    def _interval_room(self, now: float, limit_kw: float, interval_s: int) -> _Thresholds:
        """Spend the interval's energy evenly: what is used early is missing when an oven starts."""
        elapsed_s = now - self._interval_start
        left_s = interval_s - elapsed_s
        saved_kws = limit_kw * elapsed_s - self._interval_kwh * HOUR_S
        even_kw = max(0.0, limit_kw + saved_kws / left_s)
        borrowed_kws = _BORROWED_SHARE * limit_kw * left_s
        briefly_kw = limit_kw + (saved_kws + borrowed_kws) / min(_PATIENCE_S, left_s)
        lasting_kw = limit_kw + saved_kws / (2 * _PATIENCE_S)
        # Room that ends with the interval is no reason to switch something on.
        settled_kw = min(even_kw, limit_kw) - _HYSTERESIS_KW
        return _Thresholds(
            max(even_kw, briefly_kw), even_kw, max(settled_kw, lasting_kw - _HYSTERESIS_KW)
        )

    def _shed(self, now: float, grid_kw: float, room: _Thresholds, fuse: _Thresholds) -> None:
        restraints, tripping_kw = self._restraints, _TRIPPING_SHARE * fuse.target_kw
        by_harm = sorted(self._offers, key=lambda name: self._offers[name]["harm"])
        drawing = [n for n in by_harm if n not in self._shed_at and n not in restraints.protected]
        for name in drawing:
            target_kw = (room if self._offers[name]["harm"] < 1 else fuse).target_kw
            if name not in restraints.in_least_run and grid_kw > target_kw + _NEGLIGIBLE_KW:
                grid_kw -= self._cut(now, name, grid_kw - target_kw)
        self.fuse_trips = grid_kw > tripping_kw
        for name in drawing:
            if name in restraints.in_least_run and grid_kw > tripping_kw:
                grid_kw -= self._cut(now, name, grid_kw - tripping_kw)
                self._runs_to_end.add(name)

    def _cut(self, now: float, name: str, excess_kw: float) -> float:
        """Turn an appliance down where that is enough, or else off. Return the relief."""
        cut_kw = drawing_kw = self._drawing_kw(name)
        least_kw = self._offers[name].get("least_kw", math.inf)
        at, earlier_kw = self._last_cut.get(name, (-math.inf, 0.0))
        if least_kw < drawing_kw:
            # Where the last cut did not help, the car may be drawing far less than it is told.
            in_vain = 0 <= now - at < _CUT_SHOWS_IN_S
            wanted_kw = 0.0 if in_vain else drawing_kw - excess_kw - _CAP_MARGIN_KW
            self._caps_kw[name] = max(least_kw, wanted_kw)
        if drawing_kw - excess_kw >= least_kw:
            cut_kw -= self._caps_kw[name]
        else:
            self._shed_at[name] = now
        self.cut.add(name)
        self._last_cut[name] = now, cut_kw + earlier_kw * (0 <= now - at < _METER_LAG_S)
        return cut_kw

    def _drawing_kw(self, name: str) -> float:
        return self._caps_kw.get(name, self._offers[name]["relief_kw"])

    def _kept_kw(self, name: str, decision: Decision) -> float:
        """The meter already shows this. A plan knows it only of what was shed a step before it."""
        is_known = self._shed_at[name] <= decision.edges[0] - _STEP_S
        return min(self._offers[name].get("kept_kw", 0.0) * is_known, self._drawing_kw(name))

    def _restore(
        self, now: float, grid_kw: float, room: _Thresholds, fuse: _Thresholds, decision: Decision
    ) -> None:
        """Give back what fits, the most harmed first."""
        if now - self._restored_at < _METER_LAG_S:
            return
        waiting_kw = sum(
            decision.schedules[name]["power_kw"][0] - self._kept_kw(name, decision)
            for name in self._shed_at
        )
        as_planned = grid_kw + waiting_kw <= decision.grid_kw[0] + _HYSTERESIS_KW
        for name in sorted(self._shed_at, key=lambda name: -self._offers[name]["harm"]):
            thrifty = name in self._restraints.short_of_writes
            rested = now - self._shed_at[name] >= (_THRIFTY_REST_S if thrifty else _LEAST_REST_S)
            more_kw = self._drawing_kw(name) - self._kept_kw(name, decision)
            fits = grid_kw + more_kw <= self._most_kw(name, room, fuse)
            # A load that is larger than the limit never fits, but a newer plan has made room.
            replanned = as_planned and name in self._shed_under_older_plan
            if rested and (fits or replanned):
                del self._shed_at[name]
                self._restored_at = now
                self._shed_under_older_plan.discard(name)
                self.cut.discard(name)
                grid_kw += more_kw
        for name in sorted(self._caps_kw.keys() - self._shed_at.keys()):
            grid_kw += self._turn_up(now, name, self._most_kw(name, room, fuse) - grid_kw)

    def _most_kw(self, name: str, room: _Thresholds, fuse: _Thresholds) -> float:
        """Return up to what import an appliance may come back.

        One that can be turned up would fill all room, so it leaves that of the more harmed.
        """
        harm = self._offers[name]["harm"]
        most_kw = (room if harm < 1 else fuse).restore_kw
        if name not in self._caps_kw:
            return most_kw
        worse_off = [other for other in self._shed_at if self._offers[other]["harm"] > harm]
        return most_kw + _HYSTERESIS_KW - _CAP_MARGIN_KW - sum(map(self._drawing_kw, worse_off))

    def _turn_up(self, now: float, name: str, spare_kw: float) -> float:
        """Return how much more an appliance that was turned down now draws."""
        lacking_kw = self._offers[name]["relief_kw"] - self._caps_kw[name]
        rested = now - self._last_cut[name][0] >= _LEAST_TURNED_DOWN_S
        if not rested or spare_kw < min(lacking_kw, _WORTH_TURNING_UP_KW):
            return 0.0
        self._restored_at = now
        self.cut.discard(name)
        if spare_kw < lacking_kw:
            self._caps_kw[name] += spare_kw
        else:
            del self._caps_kw[name]
        return min(spare_kw, lacking_kw)
