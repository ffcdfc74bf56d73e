"""Lists in the forms: recurring periods and the steps of a peak charge."""

from collections.abc import Sequence

from homeassistant.const import WEEKDAYS
from homeassistant.helpers.selector import selector

from ..forms import Field, fields
from ..hemopt_core.series import Json

_MONTHS = [str(month) for month in range(1, 13)]


def rows(
    key: str, columns: Sequence[Field], *, default: list[Json] | None, required: bool
) -> Field:
    """A list that the owner adds rows to. `key` also names its texts under `selector`."""
    shape = {each.key: {"selector": each.selector, "required": each.required} for each in columns}
    config = {"fields": shape, "multiple": True, "translation_key": key}
    return Field(key, selector({"object": config}), default, required)


def several(key: str, options: Sequence[str], *, mode: str = "dropdown") -> Field:
    """Any number of some options, whose texts are under the same key."""
    config = {"options": list(options), "multiple": True, "mode": mode, "translation_key": key}
    return Field(key, selector({"select": config}), required=False)


def period_columns() -> list[Field]:
    """When a row holds. What is left empty always does."""
    return [
        fields.time("from", required=False),
        fields.time("until", required=False),
        several("weekdays", WEEKDAYS),
        several("months", _MONTHS),
    ]


def as_row(window: Json) -> Json:
    """Return a preset's window, which is in whole hours, as a form shows it."""
    times = (f"{hour:02}:00:00" for hour in window.get("hours", ()))
    row: Json = dict(zip(("from", "until"), times, strict=False))
    return row | ({"weekdays": window["weekdays"]} if "weekdays" in window else {})
