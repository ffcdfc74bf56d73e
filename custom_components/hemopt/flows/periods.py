"""Recurring periods, as rows of a form."""

from homeassistant.const import WEEKDAYS

from ..forms import Field, fields
from ..hemopt_core.series import Json

_MONTHS = [str(month) for month in range(1, 13)]


def period_columns() -> list[Field]:
    """When a row holds. What is left empty always does."""
    return [
        fields.time("from", required=False),
        fields.time("until", required=False),
        fields.several("weekdays", WEEKDAYS),
        fields.several("months", _MONTHS),
    ]


def as_row(window: Json) -> Json:
    """Return a preset's window, which is in whole hours, as a form shows it."""
    times = (f"{hour:02}:00:00" for hour in window.get("hours", ()))
    row: Json = dict(zip(("from", "until"), times, strict=False))
    return row | ({"weekdays": window["weekdays"]} if "weekdays" in window else {})
