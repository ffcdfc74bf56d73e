"""A plan keeps the fuse wherever some plan can."""

from itertools import groupby

import highspy
import numpy as np
import pytest

from hemopt_core import Controller, Readings, plan
from tests.core.homes import MONDAY, battery, home_of, hourly, table

STEPS, HOURS = 24, 0.5
KWH_PER_L_K = 4.186 / 3600
CHEAP_AT_TWO = [0.3, 0.3, 0.1, 0.3, 0.3, 0.3, 0.3, 0.3]


def tank(name="tank", **settings):
    usual = {"initial_c": 50, "draw_l": 0, "loss_w_per_k": 0}
    return {"kind": "water_heater", "name": name} | usual | settings


def car(name="car", **settings):
    usual = {"charge_kw": 7, "energy_kwh": 14, "arrives_hour": 0, "ready_by_hour": 7}
    return {"kind": "ev_charger", "name": name} | usual | settings


def appliance(name, **settings):
    usual = {"run_hours": 1, "energy_kwh": 2, "armed_hour": 0, "within_hours": 6}
    return {"kind": "appliance", "name": name} | usual | settings


CROWDED = {
    "a tank and a car": (8, [tank(), car()]),
    "a tank and a car that can be turned down": (8, [tank(), car(min_kw=4.1, charge_kw=11)]),
    "a setpoint tank and a car": (8, [tank(control="setpoint"), car()]),
    "two tanks": (3, [tank("a"), tank("b")]),
    "two appliances": (3.5, [appliance("a"), appliance("b")]),
}


@pytest.mark.parametrize(("limit_kw", "devices"), CROWDED.values(), ids=CROWDED)
def test_devices_that_want_the_same_cheap_hour_take_turns(limit_kw, devices):
    home = home_of(*devices, grid={"base_load_kw": 0.3, "import_limit_kw": limit_kw})

    planned = plan(home, table(price=CHEAP_AT_TWO))

    assert max(planned.grid_kw) <= limit_kw + 1e-3
    assert planned.breaches == []
    assert max(planned.grid_kw[8:12]) > 2


@pytest.mark.parametrize(("limit_kw", "devices"), CROWDED.values(), ids=CROWDED)
def test_so_they_do_in_every_step_of_a_rolling_plan(limit_kw, devices):
    home = home_of(*devices, grid={"base_load_kw": 0.3, "import_limit_kw": limit_kw})
    shown = {"temperature_c": 50, "blocked": 0, "setpoint_c": 70, "plugged_in": 1, "armed": 1}
    now = {f"{each['name']}.{key}": value for each in devices for key, value in shown.items()}
    prices = hourly(np.resize([0.3] * 5 + [0.1] + [0.3] * 18, 48))

    decision = Controller(home).step(Readings(MONDAY, now, forecasts={"price": prices}))

    assert max(decision.grid_kw) <= limit_kw + 2e-3
    assert (decision.breaches, decision.unplanned) == ([], {})
    assert all(max(each["power_kw"]) > 1 for each in decision.schedules.values())


def test_a_battery_makes_room_for_a_heater_that_the_fuse_alone_cannot_carry():
    home = home_of(
        tank(initial_c=49, draw_l=30),
        battery(initial_kwh=0),
        grid={"base_load_kw": 0.5, "import_limit_kw": 2},
    )
    planned = plan(home, table(price=CHEAP_AT_TWO[:4]))

    assert max(planned.grid_kw) <= 2 + 1e-3
    assert planned.breaches == []


def test_where_nothing_fits_the_fuse_is_kept_and_the_car_is_said_to_fall_short():
    home = home_of(car(), grid={"base_load_kw": 2, "import_limit_kw": 8})

    planned = plan(home, table(price=CHEAP_AT_TWO))

    assert max(planned.grid_kw) == pytest.approx(2)
    assert [(each["device"], each["worst"]) for each in planned.breaches] == [("car", 14)]


def test_a_heater_that_never_fits_is_blocked_no_longer_than_it_may_be():
    heater = tank(longest_block_hours=3, min_c=30)
    home = home_of(heater, grid={"base_load_kw": 4, "import_limit_kw": 5})

    planned = plan(home, table(price=CHEAP_AT_TWO))

    runs = [(on, len(list(steps))) for on, steps in groupby(planned.devices["tank"]["blocked"])]
    assert runs == [(True, 12), (False, 2), (True, 12), (False, 2), (True, 4)]
    assert [(each["device"], each["worst"]) for each in planned.breaches] == [("grid", 1)]


