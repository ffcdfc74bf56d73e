"""How the time grows with ten times the rooms, and with ten times the history."""

import time
from datetime import UTC, datetime, timedelta

import numpy as np

from benchmarks.speed import home
from benchmarks.speed.worker import TimedWorker
from hemopt_core import Table
from hemopt_core.learning.building.report import identify_building
from hemopt_core.series import Json

_START = datetime(2024, 1, 16, tzinfo=UTC)
_SHORT_DAYS = 7


def run() -> Json:
    trace = _generated_room(10 * _SHORT_DAYS)
    short_s, long_s = (_fit_s(trace, days) for days in (_SHORT_DAYS, 10 * _SHORT_DAYS))
    return {
        "forty_over_four_zones": _replan_s(40) / _replan_s(4),
        "tenfold_history_over_fit": long_s / short_s,
    }


def show(results: Json) -> None:
    print(f"Forty rooms take {results['forty_over_four_zones']:.1f} times as long as four")
    print(f"Ten times the history takes {results['tenfold_history_over_fit']:.1f} times as long")


def _replan_s(rooms: int) -> float:
    worker = TimedWorker(home.experiment(_START, timedelta(hours=12), rooms))
    worker.run()
    return float(np.mean(worker.seconds[1:]))


def _generated_room(days: int) -> Json:
    experiment = home.experiment(_START, timedelta(days=days), rooms=1)
    trace, world = experiment.run(experiment.mpc(replan_steps=16)).trace, experiment.world
    edges = np.arange(world.start, world.end + 1, world.step_s)
    return {
        "indoor_c": np.roll(trace["house.room0.temperature_c"], 1).round(1),
        "heat_kw": np.array(trace["house.room0.power_kw"]),
        "outdoor_c": world.columns["outdoor_c"].means(edges),
    }


def _fit_s(columns: Json, days: int) -> float:
    table = Table(int(_START.timestamp()), 900, {k: v[1 : 96 * days] for k, v in columns.items()})
    began = time.perf_counter()
    identify_building(table, UTC)
    return time.perf_counter() - began
