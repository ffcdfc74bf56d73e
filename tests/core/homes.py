"""Small homes and data for tests of the planner and the controller."""

from datetime import UTC, datetime, timedelta

import numpy as np

from hemopt_core import Controller, Home, Readings, Series, Table

MONDAY = datetime(2025, 1, 6, tzinfo=UTC)
QUARTER = timedelta(minutes=15)


def battery(**settings):
    return {
        "kind": "battery",
        "name": "battery",
        "capacity_kwh": 10,
        "charge_kw": 5,
        "discharge_kw": 5,
        "charge_efficiency": 1,
        "discharge_efficiency": 1,
    } | settings


def home_of(*devices, grid=None, **settings):
    grid = {"import_price": "price"} | (grid or {})
    return Home.parse({"grid": grid, "device": list(devices)} | settings)


def table(step_minutes=60, start=MONDAY, **columns):
    arrays = {name: np.array(values, dtype=float) for name, values in columns.items()}
    return Table(int(start.timestamp()), step_minutes * 60, arrays)


def hourly(values, start=MONDAY):
    return Series.regular(int(start.timestamp()), 3600, values)


def readings(time=MONDAY, prices=(0.1, 0.3) * 24, charge_kwh=5.0, **more):
    return Readings(
        time, {"battery.charge_kwh": charge_kwh}, forecasts={"price": hourly(prices)}, **more
    )


def after_days(home, prices, now=None, export=None, request=None, **columns):
    """Return the decision at midnight, after a log of whole days."""
    rows = len(next(iter(columns.values())))
    past = table(start=MONDAY - timedelta(hours=rows), **columns)
    forecasts = {"price": hourly(np.tile(prices, 2))}
    if export is not None:
        forecasts["export"] = hourly(np.tile(export, 2))
    return Controller(home).step(Readings(MONDAY, now or {}, past, forecasts, request=request))