def random_device(random, name):
    first = int(random.integers(0, 5))
    match random.integers(3):
        case 0:
            hours = int(random.integers(1, 6)) * HOURS
            within = hours + int(random.integers(0, 4))
            kwh = hours * random.uniform(1, 3)
            return appliance(
                name, run_hours=hours, energy_kwh=kwh, armed_hour=first, within_hours=within
            )
        case 1:
            most_kw, stay = random.choice([3.7, 7.4, 11]), int(random.integers(3, 7))
            return car(
                name,
                charge_kw=most_kw,
                min_kw=random.choice([1.4, 3.7, most_kw]),
                energy_kwh=most_kw * stay * random.uniform(0.2, 0.7),
                arrives_hour=first,
                ready_by_hour=first + stay,
            )
    return tank(
        name, heater_kw=random.choice([2, 3]), initial_c=random.uniform(47, 60), draw_l=name
    )


def least_fuse_kw(devices, columns):
    """Solve for the lowest peak, with a binary for every choice."""
    highs = highspy.Highs()
    highs.silent()
    drawn_kw = [highs.expr(kw) for kw in columns["load_kw"].tolist()]
    for device in devices:
        match device["kind"]:
            case "appliance":
                first, length = (int(device[key] / HOURS) for key in ("armed_hour", "run_hours"))
                last = first + int(device["within_hours"] / HOURS) - length
                starts = {step: highs.addBinary() for step in range(first, last + 1)}
                highs.addConstr(sum(starts.values()) == 1)
                for start, chosen in starts.items():
                    for step in range(start, start + length):
                        drawn_kw[step] += chosen * (device["energy_kwh"] / device["run_hours"])
            case "ev_charger":
                kwh = 0
                for step in range(2 * device["arrives_hour"], 2 * device["ready_by_hour"]):
                    on, kw = highs.addBinary(), highs.addVariable()
                    highs.addConstrs(kw >= on * device["min_kw"], kw <= on * device["charge_kw"])
                    drawn_kw[step] += kw
                    kwh = kwh + kw * HOURS
                highs.addConstr(kwh >= device["energy_kwh"])
            case "water_heater":
                water_c = device["initial_c"]
                for step, litres in enumerate(columns[device["name"]]):
                    free, end_c = highs.addBinary(), highs.addVariable(45.05, 70)
                    heated_k = device["heater_kw"] * HOURS / (200 * KWH_PER_L_K)
                    drawn_k = litres * (40 - 5) / 200
                    highs.addConstr(end_c - free * float(heated_k) - water_c <= -drawn_k)
                    drawn_kw[step] += free * float(device["heater_kw"])
                    water_c = end_c
    peak_kw = highs.addVariable()
    highs.addConstrs(kw <= peak_kw for kw in drawn_kw)
    highs.minimize(peak_kw)
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.val(peak_kw)


@pytest.mark.parametrize("seed", range(25))
def test_a_random_home_keeps_the_least_fuse_that_an_exact_solve_can(seed):
    random = np.random.default_rng(seed)
    devices = [random_device(random, name) for name in "abcd"[: random.integers(2, 5)]]
    columns = {"price": random.uniform(0.1, 0.4, STEPS), "load_kw": random.uniform(0, 1, STEPS)}
    columns |= {name: random.choice([0, 0, 0, 10, 35], STEPS) for name in "abcd"}
    limit_kw = least_fuse_kw(devices, columns) + 0.02
    grid = {"base_load_kw": "load_kw", "import_limit_kw": limit_kw}

    planned = plan(home_of(*devices, grid=grid, step_minutes=30), table(30, **columns))

    power_kw = {name: np.array(each["power_kw"]) for name, each in planned.devices.items()}
    assert (columns["load_kw"] + sum(power_kw.values())).max() <= limit_kw + 2e-3
    for device in devices:
        own_kw = power_kw[device["name"]]
        on_kw = own_kw[own_kw > 1e-4]
        if device["kind"] == "water_heater":
            assert min(planned.devices[device["name"]]["temperature_c"]) > 45 - 0.3
            continue
        assert own_kw.sum() * HOURS == pytest.approx(device["energy_kwh"], abs=0.02)
        if device["kind"] == "ev_charger":
            assert (on_kw[:-1] > device["min_kw"] - 0.02).all()
        else:
            assert sum(on for on, _ in groupby(own_kw > 1e-4)) == 1
