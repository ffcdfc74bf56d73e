"""The guard against a meter that adds up three heaters and the rest of the home."""

import subprocess
import sys
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import Decision
from hemopt_core.control.guard import Guard, Restraints

HEATERS = {"room": (1.0, 0.6), "tank": (2.0, 0.1), "floor": (1.0, 0.3)}
OFF = {"on": False}


def decision(now=0, heaters=HEATERS, limit_kw=None, interval_kwh=0.0, **site):
    schedules = {
        name: {"power_kw": [kw], "shedding": {"command": OFF, "relief_kw": kw, "harm": harm}}
        for name, (kw, harm) in heaters.items()
    }
    if limit_kw:
        site["peak"] = {
            "interval_start": now - now % 3600,
            "interval_s": 3600,
            "interval_kwh": interval_kwh,
            "limits_kw": [limit_kw] * 4,
        }
    planned_kw = 0.5 + sum(kw for kw, _ in heaters.values())
    return Decision([now, now + 900], [1], [0], now, [planned_kw], 0, schedules, site=site)


def live(other_kw, heaters=HEATERS, **limits):
    """Return the meter and what was shed, by minute. There is a plan every quarter hour."""
    guard, meter_kw, shed = Guard(), [], []
    for minute, kw in enumerate(other_kw):
        if minute % 15 == 0:
            guard.follow(decision(60 * minute, heaters, **limits))
        shed.append(set(guard.commands))
        meter_kw.append(kw + sum(heaters[name][0] for name in heaters.keys() - shed[-1]))
        guard.meter(60 * minute, meter_kw[-1])
        guard.steer(60 * minute + 60)
    return meter_kw, shed


def react(guard, now, grid_kw):
    guard.meter(now, grid_kw)
    return set(guard.steer(now))


def test_an_oven_is_made_up_for_by_the_least_harmful_loads():
    meter_kw, shed = live([0.5] * 10 + [2.6] * 40 + [0.5] * 70, limit_kw=5)
    assert 4 < sum(meter_kw[:60]) / 60 <= 5
    assert next(filter(None, shed)) == {"tank"}
    assert "room" not in set().union(*shed)
    assert not any(shed[65:])


def test_a_kettle_sheds_nothing():
    assert not any(live([0.5] * 10 + [2.5] * 3 + [0.5] * 47, limit_kw=5)[1])


@given(st.lists(st.tuples(st.floats(0, 4), st.integers(1, 30)), min_size=4, max_size=20))
def test_any_load_that_leaves_room_is_held_without_chatter(spells):
    other_kw = ([kw for kw, minutes in spells for _ in range(minutes)] * 45)[:180]
    meter_kw, shed = live(other_kw, limit_kw=5)
    for hour in range(3):
        assert sum(meter_kw[60 * hour : 60 * hour + 60]) / 60 <= 5.1
    for name in HEATERS:
        changes = [at for at in range(1, 180) if (name in shed[at]) != (name in shed[at - 1])]
        assert all(on - off >= 5 for off, on in list(pairwise(changes))[::2])


def test_the_fuse_is_guarded_at_once_and_the_meter_gets_time_to_follow():
    guard = Guard()
    guard.follow(decision(import_limit_kw=6))
    assert react(guard, 1, 6.0) == set()
    assert react(guard, 2, 8.5) == {"tank", "floor"}
    assert react(guard, 4, 8.5) == {"tank", "floor"}
    assert react(guard, 100, 1.5) == {"tank", "floor"}
    assert react(guard, 310, 4.0) == {"tank"}
    assert react(guard, 340, 2.5) == set()


@pytest.mark.parametrize(
    ("limits", "shed"),
    [
        ({"limit_kw": 2}, {"tank"}),
        ({"flexibility": {"import_cap_kw": 2}}, {"tank"}),
        ({"import_limit_kw": 2}, {"tank", "cold room"}),
    ],
)
def test_comfort_gives_way_only_to_the_fuse(limits, shed):
    heaters = {"tank": (2.0, 0.1), "cold room": (3.0, 1.0)}
    assert set().union(*live([1] * 10, heaters, **limits)[1]) == shed


def test_a_device_that_withdraws_its_offer_is_given_back():
    guard = Guard()
    guard.follow(decision(import_limit_kw=3))
    assert react(guard, 890, 9) == set(HEATERS)
    guard.follow(decision(900, {"room": HEATERS["room"]}, import_limit_kw=3))
    assert react(guard, 901, 9) == {"room"}


@pytest.mark.parametrize(("now", "grid_kw"), [(10, None), (10, float("nan")), (1100, 9)])
def test_without_a_meter_or_a_fresh_plan_it_lets_go(now, grid_kw):
    guard = Guard()
    guard.follow(decision(import_limit_kw=3))
    assert react(guard, 1, 9)
    assert not react(guard, now, grid_kw)


