"""All of 2024 for three homes in two price areas, against the baseline and two tuned rules."""

from concurrent.futures import ProcessPoolExecutor
from datetime import datetime
from itertools import product

from benchmarks.savings import homes, rivals
from hemopt_core.cli.output import print_table
from hemopt_core.dataset import Dataset
from hemopt_core.series import Json
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.policies import Policy

START, END = (datetime(year, 1, 1, tzinfo=homes.ZONE) for year in (2024, 2025))
POLICIES = ("baseline", "timer", "cheapest_hours", "mpc", "perfect")
TANK_ALONE = "water_heater"
REPLAN_STEPS = 4
_COLUMNS = {
    "bill": "Bill, EUR",
    "discomfort_kh": "K h",
    "cold_water_l": "Cold litres",
    "peak_kw": "Peak, kW",
    "switchings": "Switchings",
    "reported_saving": "Reported saving",
}


def run(start: datetime = START, end: datetime = END) -> Json:
    cases = list(product([*homes.DEVICES, TANK_ALONE], homes.TARIFFS))
    with ProcessPoolExecutor() as pool:
        running = {
            f"{name}_{area}": {
                policy: pool.submit(run_policy, name, area, policy, start, end)
                for policy in POLICIES
            }
            for name, area in cases
        }
        results = {
            case: {policy: future.result() for policy, future in futures.items()}
            for case, futures in running.items()
        }
    shares = {case: _share_of_perfect(runs) for case, runs in results.items()}
    return {"year": results, "year_share_of_perfect": shares}


def run_policy(name: str, area: str, policy: str, start: datetime, end: datetime) -> Json:
    """Return one policy's figures for one home."""
    dataset = _dataset(name, area, start, end)
    if candidates := rivals.CANDIDATES.get(policy):
        rules, best = rivals.tuned(dataset, candidates)
        return best.to_json() | {"rules": {device: str(rule) for device, rule in rules.items()}}
    experiment = Experiment(dataset)
    planned = {"mpc": experiment.mpc, "perfect": experiment.perfect}.get(policy)
    return experiment.run(planned(REPLAN_STEPS) if planned else Policy()).to_json()


def show(results: Json) -> None:
    rows = [["Home", "Policy", *_COLUMNS.values()]]
    for case, runs in results["year"].items():
        rows += [
            [case, policy, *(f"{figures[key]:,.1f}" for key in _COLUMNS)]
            for policy, figures in runs.items()
        ]
    print_table(rows)
    for case, share in results["year_share_of_perfect"].items():
        print(f"{case}: mpc keeps {share:.0%} of the saving of perfect")


def _dataset(name: str, area: str, start: datetime, end: datetime) -> Dataset:
    if name == TANK_ALONE:
        return homes.tank_alone(homes.dataset("direct_electric", area, start, end))
    return homes.dataset(name, area, start, end)


def _share_of_perfect(runs: Json) -> float:
    usual, ours, best = (runs[policy]["bill"] for policy in ("baseline", "mpc", "perfect"))
    return float((usual - ours) / (usual - best))
