"""February and November 2024 on Norway's capacity steps, with an oven that no forecast knows of."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from benchmarks.savings import homes
from hemopt_core.cli.output import print_table
from hemopt_core.dataset import Dataset
from hemopt_core.series import DAY_S, HOUR_S, Floats, Json, Mask, Series
from hemopt_core.simulation.experiment import Experiment, Run
from hemopt_core.simulation.policies import Policy
from hemopt_core.tariffs.presets import STROMSTOTTE

START, END = datetime(2024, 2, 1, tzinfo=homes.ZONE), datetime(2024, 3, 1, tzinfo=homes.ZONE)
HISTORY = timedelta(days=21)
NOK_PER_EUR = 11.4
OVEN_KW, OVEN_S, OVEN_EVERY_DAYS = 2.5, 75 * 60, 3
TARIFF: Json = {
    "import_vat": 0.25,
    "import_fee_per_kwh": 0.1016,
    "time_of_use": [
        {"hours": [6, 22], "weekdays": ["mon", "tue", "wed", "thu", "fri"], "fee_per_kwh": 0.3624},
        {"fee_per_kwh": 0.2124},
    ],
    "support": STROMSTOTTE,
    "peak": {"preset": "norway"},
}
"""Elvia's rates and the state's taxes and support of 2026."""

_LABELS = {
    "baseline": "Baseline",
    "price_only": "Price only",
    "unguarded": "Plan without guard",
    "mpc": "hemopt",
}
_HEADINGS = {
    "bill": "Bill, NOK",
    "peak_fee": "Peak fee",
    "billed_kw": "Billed kW",
    "oven_kw": "Highest oven hour",
    "discomfort_kh": "K·h",
    "cold_water_l": "Cold l",
    "stored_change_kwh": "Stored kWh",
    "switchings": "Switchings",
}


def run() -> Json:
    """Return each policy's figures by month."""
    november = START.replace(month=11), END.replace(month=12)
    return {"peak_month": {"February": compare(START, END), "November": compare(*november)}}


def show(results: Json) -> None:
    for month, policies in results["peak_month"].items():
        rows = [
            [_LABELS[name], *(f"{round(figures[key], 2):g}" for key in _HEADINGS)]
            for name, figures in policies.items()
        ]
        print_table([[month, *_HEADINGS.values()], *rows])


def compare(
    start: datetime,
    end: datetime,
    history: timedelta = HISTORY,
    names: tuple[str, ...] = (*_LABELS,),
) -> dict[str, Json]:
    """Run from one local midnight to another. Every policy is billed on the whole tariff."""
    dataset, baking = _dataset(start, end, history)
    experiment = Experiment(dataset)
    blind = dataset.home.changed(grid=dataset.home.grid.changed(peak=None))
    unguarded = experiment.mpc()
    unguarded.guard = None
    policies = {
        "baseline": Policy(),
        "price_only": Experiment(replace(dataset, home=blind)).mpc(),
        "unguarded": unguarded,
        "mpc": experiment.mpc(),
    }
    return {name: _figures(experiment.run(policies[name]), dataset, baking) for name in names}


def _dataset(start: datetime, end: datetime, history: timedelta) -> tuple[Dataset, Mask]:
    """Return the all-electric home, and the scored steps in which its generated oven is on."""
    plain = homes.dataset("direct_electric", "no2", start - history, end, start)
    spot, load = plain.columns["spot"], plain.columns["load_kw"]
    days = np.arange(plain.start, plain.end, OVEN_EVERY_DAYS * DAY_S)
    lit = days + 900 * np.random.default_rng(0).integers(11 * 4, 20 * 4, len(days))
    since_lit = load.starts[:, None] - lit
    baking = np.asarray(((since_lit >= 0) & (since_lit < OVEN_S)).any(axis=1))
    columns = plain.columns | {
        "spot": Series(spot.starts, spot.ends, spot.values * NOK_PER_EUR),
        "load_kw": Series(load.starts, load.ends, load.values + OVEN_KW * baking),
    }
    home = plain.home.changed(currency="NOK", grid=plain.home.grid.changed(**TARIFF))
    return replace(plain, home=home, columns=columns), baking[load.starts >= plain.start]


def _figures(run: Run, dataset: Dataset, baking: Mask) -> Json:
    peak, per_hour = dataset.home.grid.peak, HOUR_S // dataset.home.step_s
    assert peak is not None
    hourly_kw: Floats = np.reshape(run.trace["grid_kw"], (-1, per_hour)).mean(axis=1)
    billed_kw = peak.billed_kw(hourly_kw.reshape(-1, 24).max(axis=1).tolist())
    return run.to_json() | {
        "billed_kw": billed_kw,
        "peak_fee": peak.fee(billed_kw),
        "oven_kw": float(hourly_kw[baking.reshape(-1, per_hour).any(axis=1)].max()),
    }
