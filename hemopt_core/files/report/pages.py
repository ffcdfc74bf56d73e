"""Self-contained pages of a plan or a simulation. They load nothing and run no script."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from html import escape
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from ...control.optimum import Plan
from ...series import Json, to_seconds
from ...simulation.comparison import Comparison
from ..saving import save_text
from . import summaries
from .chart import chart

_STYLE = Path(__file__).with_name("style.css")
_NOTHING_BUT_STYLE = "default-src 'none'; style-src 'unsafe-inline'"
_QUANTITIES = {"_c": "temperature, °C", "_kwh": "energy, kWh", "_l": "water, litres"}
_POWERS = {"power_kw", "heater_kw", "cooler_kw"}


def save_plan(path: Path, plan: Plan, zone: ZoneInfo) -> None:
    """Write the page of a plan."""
    columns: Json = {"import_price": plan.import_price, "grid_kw": plan.grid_kw}
    columns |= dict(_flatten(plan.devices))
    body = [
        *_paragraphs(summaries.plan_verdict(plan, zone)),
        *_charts(plan.time, columns, plan.currency, zone),
        _table(summaries.plan_table(plan, zone)),
    ]
    save_text(path, _page("The cheapest plan", body))


def save_comparison(
    path: Path, comparison: Comparison, zone: ZoneInfo, verdict: Iterable[str]
) -> None:
    """Write the page of a simulation."""
    traces = {name: run.trace for name, run in comparison.policies.items()}
    times = traces["mpc"]["time"]
    grid = {name: np.array(trace["grid_kw"]) for name, trace in traces.items()}
    body = [
        *_paragraphs(verdict),
        _table(summaries.comparison_table(comparison)),
        chart("Power from the grid, kW", np.array(list(map(to_seconds, times))), grid, zone),
        "<h2>With hemopt</h2>",
        *_charts(times, traces["mpc"], comparison.currency, zone),
    ]
    save_text(path, _page("The home with and without hemopt", body))


def _flatten(tree: Json, prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        elif isinstance(value, list):
            yield f"{prefix}{key}", value


def _charts(
    moments: Sequence[datetime], columns: Json, currency: str, zone: ZoneInfo
) -> Iterator[str]:
    """Yield the price, all powers, and then each device's levels by the unit in their names."""
    powers = {"grid": columns["grid_kw"]}
    groups = {
        f"Price, {currency} per kWh": {"import": columns["import_price"]},
        "Power, kW": powers,
    }
    for name, values in columns.items():
        device, _, rest = name.partition(".")
        if name.endswith(".power_kw") and ".command." not in name:
            powers[name.removesuffix(".power_kw")] = values
        parts = rest.split(".")
        for suffix, quantity in _QUANTITIES.items():
            # A room's name may end like a unit, but then a power stands beside it.
            if any(part.endswith(suffix) for part in parts) and not _POWERS.intersection(parts):
                groups.setdefault(f"{device}: {quantity}", {})[rest] = values
    times = np.array(list(map(to_seconds, moments)))
    for title, lines in groups.items():
        numbers = {name: np.array(values, dtype=float) for name, values in lines.items()}
        yield chart(title, times, numbers, zone)


def _paragraphs(sentences: Iterable[str]) -> list[str]:
    return [f"<p>{escape(sentence)}</p>" for sentence in sentences]


def _table(rows: Sequence[Sequence[str]]) -> str:
    lines = (
        "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row)
        for tag, row in zip(["th", *["td"] * (len(rows) - 1)], rows, strict=True)
    )
    return f'<div class="wide"><table><tr>{"</tr><tr>".join(lines)}</tr></table></div>'


def _page(title: str, body: Iterable[str]) -> str:
    return "\n".join(
        [
            '<!doctype html><html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f'<meta http-equiv="Content-Security-Policy" content="{_NOTHING_BUT_STYLE}">',
            f"<title>hemopt: {title}</title><style>{_STYLE.read_text(encoding='utf-8')}</style>",
            f"<h1>{title}</h1>",
            *body,
            "</html>\n",
        ]
    )
