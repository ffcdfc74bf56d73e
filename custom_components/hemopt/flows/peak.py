"""The pages about a peak charge: pick a preset, then correct its figures."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from homeassistant.const import PERCENTAGE, UnitOfPower
from homeassistant.core import HomeAssistant

from ..forms import Field, Page, fields
from ..hemopt_core.series import Json
from ..hemopt_core.tariffs.presets import PEAK_PRESETS
from ..home.grid_table import peak_steps
from ..support.errors import ValidationError
from .periods import as_row, period_columns

_KW = UnitOfPower.KILO_WATT
_PRESETS: dict[str, Json] = PEAK_PRESETS | {"per_kw": {}, "in_steps": {"steps": None}}
_UNPRICED = ("sweden", "us_demand")
"""The one's price is reported to be withdrawn, and the other's is an example."""


@dataclass(frozen=True)
class _FiguresPage(Page):
    """Starts from its preset, unless the stored figures were given for the same one."""

    preset: str = ""

    def suggest(self, stored: Mapping[str, Any]) -> Json:
        return super().suggest(stored if stored.get("peak_preset") == self.preset else {})


def peak_pages(hass: HomeAssistant, answers: Json) -> Iterator[Page]:
    """Yield each page once the one before it is in `answers`."""
    # Each preset is one grid company's, so none is suggested.
    choice = fields.choice("peak_preset", list(_PRESETS), default="per_kw", texts="peak_preset")
    yield Page("peak_preset", [choice])
    preset = _PRESETS[answers["peak_preset"]]
    if answers["peak_preset"] in _UNPRICED:
        preset = preset | {"price_per_kw": None}
    yield _FiguresPage(
        "peak",
        [_price(hass.config.currency, preset), *_counting(preset)],
        advanced=[
            fields.number("peak_floor_kw", 0, 1000, _KW, default=preset.get("floor_kw", 0)),
            fields.number("peak_margin_kw", 0, 10, _KW, default=preset.get("margin_kw", 0.2)),
            fields.number("billing_day", 1, 28, default=1, step=1),
            fields.entity("peak_entity", "sensor", device_class="power", required=False),
        ],
        preset=answers["peak_preset"],
    )
    if "steps" in preset:
        _check_steps(peak_steps(answers))


def _price(currency: str, preset: Json) -> Field:
    if "steps" not in preset:
        default = preset.get("price_per_kw")
        return fields.number("peak_price_per_kw", 0, 1_000_000, f"{currency}/kW", default=default)
    columns = [fields.number("from_kw", 0, 1000, _KW), fields.number("fee", 0, 10**7, currency)]
    return fields.rows("peak_steps", columns, default=preset["steps"])


def _counting(preset: Json) -> list[Field]:
    windows = [
        as_row(window) | {"percent": 100 * window.get("weight", 1)}
        for window in preset.get("windows", ())
    ]
    columns = [fields.number("percent", 0, 100, PERCENTAGE), *period_columns()]
    minutes = str(preset.get("interval_minutes", 60))
    return [
        fields.choice("peak_minutes", ["15", "30", "60"], default=minutes),
        fields.number("peak_days", 1, 10, default=preset.get("highest_days", 1), step=1),
        fields.rows("peak_periods", columns, default=windows or None, required=False),
    ]


def _check_steps(steps: list[Json]) -> None:
    if any(
        high["from_kw"] == low["from_kw"] or high["fee"] < low["fee"]
        for low, high in pairwise(steps)
    ):
        raise ValidationError("steps_must_rise", "peak_steps")
