"""What is known of each device without asking hemopt: its fakes' logs, and what its owner did."""

from datetime import UTC, datetime, timedelta

from homeassistant.util import dt as dt_util

from .battery import CHARGE, DISCHARGE, HOLD, SELF
from .house import HIGH_C, LOW_C

LONG_AGO, NEVER = datetime(2000, 1, 1, tzinfo=UTC), datetime(3000, 1, 1, tzinfo=UTC)
FROST_C = 7
_STEERING_A_ROOM = tuple(
    f"room_{code}"
    for code in ("window", "recovering", "getting", "using", "pre", "storing", "holding", "coast")
)
SLOWEST_RETRY = timedelta(minutes=15)


class Record:
    """One device. `fakes` are the entities that hemopt writes to."""

    daily_writes = None

    def __init__(self, name, device, *fakes):
        self.name, self.device, self.fakes = name, device, fakes
        self.is_controlled, self.is_removed = True, False
        self.paused_until = self.boosted_until = self.ill_at = LONG_AGO
        self.dialled_at = self.left_alone_until = LONG_AGO

    @property
    def is_ill(self):
        return any(fake.behaviour != "obey" or not fake.available for fake in self.fakes)

    @property
    def is_well(self):
        """Whether it has obeyed for so long that even the slowest retry has reached it."""
        return dt_util.utcnow() - self.ill_at > SLOWEST_RETRY

    @property
    def is_at_command(self):
        """Whether it is away from rest on hemopt's account."""
        return not self.is_at_rest

    def calls_today(self):
        midnight = dt_util.start_of_local_day()
        calls = (call for fake in self.fakes for call in fake.log if call[0] >= midnight)
        return sorted(calls, key=lambda call: call[0])

    def denies(self, reason):
        """Tell whether the device is not doing what a reason's code says."""
        return any(reason.startswith(codes) and not so for codes, so in self.meanings().items())

    def meanings(self):
        return {}


class Room(Record):
    """`own_c` is the owner's setpoint, or None while that is left to the thermostat's schedule."""

    def __init__(self, name, device, thermostat):
        super().__init__(name, device, thermostat)
        self.thermostat, self.is_window_open = thermostat, False
        self.own_c = None if hasattr(thermostat, "follows_schedule") else thermostat.shown

    @property
    def is_ill(self):
        return super().is_ill or self.thermostat.shown == 5

    @property
    def is_at_rest(self):
        if self.own_c is None:
            return self.thermostat.follows_schedule
        return self.thermostat.shown == self.own_c

    @property
    def is_at_command(self):
        return not self.is_at_rest and self.thermostat.told[-1:] == [self.thermostat.shown]

    def meanings(self):
        low_c, high_c = (FROST_C, FROST_C) if self.is_window_open else (LOW_C, HIGH_C)
        shown_c = self.thermostat.shown
        return {
            _STEERING_A_ROOM: low_c <= shown_c <= high_c,
            "room_boost": LOW_C <= shown_c <= max(HIGH_C, self.own_c or 0),
            "room_window_open": self.is_window_open,
            "own_change": self.is_ill,
        }


class Tank(Record):
    @property
    def is_at_rest(self):
        return self.fakes[0].shown

    def meanings(self):
        blocked = "water_waiting", "water_enough", "water_fuse", "shed"
        free = "boost", "released", "hygiene", "longest", "least", "finishing", "reserve"
        heating = "own_power", "heating", "keeping"
        on = tuple(f"water_{code}" for code in free + heating)
        return {blocked: not self.is_at_rest, on: self.is_at_rest}


class Battery(Record):
    daily_writes = 100

    @property
    def is_at_rest(self):
        return [fake.shown for fake in self.fakes] == [SELF, 0]

    def meanings(self):
        mode = self.fakes[0].shown
        return {
            ("battery_boost", "battery_charging", "battery_filling"): mode == CHARGE,
            "battery_refilling": mode in (CHARGE, SELF),
            "battery_idle": mode == SELF,
            "battery_storing": mode in (SELF, CHARGE),
            ("battery_covering", "battery_shaving"): mode in (SELF, DISCHARGE),
            "battery_selling": mode == DISCHARGE,
            ("battery_saving", "battery_resting", "battery_keeping"): mode == HOLD,
        }


class Car(Record):
    def __init__(self, name, charger):
        super().__init__(name, charger.device, charger.switch, charger.current)
        self.charger = charger

    @property
    def is_ill(self):
        """Its switch may be unavailable by habit."""
        return self.charger.current.behaviour != "obey" or not self.charger.current.available

    @property
    def is_at_rest(self):
        return self.charger.current.shown == 16 and not self._is_held_back

    def meanings(self):
        return {
            "ev_unplugged": not self.charger.shows_car(),
            ("ev_waiting", "ev_ready", "ev_not_drawing"): self.charger.kw == 0,
            ("ev_charging", "ev_boost", "ev_overdue", "ev_below"): not self._is_held_back,
            "ev_cannot_see_car": self.is_at_rest,
        }

    @property
    def _is_held_back(self):
        charger = self.charger
        return charger.plugged and charger.percent < charger.limit and not charger.allowed
