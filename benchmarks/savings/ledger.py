"""The saving that hemopt reports for a month, beside the true difference that control made."""

from concurrent.futures import ProcessPoolExecutor
from datetime import datetime
from itertools import product

from benchmarks.savings import homes
from hemopt_core.cli.output import print_table
from hemopt_core.series import Json
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Policy

_MONTHS = {"february": 2, "august": 8, "november": 11}


def run() -> Json:
    with ProcessPoolExecutor() as pool:
        running = {
            f"{name}_{label}": pool.submit(run_month, name, month)
            for name, (label, month) in product(homes.DEVICES, _MONTHS.items())
        }
        return {"ledger": {case: future.result() for case, future in running.items()}}


def run_month(name: str, month: int) -> Json:
    """Return both savings of one home, after a month to learn it."""
    first, start, end = (datetime(2024, month + n, 1, tzinfo=homes.ZONE) for n in (-1, 0, 1))
    experiment = Experiment(homes.dataset(name, "de_lu", first, end, scored_from=start))
    usual, ours = experiment.run(Policy()), experiment.run(experiment.mpc())
    return {"true": usual.settled_bill - ours.settled_bill, "reported": ours.reported_saving}


def show(results: Json) -> None:
    rows = [
        [case, f"{true:.2f}", f"{reported:.2f}", f"{reported / true - 1:+.1%}"]
        for case, saving in results["ledger"].items()
        for true, reported in [(saving["true"], saving["reported"])]
    ]
    print_table([["Month", "True saving, EUR", "Reported", "Error"], *rows])
