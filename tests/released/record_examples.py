"""Records what the core makes of each example home. See README.md."""

import json
import math
import shutil
from dataclasses import replace
from datetime import timedelta

import numpy as np

from hemopt_core import load_data, load_home
from hemopt_core.dataset import Dataset
from hemopt_core.example import START, generate_data
from hemopt_core.files.csv_writer import write_csv
from hemopt_core.simulation.experiment import Experiment
from tests.released import examples, pins

HISTORY_DAYS, LIVED_DAYS = 2, 2


def write_data():
    """The demo's data, with a little noise on the prices so that no two are equal."""
    data = generate_data(days=LIVED_DAYS + 2, history_days=HISTORY_DAYS)
    columns, rows = dict(data.columns), len(data.columns["price"])
    del columns["comfort_min_c"]
    noise = np.random.default_rng(0).uniform(-0.005, 0.005, rows)
    for name in ("spot", "price"):
        columns[name] = (columns[name] + noise).round(7)
        assert len(set(columns[name])) == rows
    first = START - timedelta(days=HISTORY_DAYS)
    times = [first + n * timedelta(minutes=15) for n in range(rows)]
    write_csv(examples.DATA, ["time", *columns], zip(times, *columns.values(), strict=True))


def live(home, data):
    """Return the controller's memory and its next readings, on the evening of the last day."""
    end = START + timedelta(days=LIVED_DAYS, hours=-4)
    experiment = Experiment(Dataset.of(home, data, START, end))
    policy, last = experiment.mpc(), {}
    decide = policy.decide

    def note_and_decide(readings):
        if readings.time >= end - timedelta(minutes=15):
            now = readings.time.timestamp()
            ahead = {name: rows.between(now, math.inf) for name, rows in readings.forecasts.items()}
            last["memory"] = json.loads(json.dumps(policy.controller.memory))
            last["readings"] = replace(readings, forecasts=ahead).to_json()
        return decide(readings)

    policy.decide = note_and_decide
    experiment.run(policy)
    return last


def main():
    write_data()
    for source in sorted((pins.GENERATED.parents[2] / "examples").glob("*.toml")):
        name = source.stem
        home = load_home(shutil.copy(source, examples.home_file(name)))
        stored = live(home, load_data(examples.DATA, time_zone=home.time_zone))
        answers = {
            "plan": examples.plan(name),
            "simulate": examples.simulate(name),
            "step": examples.step(name, **stored),
        }
        pins.write(name, stored | answers)


if __name__ == "__main__":
    main()
