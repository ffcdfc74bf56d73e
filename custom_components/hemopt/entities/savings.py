"""Savings as sensors, which Home Assistant keeps as long-term statistics."""

from datetime import datetime, timedelta
from functools import partial

from homeassistant.components.sensor import SensorStateClass
from homeassistant.util import dt as dt_util

from ..control.view import HomeView
from ..home.descriptions import Description, Sensor, money
from ..home.plan import ActivePlan
from ..home.view import DeviceView

_PERIODS = ("today", "month", "total")
_FIRST_PLAN_WITHIN = timedelta(minutes=15)


def home_savings(currency: str) -> list[Description]:
    """Return the home's savings, and the estimates of what control would have saved."""
    estimates = [
        money(f"possible_saving_{period}", partial(_of_home, "possible_savings", period), currency)
        for period in _PERIODS
    ]
    return [*(_saving(period, currency, of_device=False) for period in _PERIODS), *estimates]


def device_savings(currency: str) -> list[Description]:
    """Return one device's savings."""
    return [_saving(period, currency, of_device=True) for period in _PERIODS]


def _saving(period: str, currency: str, *, of_device: bool) -> Sensor:
    return money(
        f"saving_{period}",
        partial(_of_device, period) if of_device else partial(_of_home, "savings", period),
        currency,
        state_class=SensorStateClass.TOTAL,
        counts_from=lambda view: view.plan and _start_of(period, view.plan.made_at),
    )


def _of_home(topic: str, period: str, view: HomeView) -> float | None:
    plan = view.plan
    savings = plan.decision.site.get(topic) if plan and _is_current(period, plan) else None
    return savings[period]["all"] if savings else None


def _of_device(period: str, view: DeviceView) -> float | None:
    if view.plan is None or not _is_current(period, view.plan):
        return None
    return float(view.plan.decision.site["savings"][period]["devices"].get(view.name, 0))


def _is_current(period: str, plan: ActivePlan) -> bool:
    """Yesterday's figure stands only until the new day's first plan is due."""
    start = _start_of(period, dt_util.utcnow() - _FIRST_PLAN_WITHIN)
    return start is None or plan.made_at >= start


def _start_of(period: str, made_at: datetime) -> datetime | None:
    """The figures are those of the plan's day, so a value and its start change together."""
    day = dt_util.as_local(made_at).date()
    first = {"today": day, "month": day.replace(day=1)}.get(period)
    return dt_util.start_of_local_day(first) if first else None
