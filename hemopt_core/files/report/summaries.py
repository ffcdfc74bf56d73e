"""Results in words and tables, the same on the terminal and on a page."""

from __future__ import annotations

from datetime import datetime
from itertools import groupby
from zoneinfo import ZoneInfo

import numpy as np

from ...control.optimum import Plan
from ...series import to_datetime
from ...simulation.comparison import Comparison

_MOST_ROWS = 100
_GROUPINGS = ("%Y-%m-%d %H:%M%z", "%Y-%m-%d %H:00%z", "%Y-%m-%d", "%Y-%m")
_FIGURES = (
    ("Bill, {currency}", "bill", 2),
    ("Bought, kWh", "import_kwh", 1),
    ("Highest step, kW", "peak_kw", 1),
    ("Outside the comfort band, K h", "discomfort_kh", 2),
    ("Water too cold, litres", "cold_water_l", 0),
    ("Change in store, kWh", "stored_change_kwh", 1),
    ("Switchings", "switchings", 0),
)


def plan_table(plan: Plan, zone: ZoneInfo) -> list[list[str]]:
    """Return headings, then means by step, or by hour, day or month where steps are too many."""
    local = [moment.astimezone(zone) for moment in plan.time]
    for grouping in _GROUPINGS:
        labels = [moment.strftime(grouping) for moment in local]
        if len(set(labels)) <= _MOST_ROWS:
            break
    powers = {"Grid": plan.grid_kw} | {
        name: part["power_kw"] for name, part in plan.devices.items()
    }
    rows = [["From", f"Price\n{plan.currency}/kWh", *(f"{name}\nkW" for name in powers)]]
    for label, group in groupby(range(len(local)), labels.__getitem__):
        steps = list(group)
        price, *kw = (
            np.mean(values[steps[0] : steps[-1] + 1])
            for values in (plan.import_price, *powers.values())
        )
        # The offset only keeps apart the hour that a clock change repeats.
        rows.append(
            [label[:16], _number(float(price), 3), *(_number(float(each), 2) for each in kw)]
        )
    return rows


def plan_verdict(plan: Plan, zone: ZoneInfo) -> list[str]:
    """Return the bill, any gap, and a sentence for each limit that could not be kept."""
    gap = (
        f"The time ran out. A plan may exist that is {_number(plan.gap, 2)} {plan.currency} better."
    )
    return [
        f"Bill: {_number(plan.bill, 2)} {plan.currency}",
        *([gap] if plan.gap else []),
        *(
            f"{breach['device']} cannot keep {breach['limit']} from "
            f"{_clock(to_datetime(breach['first']), zone)}, by up to {breach['worst']:g}."
            for breach in plan.breaches
        ),
    ]


def comparison_table(comparison: Comparison) -> list[list[str]]:
    """Return headings, then a row for each figure, with a column for each policy."""
    runs = comparison.policies
    return [["", *runs]] + [
        [
            label.format(currency=comparison.currency),
            *(_number(getattr(run, figure), digits) for run in runs.values()),
        ]
        for label, figure, digits in _FIGURES
    ]


def comparison_verdict(comparison: Comparison, zone: ZoneInfo) -> list[str]:
    """Return what the policies are, and what hemopt changed."""
    baseline = comparison.policies["baseline"].bill
    saved = baseline - comparison.policies["mpc"].bill
    share = f" ({abs(saved) / baseline:.1%})" if baseline > abs(saved) else ""
    period = f"{_clock(comparison.start, zone)} to {_clock(comparison.end, zone)}"
    change = "lowered" if saved >= 0 else "raised"
    amount = f"{abs(saved):,.2f} {comparison.currency}{share}"
    return [
        "baseline is the home without hemopt, mpc is hemopt, and perfect knows the future.",
        f"From {period}, hemopt {change} the bill by {amount}.",
    ]


def _number(value: float, digits: int) -> str:
    return f"{value:z,.{digits}f}"


def _clock(moment: datetime, zone: ZoneInfo) -> str:
    return moment.astimezone(zone).strftime("%Y-%m-%d %H:%M")
