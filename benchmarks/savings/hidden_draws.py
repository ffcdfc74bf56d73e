"""Three months that look alike on a tank's meter, and whose true savings differ.

While the heater is blocked, the meter cannot tell when water is drawn. Moving the draws inside each
block leaves the controlled home nearly as it was, and changes the bill of the uncontrolled one.
"""

from dataclasses import replace
from datetime import datetime

import numpy as np

from benchmarks.savings import homes
from benchmarks.savings.year import REPLAN_STEPS
from hemopt_core.cli.output import print_table
from hemopt_core.dataset import Dataset
from hemopt_core.series import Json, Series
from hemopt_core.simulation.experiment import Experiment, Run
from hemopt_core.simulation.policies import Policy


def run() -> Json:
    first, start, end = (datetime(2024, month, 1, tzinfo=homes.ZONE) for month in (7, 8, 9))
    recorded = homes.tank_alone(homes.dataset("direct_electric", "de_lu", first, end, start))
    controlled, figures = _month(recorded)
    results = {"as_recorded": figures}
    for name, sign in (("in_dear_steps", 1), ("in_cheap_steps", -1)):
        results[name] = _month(_with_draws_moved(recorded, controlled, sign))[1]
    return {"hidden_draws": results}


def show(results: Json) -> None:
    rows = [
        [case, *(f"{eur:.2f}" for eur in figures.values())]
        for case, figures in results["hidden_draws"].items()
    ]
    print_table([["Draws", "Bill, EUR", "True saving", "Reported"], *rows])


def _month(dataset: Dataset) -> tuple[Run, Json]:
    experiment = Experiment(dataset)
    usual, ours = experiment.run(Policy()), experiment.run(experiment.mpc(REPLAN_STEPS))
    true = usual.settled_bill - ours.settled_bill
    return ours, {"bill": ours.settled_bill, "true": true, "reported": ours.reported_saving}


def _with_draws_moved(dataset: Dataset, controlled: Run, sign: int) -> Dataset:
    """Put each block's largest draws in its dearest steps, or with -1 in its cheapest."""
    draws = dataset.columns["draw_l"]
    moved = draws.values.copy()
    scored = moved[np.searchsorted(draws.starts, dataset.start) :]
    prices = np.array(controlled.trace["import_price"])
    changes = np.diff([0, *controlled.trace["tank.command.blocked"], 0])
    for first, last in np.flatnonzero(changes).reshape(-1, 2):
        order = first + np.argsort(sign * prices[first:last], kind="stable")
        scored[order] = np.sort(scored[first:last])
    columns = dataset.columns | {"draw_l": Series(draws.starts, draws.ends, moved)}
    return replace(dataset, columns=columns)
