"""Four things that must hold at every tick. The limits are those that docs/setup.md promises."""

from collections import Counter
from datetime import timedelta
from itertools import pairwise

from homeassistant.util import dt as dt_util

from .battery import SELF
from .home import GRID
from .house import STEERED
from .household import HOLD_BY_HAND, IMPORT_LIMIT_KW
from .records import Room
from .timers import HOUR

MINUTE = timedelta(minutes=1)
BURST, REFILL = 12, 2 * MINUTE
LEAST_RUN = 30 * MINUTE


class Invariants:
    """Call `check` after each tick. `seen` counts the statuses, reasons and repairs that it met."""

    def __init__(self, house):
        self.house, self.home, self.seen = house, house.home, Counter()
        self._since, self._fuse_tripped_at, self._broken = {}, [], {}

    def check(self):
        house = self.house
        self.seen.update(self.home.problems.keys())
        for record in (*house.records.values(), *house.retired):
            let_go = self._has_lasted(house.is_released(record), REFILL, record, "released")
            if let_go and record.is_well:
                self._hold(not record.is_at_command, record, "is stranded")
                self._hold(record.is_at_rest, record, "has lost its owner's setting")
            if isinstance(record, Room):
                self._leaves_a_dial_alone(record)
            self._keeps_the_rate(record)
            if not record.is_removed:
                self._tells_the_truth(record)
        self._keeps_the_budget(house.records["battery"])
        self._keeps_the_least_run(house.records["tank"])
        self._home_tells_the_truth()
        assert not self._broken, "\n".join([*self._broken, self.story(*self._broken.values())])

    def is_out_of_writes(self, record):
        """A command takes two calls, and so does the way back."""
        return bool(record.daily_writes) and len(record.calls_today()) + 4 > record.daily_writes

    # No owner's setting is lost

    def _leaves_a_dial_alone(self, room):
        if dt_util.utcnow() < room.left_alone_until and room.is_well and not room.is_window_open:
            self._hold(room.is_at_rest, room, "has lost its owner's setting within the hold")

    # No write passes the gate's limits

    def _keeps_the_rate(self, record):
        for fake in record.fakes:
            times = [at for at, _ in fake.log[-4 * BURST :]]
            for count, first in enumerate(reversed(times), 1):
                stops = sum(at >= first for at in self.house.stops[-BURST:])  # They do not wait.
                allowed = BURST + (times[-1] - first) / REFILL + stops
                self._hold(count <= allowed, record, "passes the gate's rate")

    def _keeps_the_budget(self, battery):
        """The way back to rest is within it too, unless that had to be tried again."""
        calls = battery.calls_today()
        retried = (SELF, 0) if battery.ill_at >= dt_util.start_of_local_day() - HOUR else ()
        beyond = [value for _, value in calls[battery.daily_writes :] if value not in retried]
        self._hold(not beyond, battery, "passes the gate's budget")

    def _keeps_the_least_run(self, tank):
        grid = self.home.hass.states.get(GRID).state
        if grid.isdigit() and int(grid) > 1450 * IMPORT_LIMIT_KW:
            self._fuse_tripped_at.append(dt_util.utcnow())
        for (on_at, on), (off_at, still_on) in pairwise(tank.fakes[0].log[-4:]):
            if on and not still_on and off_at not in self._fuse_tripped_at:
                self._hold(off_at - on_at >= LEAST_RUN, tank, "passes the gate's least run")

    # No status or reason says what the logs deny

    def _tells_the_truth(self, record):
        house, now = self.house, dt_util.utcnow()
        status, reason = self._status(record), self._reason(record)
        self.seen.update([status, reason])
        is_off = house.chosen_mode == "off" or not record.is_controlled
        is_so = {
            "off": is_off,
            "paused": now < record.paused_until,
            "manual": now <= record.dialled_at + HOLD_BY_HAND,
            "boosting": now < record.boosted_until,
            "write_limit": self.is_out_of_writes(record),
        }.get(status, True)
        is_so &= not (status in STEERED and house.is_released(record))
        self._hold(is_so, record, f"is said to be {status}")

        is_airing = status == "manual" and getattr(record, "is_window_open", False)
        denied = reason.startswith("status_") and not (record.is_at_rest or is_airing)
        denied |= record.denies(reason)
        denied &= (
            status != "observing" or reason == "ev_cannot_see_car"
        )  # It says what it would do.
        # It takes a few tries to find out that a device has stopped obeying. Then a repair says so.
        unsaid = self._has_lasted(denied and not self.home.problems, HOUR, record, "denied")
        self._hold(not (unsaid or (denied and record.is_well)), record, f"is said to be {reason}")

    def _home_tells_the_truth(self):
        house, status = self.house, self.home.state("status")
        present = [record for record in house.records.values() if not record.is_removed]
        is_steering = any(self._status(record) in STEERED for record in present)
        is_so = self.home.state("mode") == house.chosen_mode
        self._hold(
            is_so and (is_steering or status != "controlling"), None, f"is said to be {status}"
        )

    def _status(self, record):
        return self.home.state("status", record.device)

    def _reason(self, record):
        shown = self.home.hass.states.get(self.home.entity_id("reason", record.device))
        return shown.attributes.get("code") or f"status_{self._status(record)}"

    def _has_lasted(self, condition, duration, *key):
        now = dt_util.utcnow()
        self._since[key] = (self._since.get(key) or now) if condition else None
        return condition and now - self._since[key] >= duration

    def _hold(self, condition, record, complaint):
        if not condition:
            name = record.name if record else "home"
            self._broken[f"The {name} {complaint}."] = record

    def story(self, *records):
        """Return the last hours of the diary, with the calls to some devices."""
        now = dt_util.utcnow()
        fakes = {fake for record in records if record for fake in record.fakes}
        calls = [(at, f"  {fake.entity_id} <- {told}") for fake in fakes for at, told in fake.log]
        shown = [(now, f"{fake.entity_id} shows {fake.shown}") for fake in fakes]
        lines = sorted([*self.house.diary, *calls, *shown], key=lambda line: line[0])
        return "\n".join(f"{dt_util.as_local(at):%d %H:%M} {text}" for at, text in lines[-40:])
