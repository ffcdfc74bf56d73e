"""A house whose devices have habits, and an owner who does as they please. All is drawn by lot."""

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from . import chargers, restarts, timers
from .battery import MODES, SELF
from .home import GRID
from .house import HIGH_C, LOW_C, House
from .records import LONG_AGO, NEVER, Battery, Car, Room, Tank
from .timers import HOUR

IMPORT_LIMIT_KW = 14
WINDOW = "binary_sensor.window"
HOLD_BY_HAND = 3 * HOUR
_THERMOSTATS = timers.Tado, timers.Evohome, timers.TimedThermostat, timers.AiringValve
_KEPT_BY_THE_ROOM = (
    "device",
    "is_controlled",
    "is_window_open",
    "paused_until",
    "boosted_until",
    "dialled_at",
)
_CHARGERS = (
    chargers.Charger,
    chargers.SensesOnlyCharging,
    chargers.Tesla,
    chargers.V2C,
    chargers.Wallbox,
    chargers.Zaptec,
)


class _Garage:
    """The home as a charger sees it. The house has the main meter."""

    def __init__(self, home):
        self._home = home

    def __getattr__(self, name):
        return getattr(self._home, name)

    def sensor(self, entity_id, *shown):
        if entity_id != GRID:
            self._home.sensor(entity_id, *shown)