def test_after_a_restart_it_takes_the_running_interval_from_the_plan():
    guard = Guard()
    guard.follow(decision(2700, limit_kw=5, interval_kwh=4.5))
    assert react(guard, 2701, 4.5) == {"tank", "floor"}
    assert guard.interval_kwh(2701) is None
    guard.meter(3500, 2)
    assert guard.interval_kwh(3600 + 900) == pytest.approx(0.5)


def test_it_is_light_enough_for_home_assistant():
    check = (
        "import sys, hemopt_core.control.guard, hemopt_core.tariffs.grid;"
        "assert not {'pyomo', 'scipy', 'highspy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", check], check=True)


def charging(now=0, fuse_kw=9, **others):
    """A car at 8 kW, which can go down to 4."""
    made = decision(now, {"car": (8.0, 0.2)} | others, import_limit_kw=fuse_kw)
    made.schedules["car"]["commands"] = [{"on": True, "power_kw": 8.0}]
    made.schedules["car"]["shedding"]["least_kw"] = 4.0
    return made


def test_a_car_is_turned_down_then_off_and_comes_back_as_far_as_there_is_room():
    guard, car_kw = Guard(), []
    for minute, other_kw in enumerate(np.repeat([1, 3, 6, 3.5, 0.5], 10).tolist()):
        if minute % 15 == 0:
            guard.follow(charging(60 * minute))
        car_kw.append(guard.commands.get("car", {"power_kw": 8}).get("power_kw", 0))
        guard.meter(60 * minute, other_kw + car_kw[-1])
        guard.steer(60 * minute + 60)
    assert car_kw[9::10] == pytest.approx([8, 5.6, 0, 5.1, 8])
    assert car_kw[11:20] == pytest.approx([5.6] * 9)


def test_a_slow_meter_does_not_turn_a_car_down_twice():
    guard = Guard()
    guard.follow(charging())
    for second in (0, 5, 10):
        guard.meter(second, 11)
        assert guard.steer(second)["car"]["power_kw"] == pytest.approx(5.6)


def test_a_car_leaves_room_for_a_tank_that_was_shed_after_it():
    guard = Guard()
    guard.follow(charging(fuse_kw=11, tank=(2.0, 1.0)))
    for minute, other_kw in enumerate([8, 8, 10, 10] + [4] * 10):
        told = guard.commands
        car_kw = told.get("car", {"power_kw": 8}).get("power_kw", 0)
        react(guard, 60 * minute, other_kw + car_kw + 2 * ("tank" not in told))
    assert guard.commands == {"car": {"on": True, "power_kw": 4.0}}


def test_a_car_that_does_not_heed_a_lower_current_is_paused_within_a_minute():
    guard = Guard()
    guard.follow(charging())
    for second in range(0, 60, 10):
        react(guard, second, 9.3)
    assert guard.commands["car"] == OFF


@pytest.mark.parametrize(
    ("shed_at", "kept_kw", "still_shed"), [(0, 0, {"room"}), (0, 1.5, set()), (590, 2.6, {"room"})]
)
def test_what_a_shed_room_still_draws_is_not_counted_twice(shed_at, kept_kw, still_shed):
    guard = Guard()
    guard.follow(decision(heaters={"room": (4, 0.5)}, import_limit_kw=6))
    assert react(guard, shed_at, 7) == {"room"}

    later = decision(900, {"room": (4, 0.5)}, import_limit_kw=6)
    later.schedules["room"]["shedding"]["kept_kw"] = kept_kw
    guard.follow(later)
    assert react(guard, 900, 3) == still_shed


@pytest.mark.parametrize(
    ("restraint", "grid_kw", "shed", "trips"),
    [
        ("in_least_run", 10.5, {"floor"}, False),
        ("in_least_run", 16, {"floor", "room"}, False),
        ("in_least_run", 17, {"floor", "room", "tank"}, True),
        ("protected", 17, {"floor", "room"}, True),
    ],
)
def test_a_least_run_gives_way_only_where_the_fuse_would_trip(restraint, grid_kw, shed, trips):
    guard = Guard()
    guard.follow(decision(import_limit_kw=10))
    guard.meter(0, grid_kw)
    assert set(guard.steer(0, Restraints(**{restraint: {"tank"}}))) == shed
    assert guard.fuse_trips == trips


def test_a_load_with_a_least_run_starts_only_once_there_is_room():
    guard, off = Guard(), Restraints(before_least_run={"tank"})
    guard.follow(decision(heaters={"tank": (2.0, 0.1)}, import_limit_kw=5))
    for now, grid_kw, shed in [(0, 4, {"tank"}), (10, 4, {"tank"}), (60, 2.5, set())]:
        guard.meter(now, grid_kw)
        assert set(guard.steer(now, off)) == shed


def test_a_load_that_is_short_of_writes_rests_for_half_an_hour():
    guard, short = Guard(), Restraints(short_of_writes={"tank"})
    for now, grid_kw, shed in [(0, 6, {"tank"}), (1500, 1, {"tank"}), (1800, 1, set())]:
        guard.follow(decision(now, import_limit_kw=5))
        guard.meter(now, grid_kw)
        assert set(guard.steer(now, short)) == shed
