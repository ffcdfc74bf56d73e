"""Whose one setting is, as a state machine with no clock and no I/O.

| From            | Event                                      | To        |
| --------------- | ------------------------------------------ | --------- |
| any but ASIDE   | `take`                                     | HELD      |
| HELD            | `release`                                  | RETURNING |
| RETURNING       | `finish`, once rest is seen to have lasted | FREE      |
| HELD, RETURNING | a change by hemopt, or by a timer          | the same  |
| HELD, RETURNING | a change by the device                     | ASIDE     |
| HELD, ASIDE     | a change by the owner                      | OWNERS    |
| RETURNING       | a change by the owner                      | FREE      |
| ASIDE           | `expire`, as it has not been changed back  | OWNERS    |
| OWNERS          | `reclaim`                                  | RETURNING |
| OWNERS          | `disclaim`                                 | FREE      |
| any             | a displaced command shows again            | RETURNING |

A setting that was taken from OWNERS, as for an open window, goes back there instead of to FREE.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any, NamedTuple

from ..hemopt_core.series import HOUR_S, MINUTE_S, Json
from .delivery import SETTLES_IN_S, Delivery
from .modes import EntityMode, Modes
from .write import Write

_QUICKEST_HAND_S = 15
"""Nobody notices a write and undoes it sooner than this."""
_QUICK_POLL_S = 45
"""By then an integration that is polled every half minute has taken back a refused value."""
_STALE_READ_S = 120
"""Two polls of a thermostat, in which a read-back that was only late is corrected."""
_SHORTEST_TIMER_S = 25 * MINUTE_S
"""What goes back to rest sooner counts as timed only when it does so twice after the same time."""
_SAME_TIMER_S = 90
_LONGEST_AIRING_S = HOUR_S
"""Valves end their own window detection after 15 to 60 minutes."""
_LONGEST_OPEN_WINDOW_S = 12 * HOUR_S
"""One that is paired with a contact waits for the window, perhaps all night."""


class Phase(Enum):
    """Who has the setting."""

    FREE = auto()
    """Nothing is owed."""
    HELD = auto()
    """hemopt steers it."""
    RETURNING = auto()
    """hemopt is putting it back, and has yet to see that done."""
    ASIDE = auto()
    """The device shows a value of its own for a while, and is not written to."""
    OWNERS = auto()
    """It was changed by hand."""


class Author(Enum):
    """Who made a change."""

    HEMOPT = auto()
    """The echo of a write, however late, or its refusal."""
    TIMER = auto()
    """A command or override ran out, the device's schedule moved on, or the device restarted."""
    DEVICE = auto()
    """It is expected to change back, as after an open window."""
    OWNER = auto()


class Reading(NamedTuple):
    """What an entity shows. The value is None if it cannot be read."""

    value: Any = None
    mode: EntityMode | None = None


class Change(NamedTuple):
    """A new reading, and what else is known of it."""

    old: Reading
    new: Reading
    at: float
    asked: bool = False
    """Whether a user or an automation asked Home Assistant for it."""
    with_timer: bool = False
    """Whether another of the device's settings may have run out with it."""
    excused: bool = False
    """Whether the device has a reason not to show the target. See `Write.is_excused`."""


@dataclass(frozen=True)
class Displaced:
    """A command that another value has replaced. If the device shows it again, rest is owed."""

    command: Write
    rest: Write
    modes: Modes | None
    until: float | None
    """None where it waits in another mode, such as eco or off."""

    def waits_in(self, mode: EntityMode | None) -> bool:
        """Tell whether it belongs to a mode."""
        return mode == (self.modes and self.modes.ours)