class Household(House):
    """It adds a study, a car and an oven. `diary` has what happened, `stops` hemopt's restarts."""

    def __init__(self, home, chance, storage):
        super().__init__(home)
        self.chance, self._storage = chance, storage
        self.records, self.retired, self.diary, self.stops = {}, [], [], []
        self.chosen_mode, self.oven_kw, self._study_c, self._thermostats = "control", 0, 21.0, 0

    async def move_in(self):
        inverter = timers.TimedSelect("select.inverter", SELF, None, options=list(MODES))
        self.mode = await timers.add(self.home, inverter)
        await super().move_in()
        await self.home.options(import_limit_kw=IMPORT_LIMIT_KW)
        self.records = {
            "room": Room("room", self.devices["room"], self.thermostat),
            "tank": Tank("tank", self.devices["tank"], self.relay),
            "battery": Battery("battery", self.devices["battery"], self.mode, self.power),
        }
        self.records["room"].own_c = 21
        self.home.sensor(WINDOW, "off")
        await self.change_inverter()
        await self.change_thermostat()
        await self._fit_charger()
        return self

    @property
    def study(self):
        return self.records["study"].thermostat

    @property
    def charger(self):
        return self.records["car"].charger

    def note(self, *words):
        self.diary.append((dt_util.utcnow(), " ".join(map(str, words))))

    def is_released(self, record):
        """Tell whether the owner has asked hemopt to let go of a device."""
        withheld = record.is_removed or not record.is_controlled or self.chosen_mode != "control"
        return withheld or dt_util.utcnow() < record.paused_until

    # The world

    def step(self, hours):
        if self.records:
            for record in (*self.records.values(), *self.retired):
                record.ill_at = dt_util.utcnow() if record.is_ill else record.ill_at
            for room in (self.records["study"], *self.retired):
                self._run_timer(room)
            self.mode.tick()
            self.charger.step(hours)
            self._study_c += (max(self.study.shown, 16) - self._study_c) * min(hours, 1) / 2
            self.study.set(current_temperature=round(self._study_c, 1))
        super().step(hours)

    def _run_timer(self, room):
        thermostat = room.thermostat
        falls = len(getattr(thermostat, "fell_back", ()))
        thermostat.tick()
        if isinstance(thermostat, timers.Scheduled) and len(thermostat.fell_back) > falls:
            room.own_c, room.left_alone_until = None, LONG_AGO  # It ends the owner's override too.

    def _heat_room(self, hours):
        """The room's and the tank's thermostats need short steps."""
        steps = int(4 * hours) + 1
        return sum(House._heat_room(self, hours / steps) for _ in range(steps)) / steps

    def _heat_tank(self, hours, now):
        steps = int(4 * hours) + 1
        ends = (now - n * hours / steps * HOUR for n in reversed(range(steps)))
        return sum(House._heat_tank(self, hours / steps, end) for end in ends) / steps

    def _show(self, entity_id, value, unit):
        if entity_id == GRID and self.records:
            value += round(1000 * (self.charger.kw + self.oven_kw))
        super()._show(entity_id, value, unit)

    async def cook(self):
        self.oven_kw = self.chance.choice([4, 9])
        self.note("oven", self.oven_kw)

    async def air(self, *, is_open=None):
        study = self.records["study"]
        study.is_window_open = not study.is_window_open if is_open is None else is_open
        self.note("window open", study.is_window_open)
        self.home.sensor(WINDOW, "on" if study.is_window_open else "off")
        await self.home.settle()

    async def drive(self):
        charger = self.charger
        if not self.records["car"].is_removed:
            if not charger.plugged:
                charger.percent = self.chance.randint(20, 75)
            self.note("car plugged", not charger.plugged, charger.percent)
            await charger.plug(not charger.plugged)

    async def follow_habit(self):
        if isinstance(self.study, timers.Scheduled):
            self.study.switch_point(self.chance.choice([17, 18, 20]))
        elif isinstance(self.study, timers.AiringValve) and not self.records["study"].is_ill:
            self.study.notice_window(self.chance.choice([1, 2]) * HOUR / 4)
        self.note("the study shows", self.study.shown)

    async def restart(self):
        end = self.chance.choice([restarts.shut_down, restarts.crash])
        self.note(end.__name__)
        await end(self.home, self._storage)
        await self.reload()

    async def reload(self):
        self.stops.append(dt_util.utcnow())
        await self.home.reload()

    # The owner

    async def dial(self):
        """To a new value. One that it has just left, or rests at, may be taken for a timer's."""
        room = self.records[self.chance.choice(["room", "study", "study"])]
        thermostat, now = room.thermostat, dt_util.utcnow()
        if room.is_ill or not room.is_well:
            return
        marks = [21, 21.5, 22, 22.5, 23] if room.name == "room" else [16, 18.5, 19, 19.5, 24, 25]
        known = thermostat.shown, room.own_c, *thermostat.told[-2:]
        room.own_c = self.chance.choice([mark for mark in marks if mark not in known])
        status = self.home.state("status", room.device)
        by_app = self.chance.random() < 0.3
        self.note("dial", room.name, room.own_c, "in the app" * by_app)
        if by_app:
            calls = len(thermostat.log)
            data = {"entity_id": thermostat.entity_id, "temperature": room.own_c}
            await self.home.act("climate.set_temperature", **data)
            del thermostat.log[calls]  # The rest of the log is hemopt's.
        else:
            getattr(thermostat, "dial", thermostat.set)(room.own_c)
        if type(thermostat) is timers.TimedThermostat:
            thermostat.usual = room.own_c
        room.dialled_at = now
        if not self.is_released(room) and status != "no_plan":  # Else nothing was overruled.
            room.left_alone_until = now + HOLD_BY_HAND
        await self.home.settle()

    async def pause(self):
        record, lasts = self._any_device(), self.chance.choice([None, HOUR / 2, 2 * HOUR])
        self.note("pause", record.name, lasts)
        await self.home.act("pause", record.device, **{"duration": lasts} if lasts else {})
        record.paused_until = dt_util.utcnow() + lasts if lasts else NEVER
        record.boosted_until = record.left_alone_until = LONG_AGO

    async def boost(self):
        record = self._any_device()
        try:
            await self.home.act("boost", record.device)
        except ServiceValidationError:
            return
        except HomeAssistantError:
            self.note("the boost waits for a plan")
        self.note("boost", record.name)
        record.boosted_until, record.left_alone_until = dt_util.utcnow() + HOUR, LONG_AGO

    async def choose_mode(self, mode=None):
        self.chosen_mode = mode or self.chance.choice(["off", "off", "off", "observe"])
        self.note("mode", self.chosen_mode)
        mode_id = self.home.entity_id("mode")
        await self.home.act("select.select_option", entity_id=mode_id, option=self.chosen_mode)

    async def flick_control(self):
        """Once, or over and over where that has an effect."""
        busy = [each for each in self.records.values() if not (each.is_at_rest or each.is_removed)]
        flicks = self.chance.choice([1, 20]) if busy else 1
        record = self._any_device() if flicks == 1 else self.chance.choice(busy)
        self.note("flick", record.name, flicks)
        for _ in range(flicks):
            await self._control(record, on=not record.is_controlled)

    async def change_inverter(self):
        battery = self.records["battery"]
        self.mode.lasts = self.chance.choice([None, HOUR])
        battery.daily_writes = max(self.chance.choice([16, 30]), len(battery.calls_today()) + 4)
        self.note("inverter", self.mode.lasts, battery.daily_writes)
        await self.home.reconfigure(battery.device, daily_writes=battery.daily_writes)

    async def change_thermostat(self):
        """The old one stays on the wall, and must be put back."""
        kind, lasts = self.chance.choice(_THERMOSTATS), self.chance.choice([None, HOUR, 2 * HOUR])
        self._thermostats += 1
        timer = {} if kind is timers.AiringValve else {"lasts": lasts}
        new = await timers.add(self.home, kind(f"climate.study_{self._thermostats}", 18, **timer))
        self.note("new thermostat", kind.__name__, lasts)
        answers = {
            "thermostat": new.entity_id,
            "min_c": LOW_C,
            "max_c": HIGH_C,
            "windows": [WINDOW],
        }
        record = Room("study", None, new)
        if old := self.records.get("study"):
            await self.home.reconfigure(old.device, **answers)
            for kept in _KEPT_BY_THE_ROOM:
                setattr(record, kept, getattr(old, kept))
            old.is_removed, self.retired = True, [*self.retired[-1:], old]
        else:
            record.device = await self.home.add("room", name="Study", heater_kw=1, **answers)
        self.records["study"] = record

    async def remove_charger(self):
        """Another is fitted when the owner hands back."""
        car = self.records["car"]
        if self.charger.plugged and not car.is_removed:
            self.note("charger removed")
            car.is_removed = True
            await self.home.remove(car.device)

    async def hand_back(self):
        """Undo all that keeps hemopt from a device, but for a change by hand."""
        self.note("hand back")
        if self.records["car"].is_removed:
            for fake in self.records["car"].fakes:
                er.async_get(self.home.hass).async_remove(fake.entity_id)
            await self.home.settle()
            await self._fit_charger()
        if self.chosen_mode != "control":
            await self.choose_mode("control")
        for record in self.records.values():
            if not record.is_controlled:
                await self._control(record, on=True)
            if record.paused_until > dt_util.utcnow():
                await self.home.act("resume", record.device)
                record.paused_until = LONG_AGO

    async def _fit_charger(self):
        draw = self.chance.choice
        kind, car = draw(_CHARGERS), {"limit": draw([80, 100]), "most_kw": draw([3.6, 7.1, 11.04])}
        self.note("new charger", kind.__name__, car)
        self.records["car"] = Car("car", await kind(_Garage(self.home), **car).add())

    async def _control(self, record, *, on):
        switch = self.home.entity_id("control", record.device)
        await self.home.act("switch.turn_on" if on else "switch.turn_off", entity_id=switch)
        record.is_controlled = on

    def _any_device(self):
        return self.chance.choice([each for each in self.records.values() if not each.is_removed])
