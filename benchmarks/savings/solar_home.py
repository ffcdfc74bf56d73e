"""The solar home control bench (Haessig): its scored month, and the same home's other months."""

from __future__ import annotations

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import highspy
import numpy as np
import rich
from rich.table import Table as Display

from benchmarks.data import column, shared
from hemopt_core import Home, Table, load_data, load_home
from hemopt_core.clock import hour_of_day
from hemopt_core.dataset import Dataset
from hemopt_core.series import Floats, Json, to_seconds
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Policy

SYDNEY = ZoneInfo("Australia/Sydney")
SCORED = datetime(2011, 11, 29, tzinfo=SYDNEY), datetime(2011, 12, 29, tzinfo=SYDNEY)
OTHER_MONTHS = [
    (datetime(year, month, 1, tzinfo=SYDNEY), datetime(year, month, 29, tzinfo=SYDNEY))
    for year, months in ((2011, range(8, 12)), (2012, range(1, 7)))
    for month in months
]
"""The first four weeks of each month that has a month of data before it and is not scored."""

_TRAINING = timedelta(days=31)
_STEP_S, _STEP_H, _STEPS_A_DAY = 1800, 0.5, 48
_NIGHT_PRICE, _DAY_PRICE, _NIGHT_HOURS = 0.1, 0.2, 6
_CAPACITY_KWH, _INITIAL_KWH, _IMPORT_LIMIT_KW = 8.0, 4.0, 3.0
_PV_SCALE = 4 / 1.04
_TIE_BREAK = 1e-4


def run() -> Json:
    """Return costs in EUR a day. Those of the other months count the final charge."""
    home = load_home(shared("cases/solar-home-month/home.toml"))
    scored = compare(home, load_data(shared("cases/solar-home-month/data.csv")), *SCORED)
    months = {
        f"{start:%Y-%m}": compare(home, month_data(start, end), start, end, _NIGHT_PRICE)
        for start, end in OTHER_MONTHS
    }
    mean = {name: float(np.mean([costs[name] for costs in months.values()])) for name in scored}
    return {f"solar_home_{name}_eur_per_day": cost for name, cost in scored.items()} | {
        "solar_home_other_months": months | {"mean": mean}
    }


def show(results: Json) -> None:
    names = ("baseline", "bench_mpc", "mpc")
    display = Display("EUR a day", "Self-consumption", "The bench's MPC", "hemopt")
    scored = {name: results[f"solar_home_{name}_eur_per_day"] for name in names}
    for label, costs in {"Scored month": scored, **results["solar_home_other_months"]}.items():
        display.add_row(label, *(f"{costs[name]:.4f}" for name in names))
    rich.print(display)


def compare(
    home: Home, data: Table, start: datetime, end: datetime, leftover_price: float = 0.0
) -> dict[str, float]:
    """Return each policy's cost a day, less the worth of the charge that it gained."""
    experiment = Experiment(Dataset.of(home, data, start, end))
    runs = {"baseline": experiment.run(Policy()), "mpc": experiment.run(experiment.mpc())}
    totals = {name: (run.bill, run.stored_change_kwh) for name, run in runs.items()}
    totals["bench_mpc"] = bench_mpc(data, start, end)
    days = experiment.steps / _STEPS_A_DAY
    return {name: (bill - leftover_price * kwh) / days for name, (bill, kwh) in totals.items()}


def month_data(start: datetime, end: datetime) -> Table:
    """Prepare any stretch of the home's year as the bench prepared its own."""
    edges = np.arange(to_seconds(start - _TRAINING), to_seconds(end + timedelta(2)) + 1, _STEP_S)
    source = "data/homes/ausgrid_customer12_2011-2012.csv"
    columns = {
        "load_kw": column(source, "load_kw", edges),
        "pv_kw": column(source, "pv_kw", edges) * _PV_SCALE,
        "price": np.where(hour_of_day(edges[:-1], SYDNEY) < _NIGHT_HOURS, _NIGHT_PRICE, _DAY_PRICE),
    }
    return Table(int(edges[0]), _STEP_S, columns, source)


def bench_mpc(data: Table, start: datetime, end: datetime) -> tuple[float, float]:
    """Return the bill and the gain in charge of the bench's best method.

    It plans 24 hours on the mean day of the month before, and knows the present step exactly.
    """
    first, last = ((to_seconds(moment) - data.start) // _STEP_S for moment in (start, end))
    net_kw, price = data.columns["load_kw"] - data.columns["pv_kw"], data.columns["price"]
    slot = (hour_of_day(data.times, SYDNEY) / _STEP_H).astype(int)
    usual_kw = np.bincount(slot[:first], net_kw[:first]) / np.bincount(slot[:first])
    planner = _DayPlanner()
    bill, charge_kwh = 0.0, _INITIAL_KWH
    for step in range(first, last):
        day = slice(step, step + _STEPS_A_DAY)
        expected_kw = np.append(net_kw[step], usual_kw[slot[day]][1:])
        bought_kw, charge_kwh = planner.first_step(expected_kw, price[day], charge_kwh)
        bill += price[step] * bought_kw * _STEP_H
    return float(bill), charge_kwh - _INITIAL_KWH


class _DayPlanner:
    """The bench's linear program. Buying beyond the limit is a last resort, at the usual price."""

    def __init__(self) -> None:
        highs = self._highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("threads", 1)
        highs.setOptionValue("dual_feasibility_tolerance", 1e-9)
        bought, beyond, curtailed, charge = (
            highs.addVariables(_STEPS_A_DAY, ub=most)
            for most in (_IMPORT_LIMIT_KW, np.inf, np.inf, _CAPACITY_KWH)
        )
        for t in range(_STEPS_A_DAY):
            gained = charge[t] - charge[t - 1] if t else charge[t]
            highs.addConstr(bought[t] + beyond[t] - curtailed[t] - gained * (1 / _STEP_H) == 0)

    def first_step(self, net_kw: Floats, price: Floats, charge_kwh: float) -> tuple[float, float]:
        """Return the power bought in the first step, and the charge after it."""
        early = _TIE_BREAK * np.linspace(1, 0, _STEPS_A_DAY)
        costs = np.concatenate([price + early, 10 + early, early])
        self._highs.changeColsCost(len(costs), np.arange(len(costs)), costs)
        for t, kw in enumerate(np.append(net_kw[0] - charge_kwh / _STEP_H, net_kw[1:])):
            self._highs.changeRowBounds(t, kw, kw)
        self._highs.run()
        bought, beyond, _, charge = self._highs.getSolution().col_value[::_STEPS_A_DAY]
        return bought + beyond, charge
