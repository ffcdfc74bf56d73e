"""The gate alone, against a log of what it let through."""

import json
import random
from itertools import pairwise

import pytest

from custom_components.hemopt.actuation.gate import BURST, Gate, Limits, Need, Refusal, WriteRequest

SEEDS = range(25)
ASKERS = Need.PLAN, Need.PLAN, Need.GUARD, Need.REST


def gate_with(**limits):
    gate = Gate({"tank": Limits(**limits)})
    gate.advance(0, "monday")
    return gate


def turn(on, need=Need.PLAN, **more):
    return WriteRequest("tank", "switch", need, on, **more)


def pester(gate, seed, *, restarts=False):
    """Ask at random to turn a switch that rests on. Return what passed, as (time, on)."""
    draw, now, log = random.Random(seed), 0, []
    for _ in range(400):
        now += draw.choice([0, 0, 1, 20, 60, 400])
        if restarts and log:
            gate = Gate.from_json(json.loads(json.dumps(gate.to_json())))
        gate.advance(now, "monday")
        on = bool(log) and not log[-1][1]
        if gate.ask(turn(on, Need.REST if on else draw.choice([Need.PLAN, Need.GUARD]))) is None:
            log.append((now, on))
    return log


@pytest.mark.parametrize("seed", SEEDS)
def test_no_asker_cuts_a_run_or_a_rest_short(seed):
    log = pester(gate_with(least_run_s=1800, least_rest_s=300), seed)
    assert len(log) > 10
    assert all(end - start >= (1800 if on else 300) for (start, on), (end, _) in pairwise(log))


@pytest.mark.parametrize("seed", SEEDS)
def test_no_stretch_of_time_has_more_than_a_burst_above_the_rate(seed):
    times = [at for at, _ in pester(gate_with(hourly=6), seed)]
    assert len(times) > 2 * BURST
    for first, start in enumerate(times):
        for count, end in enumerate(times[first:], 1):
            assert count <= BURST + 6 * (end - start) / 3600 + 1e-9


@pytest.mark.parametrize("seed", SEEDS)
def test_a_restart_changes_nothing(seed):
    limits = {"least_run_s": 100, "least_rest_s": 30, "hourly": 10, "daily": 60}
    assert pester(gate_with(**limits), seed, restarts=True) == pester(gate_with(**limits), seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_way_back_fits_into_the_budget_and_never_waits_for_the_rate(seed):
    draw = random.Random(seed)
    daily, calls = draw.randint(10, 60), {"mode": 1, "power": 1, "script": draw.randint(1, 4)}
    gate, away, made, now = gate_with(daily=daily), set(), 0, 0

    def write(setting, need):
        nonlocal made
        request = WriteRequest("tank", setting, need)
        if refusal := gate.ask(request):
            assert need is not Need.REST, refusal
            return
        gate.count_calls(request, calls[setting])
        made += calls[setting]
        (away.discard if need is Need.REST else away.add)(setting)

    write("script", Need.PLAN)  # Only a run shows what it costs.
    for _ in range(300):
        gate.advance(now := now + draw.choice([0, 0, 0, 30]), "monday")
        setting, need = draw.choice(list(calls)), draw.choice(ASKERS)
        if need is not Need.REST or setting in away:
            write(setting, need)
    for setting in sorted(away):
        write(setting, Need.REST)
    assert gate.spent("tank") == made <= daily


def test_the_guard_gets_through_after_the_plan_has_used_up_its_burst():
    gate = gate_with()
    asked = [Need.PLAN] * 9 + [Need.GUARD] * 4 + [Need.REST]
    answers = [gate.ask(WriteRequest("tank", "current", need)) for need in asked]
    assert answers == [None] * 8 + [Refusal.RATE] + [None] * 3 + [Refusal.RATE, None]


def test_only_a_tripping_fuse_or_a_shutdown_ends_a_least_run_and_only_a_shutdown_a_rest():
    gate = gate_with(least_run_s=1800, least_rest_s=300)
    assert gate.ask(turn(True)) is None
    assert gate.ask(turn(False, Need.GUARD)) is Refusal.DWELL
    assert gate.ask(turn(False, Need.GUARD, fuse_trips=True)) is None
    assert gate.ask(turn(True, Need.REST, fuse_trips=True)) is Refusal.DWELL
    assert gate.ask(turn(True, Need.LAST_CHANCE)) is None


def test_a_clock_that_is_set_back_does_not_stretch_a_run():
    gate = gate_with(least_run_s=1800)
    gate.ask(turn(True))
    for now, refusal in [(1000, Refusal.DWELL), (-90_000, Refusal.DWELL), (-89_200, None)]:
        gate.advance(now, "monday")
        assert gate.ask(turn(False)) is refusal


def test_a_budget_comes_back_with_a_new_day_or_a_higher_limit():
    gate = gate_with(daily=4)
    assert [gate.ask(turn(False)) for _ in range(4)] == [None] * 3 + [Refusal.BUDGET]
    assert gate.is_used_up("tank")
    gate.limits["tank"] = Limits(daily=5)
    assert not gate.is_used_up("tank")
    gate.limits["tank"] = Limits(daily=4)
    gate.advance(1, "tuesday")
    assert not gate.is_used_up("tank")
