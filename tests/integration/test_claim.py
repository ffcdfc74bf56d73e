"""The claim's state machine, against a thermostat that knows who really changed it."""

import json
import random

import pytest

from custom_components.hemopt.actuation import Setpoint, Switch
from custom_components.hemopt.actuation.claim import Author, Change, Claim, Phase, Reading
from custom_components.hemopt.actuation.modes import EntityMode

AUTO, HEAT = EntityMode("auto"), EntityMode("heat")
SEEDS = range(150)


class World:
    """Gives a claim a round each minute. The dial has quarter degrees, which no command has."""

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.has_schedule, self.lag_minutes = chance.random() < 0.5, chance.choice([0, 0, 2, 6])
        self.owners = self.shown = Reading(19.25, AUTO if self.has_schedule else HEAT)
        self.claim = Claim("room", Setpoint("climate.room", self.owners.value))
        self.now, self.wanted, self.under_way, self.writes, self.holds = 0, None, [], 0, 0

    def show(self, new, asked=False):
        old, self.shown = self.shown, new
        author = self.claim.see(Change(old, new, self.now, asked))
        self.holds += author is Author.OWNER and self.claim.phase is Phase.OWNERS
        return author

    def wait(self, minutes):
        claim = self.claim
        for _ in range(minutes):
            self.now += 60
            self.holds += claim.expire(self.now)
            if self.wanted:
                claim.take("room", Setpoint("climate.room", self.wanted, None, 20, 24), self.shown)
            else:
                claim.release(self.shown)
            if claim.is_due(self.shown, self.now):
                self._write()
            while self.under_way and self.under_way[0][0] <= self.now:
                self.show(self.under_way.pop(0)[1])
            claim.finish(self.shown, self.now)

    def _write(self):
        claim, due = self.claim, self.now + 60 * self.lag_minutes
        self.writes += 1
        claim.delivery.sending(self.shown.value, self.now)
        self.under_way.append((due, Reading(claim.target.value, HEAT)))
        if claim.mode_owed:
            self.under_way.append((due, self.owners._replace(mode=claim.mode_owed)))
        claim.delivery.failed = False

    def command(self):
        self.wanted = self.chance.choice([20.0, 22.0, 24.0])
        self.wait(30)

    def let_go(self):
        self.wanted = None
        self.wait(30)

    def air(self):
        before, writes = self.shown, self.writes
        self.show(before._replace(value=self.chance.choice([4.5, 5.0, 12.0])))
        self.wait(self.chance.randrange(1, 55))
        assert self.writes == writes
        self.show(before)
        self.wait(30)

    def run_out(self):
        if self.has_schedule and self.owners.mode == AUTO:
            self.owners = Reading(self.chance.choice([16.25, 17.25]), AUTO)
            self.show(self.owners)
            self.wait(35)

    def drop_out(self):
        before = self.shown
        self.show(Reading())
        self.show(before)

    def restart(self):
        claim = self.claim
        stored = json.dumps([[claim.owed_json()] if claim.is_owed else [], claim.displaced_json()])
        self.claim = next(iter(Claim.inherit(*json.loads(stored)).values()), claim)
        self.wait(30)

    def dial(self):
        """To a new value: the last one, an hour later, cannot be told from an expiry."""
        value = self.chance.choice([c for c in (14.25, 18.25, 25.25) if c != self.owners.value])
        self.owners, self.wanted, writes = Reading(value, HEAT), None, self.writes
        assert self.show(self.owners, asked=self.chance.random() < 0.5) is Author.OWNER
        self.wait(30)
        assert (self.writes, self.shown) == (writes, self.owners)
        self.claim.disclaim()

    def choose_schedule(self):
        if self.has_schedule and self.shown.mode == HEAT:
            self.owners, self.wanted = Reading(17.25, AUTO), None
            assert self.show(self.owners, asked=True) is Author.OWNER
            self.wait(30)
            self.claim.disclaim()

    def live(self, *more):
        events = [self.command, self.command, self.let_go, self.air, self.run_out, self.drop_out]
        for event in self.chance.choices([*events, self.restart, *more], k=12):
            event()
            yield


def test_what_no_hand_did_starts_no_hold_and_the_command_prevails():
    for seed in SEEDS:
        world = World(seed)
        for _ in world.live():
            assert world.holds == 0, seed
            assert world.wanted in (None, world.shown.value), seed


def test_letting_go_ends_at_what_the_owner_last_chose():
    for seed in SEEDS:
        world = World(seed)
        list(world.live(world.dial, world.choose_schedule))
        world.let_go()
        assert (world.shown, world.claim.phase) == (world.owners, Phase.FREE), seed


def test_any_readings_at_all_leave_nothing_owed_once_the_device_obeys():
    for seed in SEEDS:
        world = World(seed)
        chance = world.chance
        for _ in range(30):
            world.wanted = chance.choice([None, 7.0, 21.0, 23.0])
            world.wait(chance.choice([0, 1, 3]))
            mode = chance.choice([AUTO, HEAT, HEAT, EntityMode("off"), EntityMode("heat", "eco")])
            world.show(
                Reading(chance.choice([5.0, 7.0, 19.25, 21.0, 23.0]), mode), chance.random() < 0.2
            )
        for _ in range(3):
            world.let_go()
        assert world.claim.phase in (Phase.FREE, Phase.OWNERS), seed


@pytest.mark.parametrize(("second_s", "author"), [(3630, Author.TIMER), (2000, Author.OWNER)])
def test_a_relay_has_a_timer_if_it_comes_on_twice_after_the_same_time(second_s, author):
    block, on, off = Switch("switch.tank", False, rest=True), Reading(True), Reading(False)
    claim, authors = Claim("tank", block), []
    for now, after_s in ((0, 3600), (20_000, second_s)):
        claim.disclaim()
        claim.take("tank", block, on)
        claim.delivery.sending(True, now)
        claim.see(Change(on, off, now))
        authors.append(claim.see(Change(off, on, now + after_s)))
    assert authors == [Author.OWNER, author]
