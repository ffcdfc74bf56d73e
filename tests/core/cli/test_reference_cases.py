"""Plans whose least possible bill is known, replayed with none of hemopt's own code."""

import csv
import json
import tomllib
from datetime import datetime

import numpy as np
import pytest
from scipy.linalg import expm

SLACK = 2e-3


@pytest.mark.parametrize("index", range(11))
def test_the_bill_is_the_least_possible_and_every_limit_holds(hemopt, shared, index):
    case = json.loads((shared / "cases/expected.json").read_text())[index]
    home_file, data_file = (shared / "cases" / case[key] for key in ("home", "data"))
    limits = [part for key in ("from", "until") if key in case for part in (f"--{key}", case[key])]

    plan = hemopt("plan", home_file, data_file, *limits, "--json").json

    assert plan["bill"] == pytest.approx(case["bill"], rel=0.005)
    replay = Replay(home_file, data_file, plan)
    drawn_kw = replay.value(replay.home["grid"].get("base_load_kw", 0))
    for device in replay.home["device"]:
        planned = plan["devices"][device["name"]]
        getattr(replay, device["kind"])(device, planned)
        drawn_kw = drawn_kw + planned["power_kw"]
    assert plan["grid_kw"] == pytest.approx(drawn_kw, abs=SLACK)
    assert replay.bill(drawn_kw) == pytest.approx(plan["bill"], abs=SLACK)
    assert plan["breaches"] == []


def within(values, low, high):
    assert np.all(values >= np.asarray(low) - SLACK) and np.all(values <= np.asarray(high) + SLACK)


class Replay:
    def __init__(self, home_file, data_file, plan):
        self.home = tomllib.loads(home_file.read_text())
        self.hours = self.home["step_minutes"] / 60
        with data_file.open() as file:
            by_time = {datetime.fromisoformat(row["time"]): row for row in csv.DictReader(file)}
        self.rows = [by_time[datetime.fromisoformat(time)] for time in plan["time"]]

    def value(self, setting):
        return np.array([row.get(setting, setting) for row in self.rows], dtype=float)

    def bill(self, grid_kw):
        grid = self.home["grid"]
        within(grid_kw, -grid.get("export_limit_kw", np.inf), grid.get("import_limit_kw", np.inf))
        prices = self.value(grid["import_price"]), self.value(grid.get("export_price", 0))
        bill = np.where(grid_kw > 0, *prices) @ grid_kw * self.hours
        if peak := grid.get("peak"):
            steps = peak["interval_minutes"] // self.home["step_minutes"]
            highest_kw = grid_kw.clip(min=0).reshape(-1, steps).mean(axis=1).max()
            bill += peak["price_per_kw"] * max(0, highest_kw - peak["so_far_kw"])
        return bill

    def solar(self, device, planned):
        available_kw = self.value(device["available_kw"])
        least_kw = 0 if device["curtailable"] else available_kw
        within(-np.array(planned["power_kw"]), least_kw, available_kw)

    def battery(self, device, planned):
        kw = np.array(planned["power_kw"])
        within(kw, -device["discharge_kw"], device["charge_kw"])
        stored = np.where(kw > 0, device["charge_efficiency"], 1 / device["discharge_efficiency"])
        charge_kwh = device["initial_kwh"] + np.cumsum(kw * stored) * self.hours
        within(charge_kwh, device["min_kwh"], device["capacity_kwh"])
        within(charge_kwh[-1], device.get("final_kwh", 0), np.inf)

    def building(self, device, planned):
        nodes = device["node"]
        names = [node["name"] for node in nodes] + ["outdoors"]
        size = len(nodes)
        flows = np.zeros((size + 1, size + 1))
        for link in device["link"]:
            ends = [names.index(name) for name in link["between"]]
            flows[np.ix_(ends, ends)] += link["kw_per_k"] * np.array([[-1, 1], [1, -1]])
        # The state is every temperature, then the outdoor one and each node's heat, held constant.
        rates = np.zeros((2 * size + 1, 2 * size + 1))
        rates[:size] = np.hstack([flows[:size], np.eye(size)])
        rates[:size] /= np.array([[node["capacity_kwh_per_k"]] for node in nodes])
        step = expm(rates * self.hours)[:size]
        idle = [0.0] * len(self.rows)
        drawn_kw = np.array([planned["heater_kw"].get(node["name"], idle) for node in nodes])

        def each(key, default):
            return np.array([self.value(node.get(key, default)) for node in nodes])

        within(drawn_kw, 0, each("heater_kw", 0))
        assert planned["power_kw"] == pytest.approx(drawn_kw.sum(axis=0), abs=SLACK)
        heat_kw = drawn_kw * each("cop", 1) + each("gain_kw", 0)
        course = [[node["initial_c"] for node in nodes]]
        for outdoor_c, heat in zip(self.value(device["outdoor_c"]), heat_kw.T, strict=True):
            course.append(step @ [*course[-1], outdoor_c, *heat])
        temperature_c = np.array(course[1:]).T
        within(temperature_c, each("min_c", -np.inf), each("max_c", np.inf))
        for node, replayed in zip(nodes, temperature_c, strict=True):
            assert planned["temperature_c"][node["name"]] == pytest.approx(replayed, abs=SLACK)