class Claim:
    """One setting that hemopt has, or has had."""

    def __init__(self, owner: str, rest: Write) -> None:
        self.owner = owner
        self.phase = Phase.FREE
        self.rest = rest
        """What letting go writes."""
        self.delivery = Delivery(rest)
        self.modes: Modes | None = None
        self.displaced: list[Displaced] = []
        self.changed_at = -math.inf
        """When the device or the owner last changed it."""
        self.aside_until = -math.inf
        self._last_command: Write | None = None
        """What the entity still shows if letting go did not reach it."""
        self._last_value: Any = None
        self._inherited = False
        self._fixed_rest: Write | None = None
        self._borrowed = False
        """Whether it was taken during a hold by hand, and so goes back to OWNERS."""
        self._before_frost: Any = None
        """The owner's value, for a setting that is taken while its valve is airing."""
        self._airing_until = -math.inf
        self._shown_in: EntityMode | None = None
        """The mode in which a value of ours last appeared."""
        self._schedule: EntityMode | None = None
        """A mode that any new setpoint is known to end, so that no hand changes one within it."""
        self._taken_back = False
        self._lasted_s = math.inf
        self._lapsed_at = -math.inf

    @property
    def target(self) -> Write:
        """What it should show."""
        return self.delivery.target

    @property
    def is_owed(self) -> bool:
        """Whether hemopt writes to it, and must put it back."""
        return self.phase in (Phase.HELD, Phase.RETURNING)

    @property
    def is_by_hand(self) -> bool:
        """Whether the owner's change still stands, or is going to be put back."""
        return self.phase is Phase.OWNERS or self._borrowed

    @property
    def mode_owed(self) -> EntityMode | None:
        """The mode that is being put back, if our writes have changed it."""
        returning = self.phase is Phase.RETURNING
        return self.modes.owners if returning and self.modes and self.modes.differ else None

    @property
    def is_left(self) -> bool:
        """Whether it was last seen away from rest, on hemopt's account."""
        value = self._last_value
        known = value is not None and self.target.reads_back
        return self.is_owed and known and not self.rest.resembles(value)

    # What hemopt does

    def take(self, owner: str, target: Write, shown: Reading) -> None:
        """Steer it."""
        self.owner = owner
        if self.phase is Phase.ASIDE:
            return
        if not self.is_owed or self._is_overruled(shown) or self._is_back_in_mode(shown):
            self._begin(target, shown)
        self._learn_mode(shown.mode)
        if target.rest is not None:
            self.rest = self._fixed_rest = replace(target, value=target.rest)
        self.phase, self._inherited, self._last_value = Phase.HELD, False, shown.value
        self.delivery.aim(target)

    def release(self, shown: Reading) -> None:
        """Aim for rest, unless the owner has set a value since an earlier run let go."""
        if self.phase is Phase.HELD:
            self.phase, self._last_command = Phase.RETURNING, self.target
            self.delivery.aim(self.rest)
        elif self.phase is Phase.RETURNING and self._is_overruled(shown):
            self.phase = Phase.FREE

    def finish(self, shown: Reading, now: float) -> None:
        """End letting go if it has been seen through."""
        settled = not self.target.reads_back or self.delivery.age_s(now) >= SETTLES_IN_S
        if self.phase is Phase.RETURNING and settled and self.is_met(shown):
            self.phase = Phase.OWNERS if self._borrowed else Phase.FREE

    def expire(self, now: float) -> bool:
        """Take a value that the device has not changed back for the owner's. Tell if so."""
        if now >= self._airing_until:
            self._before_frost = None
        over = self.phase is Phase.ASIDE and not self.changed_at <= now < self.aside_until
        if over:
            self.phase, self.changed_at = Phase.OWNERS, min(self.changed_at, now)
        return over

    def reclaim(self) -> None:
        """Owe again a fixed resting value that a change by hand had set aside."""
        if self.phase is Phase.OWNERS and self._fixed_rest:
            self._borrowed = False
            self._owe(self._fixed_rest, None, None)

    def disclaim(self) -> None:
        """End a hold by hand."""
        self._borrowed = False
        if self.phase is Phase.OWNERS:
            self.phase = Phase.FREE

    def rename(self, entity_id: str) -> None:
        """Follow the entity to a new id."""

        def moved(write: Write) -> Write:
            return replace(write, entity_id=entity_id)

        self.rest, self.delivery.target = moved(self.rest), moved(self.target)
        self._fixed_rest = self._fixed_rest and moved(self._fixed_rest)
        self.displaced = [replace(each, rest=moved(each.rest)) for each in self.displaced]

    def is_met(self, shown: Reading) -> bool:
        """Tell whether the entity is where it should be. Back in its mode, any setpoint is."""
        if self.mode_owed:
            return self._is_back_in_mode(shown)
        return self.delivery.is_met(shown.value)

    def is_due(self, shown: Reading, now: float, *, excused: bool = False) -> bool:
        """Tell whether to write now."""
        met = self.is_met(shown)
        if met and self.delivery.age_s(now) >= SETTLES_IN_S:
            self._taken_back = False
        return self.is_owed and self.delivery.is_due(shown.value, now, met=met, excused=excused)

    def may_run_out(self, now: float) -> bool:
        """Tell whether its command is old enough for a timer to end it."""
        commanded = self.phase is Phase.HELD and not self.rest.equals(self.target.value)
        return commanded and self.delivery.age_s(now) >= _SHORTEST_TIMER_S

    # What happens to it

    def see(self, change: Change) -> Author | None:
        """Take in a change, and tell whose it is. None if it is none that matters."""
        old, new = change.old, change.new
        if new.value is None or new == old or not self.target.reads_back:
            return None
        self._last_value = new.value
        self._learn_mode(old.mode)
        under_way = self.delivery.is_under_way(change.at)
        if self.phase is Phase.HELD and under_way and self.target.equals(new.value):
            self._forget(new.mode)  # This is the present command, even if an earlier one equals it.
        if self._resume(change):
            return Author.DEVICE
        author = self._judge(change) if self.is_owed else self._judge_unheld(change)
        match author:
            case Author.HEMOPT:
                self._follow_mode(change, under_way=under_way)
            case Author.TIMER:
                self._lapse(change)
            case Author.DEVICE if self.is_owed:
                self._step_aside(change)
            case Author.OWNER:
                self._give_way(change)
        return author

    def look_back(self, shown: Reading, now: float) -> None:
        """See whether a displaced command has come back while nobody was watching."""
        if shown.value is not None:
            self._resume(Change(Reading(), shown, now))

    def _judge(self, change: Change) -> Author:
        old, new, now = change.old, change.new, change.at
        modes, held = self.modes, self.phase is Phase.HELD
        if change.excused and not change.asked:
            self.delivery.hear(new.value, now)
            return Author.HEMOPT
        if old.value is None:
            return self._judge_reappearance(change)
        if change.asked and new.value != old.value and not self.target.equals(new.value):
            return Author.OWNER
        on_the_way = modes and new.mode and new.mode != modes.ours and modes.lie_around(new.mode)
        if self.mode_owed and on_the_way:
            return Author.HEMOPT  # With the owner's mode comes its own setpoint.
        ended = bool(held and modes and new.mode and modes.has_ended(new.mode))
        if new.value == old.value or self.delivery.hear(new.value, now):
            return Author.TIMER if ended and not change.asked else Author.HEMOPT
        age_s = self.delivery.age_s(now)
        if new.value == self.delivery.shown_before and age_s < SETTLES_IN_S:
            return self._judge_taking_back(new, age_s)
        if held and self._is_timed(change, ended=ended):
            return Author.TIMER
        return Author.DEVICE if self._is_airing(change) else Author.OWNER

    def _judge_reappearance(self, change: Change) -> Author:
        """After a restart it is told again. After a spell in off, a new value is another mode's."""
        old, new, last = change.old.mode, change.new, self._last_command
        if self.delivery.hear(new.value, change.at):
            return Author.HEMOPT
        if not (old and new.mode and old.main not in (new.mode.main, "unknown")):
            return Author.TIMER
        left_over = self.phase is Phase.RETURNING and (last is None or last.resembles(new.value))
        return Author.HEMOPT if left_over else Author.OWNER

    def _judge_taking_back(self, new: Reading, age_s: float) -> Author:
        """A refusal looks like a hand that undoes a write. Only a hand is slow, and insists."""
        at_rest, has_dial = self.rest.equals(new.value), new.mode is not None
        by_hand = at_rest or (has_dial and not self.target.is_frost(new.value))
        if self.phase is Phase.RETURNING or not by_hand:
            return Author.HEMOPT
        if self._taken_back:
            return Author.OWNER
        if age_s < _QUICKEST_HAND_S:
            return Author.HEMOPT
        self._taken_back = True
        harmless = has_dial and at_rest and not self.target.must_not_stay_at(new.value)
        return Author.DEVICE if harmless and age_s >= _QUICK_POLL_S else Author.HEMOPT

    def _is_timed(self, change: Change, *, ended: bool) -> bool:
        """A wrong guess costs the owner one more try: what is undone again soon is theirs."""
        old, new, now = change.old, change.new, change.at
        age_s, at_rest = self.delivery.age_s(now), self.rest.equals(new.value)
        if (at_rest or ended) and SETTLES_IN_S <= age_s < math.inf:
            lasted_s, self._lasted_s = self._lasted_s, age_s
            if abs(age_s - lasted_s) <= _SAME_TIMER_S:
                return True
        if max(age_s, abs(now - self._lapsed_at)) < _SHORTEST_TIMER_S:
            return False
        if ended or (change.with_timer and (at_rest or new.value == 0)):
            return True
        amiss = self.target.must_not_stay_at(new.value)
        if new.mode != old.mode:
            return _ends_an_override(change) and (amiss or new.mode == self._schedule)
        if new.mode and not self._is_airing(change):
            untouched = new.mode.main == "auto" and age_s == math.inf
            if new.mode == self._schedule or (untouched and amiss):
                return True
        return at_rest and amiss and self.may_run_out(now)

    def _judge_unheld(self, change: Change) -> Author | None:
        old, new = change.old, change.new
        if old.value in (None, new.value) or (change.excused and not change.asked):
            return None
        if self._is_airing(change):
            if self._before_frost is None:
                self._before_frost, self._airing_until = old.value, change.at + _LONGEST_AIRING_S
            return Author.DEVICE
        if change.asked:
            return Author.OWNER
        if new.value == self._before_frost and self.target.is_frost(old.value):
            self._before_frost = None
            return Author.DEVICE
        scheduled = new.mode is not None and old.mode == new.mode == self._schedule
        return None if scheduled or _ends_an_override(change) else Author.OWNER

    def _is_airing(self, change: Change) -> bool:
        """Tell whether it looks like a valve that has noticed an open window."""
        old, new = change.old, change.new
        same_mode = bool(old.mode and new.mode and old.mode.main == new.mode.main)
        frost = not change.asked and same_mode and self.target.is_frost(new.value)
        return frost and new.value < old.value

    # The transitions

    def _begin(self, target: Write, shown: Reading) -> None:
        airing = self._before_frost is not None and target.is_frost(shown.value)
        self.rest = replace(target, value=self._before_frost if airing else shown.value)
        self.delivery, self._shown_in = Delivery(target), shown.mode
        self.modes = shown.mode and Modes(shown.mode, shown.mode)
        self._borrowed |= self.phase is Phase.OWNERS
        self._before_frost, self._taken_back = None, False
        self._forget(shown.mode)

    def _learn_mode(self, mode: EntityMode | None) -> None:
        """An earlier run stores the mode only if it must be put back."""
        if mode and not self.modes:
            self.modes, self._shown_in = Modes(mode, mode), mode

    def _owe(self, rest: Write, modes: Modes | None, command: Write | None) -> None:
        self.phase, self.rest, self.delivery = Phase.RETURNING, rest, Delivery(rest)
        self.modes, self._shown_in = modes, modes.ours if modes else None
        self._last_command, self._inherited, self._before_frost = command, False, None

    def _follow_mode(self, change: Change, *, under_way: bool) -> None:
        old, new, modes = change.old, change.new, self.modes
        if not (modes and new.mode) or (self.mode_owed and modes.lie_around(new.mode)):
            return
        # No one of these signs shows that a write of ours changed the mode. Any two do.
        echo, expected = old.value not in (None, new.value), modes.differ or under_way
        if not change.asked and echo + expected + new.mode.overrides(modes.ours) > 1:
            self.modes, self._shown_in = Modes(modes.owners, new.mode), new.mode
            self._schedule = modes.owners if self.modes.differ else self._schedule
        else:
            self.modes = modes.after_another(new.mode)
            self._shown_in = self._shown_in if old.value == new.value else new.mode

    def _lapse(self, change: Change) -> None:
        new, modes, restarted = change.new, self.modes, change.old.value is None
        if modes and new.mode and (modes.has_ended(new.mode) or not (restarted or modes.differ)):
            self.rest = replace(self.rest, value=new.value)  # Its schedule may have moved on.
            self.modes, self._shown_in = Modes(new.mode, new.mode), new.mode
            if self.phase is Phase.RETURNING:
                self.delivery.aim(self.rest)
        if not restarted:
            self._lapsed_at = change.at
            self.delivery.start_over()

    def _step_aside(self, change: Change) -> None:
        airing = self._is_airing(change)
        self._displace(change, change.old.mode, _LONGEST_OPEN_WINDOW_S if airing else HOUR_S)
        if airing and self.target.is_frost(change.old.value):  # We know of the window too.
            self._before_frost = self.rest.value
            self._airing_until = change.at + _LONGEST_OPEN_WINDOW_S
        self.phase, self.changed_at = Phase.ASIDE, change.at
        self.aside_until = change.at + (_LONGEST_AIRING_S if airing else _STALE_READ_S)

    def _give_way(self, change: Change) -> None:
        mode = change.new.mode
        self._forget(mode)
        if self.is_owed and mode != self._shown_in:
            self._displace(change, self._shown_in, None)
        elif self.is_owed and not change.asked:
            leap = self.target.is_leap(change.new.value)
            self._displace(change, mode, _LONGEST_AIRING_S if leap else SETTLES_IN_S)
        free = self.phase in (Phase.FREE, Phase.RETURNING) and not self._borrowed
        self.phase = Phase.FREE if free else Phase.OWNERS
        self.changed_at, self._before_frost = change.at, None

    def _displace(self, change: Change, mode: EntityMode | None, for_s: float | None) -> None:
        command = self._last_command if self.phase is Phase.RETURNING else self.target
        if change.old.value is not None:
            command = replace(self.target, value=change.old.value)
        modes = None
        if self.modes and mode:
            modes = Modes(self.modes.owners if self.modes.ours == mode else mode, mode)
        if command:
            until = None if for_s is None else change.at + for_s
            self.displaced.append(Displaced(command, self.rest, modes, until))

    def _resume(self, change: Change) -> bool:
        new, dialled = change.new, change.asked and change.new.mode == change.old.mode
        self.displaced = [each for each in self.displaced if (each.until or math.inf) > change.at]
        for each in self.displaced:
            if each.waits_in(new.mode) and each.command.equals(new.value) and not dialled:
                self.displaced = []
                self._owe(each.rest, each.modes, each.command)
                return True
        return False

    def _forget(self, mode: EntityMode | None) -> None:
        self.displaced = [each for each in self.displaced if not each.waits_in(mode)]

    def _is_back_in_mode(self, shown: Reading) -> bool:
        return self.mode_owed is not None and shown.mode == self.mode_owed

    def _is_overruled(self, shown: Reading) -> bool:
        last, modes = self._last_command, self.modes
        if not self._inherited or shown.value is None or not self.target.reads_back:
            return False
        if modes and shown.mode and modes.differ and not modes.lie_around(shown.mode):
            return True
        return bool(last and not (last.resembles(shown.value) or self.rest.resembles(shown.value)))

    # What a later run needs in order to let go

    def owed_json(self) -> Json:
        """Return what is owed."""
        last = self._last_command if self.phase is Phase.RETURNING else None
        return self._entry(
            self.rest, last, self.modes if self.modes and self.modes.differ else None
        )

    def displaced_json(self) -> list[Json]:
        """Return the displaced commands of a setting with modes. Others are soon forgotten."""
        aside = [self.changed_at, self.aside_until] if self.phase is Phase.ASIDE else None
        return [
            self._entry(each.rest, each.command, each.modes) | {"until": each.until, "aside": aside}
            for each in self.displaced
            if each.modes
        ]

    def touched_json(self) -> Json:
        """Return what `recall` needs to notice a further change by hand."""
        return {"owner": self.owner, "rest": self.rest.to_json(), "changed_at": self.changed_at}

    @classmethod
    def recall(cls, touched: Json) -> Claim:
        """Return a claim that owes nothing."""
        claim = cls(touched["owner"], Write.from_json(touched["rest"]))
        claim.changed_at = touched["changed_at"]
        return claim

    def _entry(self, rest: Write, last: Write | None, modes: Modes | None) -> Json:
        entry = {
            "owner": self.owner,
            "rest": rest.to_json(),
            "last_command": last and last.to_json(),
        }
        return entry | (
            {"mode": str(modes.ours), "owners_mode": str(modes.owners)} if modes else {}
        )

    @classmethod
    def inherit(cls, owed: Iterable[Json], displaced: Iterable[Json]) -> dict[str, Claim]:
        """Return the claims of an earlier run, by setting. What it owed is being let go."""
        claims: dict[str, Claim] = {}
        for entry in displaced:
            rest, modes, command = _parse(entry)
            claim = claims.setdefault(rest.setting, cls(entry["owner"], rest))
            claim.displaced.append(Displaced(command or rest, rest, modes, entry.get("until")))
            if aside := entry.get("aside"):
                claim.phase, claim.rest = Phase.ASIDE, rest
                claim.changed_at, claim.aside_until = aside
        for entry in owed:
            rest, modes, command = _parse(entry)
            claim = claims.setdefault(rest.setting, cls(entry["owner"], rest))
            claim._owe(rest, modes, command)
            claim._inherited, claim._last_value = True, command and command.value
        return claims


def _ends_an_override(change: Change) -> bool:
    old, new = change.old.mode, change.new.mode
    return bool(old and new and old.runs_out_into(new))


def _parse(entry: Json) -> tuple[Write, Modes | None, Write | None]:
    ours, last = EntityMode.parse(entry.get("mode")), entry["last_command"]
    modes = ours and Modes(EntityMode.parse(entry.get("owners_mode")) or ours, ours)
    return Write.from_json(entry["rest"]), modes, last and Write.from_json(last)
