"""The pages about the tariff: the price, then one for each extra that is on the owner's bill."""

from collections.abc import AsyncIterator

from homeassistant.const import PERCENTAGE, UnitOfEnergy, UnitOfPower
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..forms import Field, Page, fields
from ..forms.checks import check_signals
from ..hemopt_core.series import Json
from ..hemopt_core.tariffs.presets import NORGESPRIS, STROMSTOTTE
from ..home.configured import ConfiguredHome
from ..home.grid_table import base_amount
from ..sources.prices import Prices, async_read_prices, check_currency
from ..support.errors import ValidationError
from ..support.units import now_s
from .peak import peak_pages
from .periods import period_columns

_MARKET_EXTRAS = ("time_of_use", "peak", "price_cap", "support", "export", "co2")
_FIXED_EXTRAS = ("time_of_use", "peak", "export", "co2")


async def async_tariff_pages(hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
    """Ask only for what the source of the prices leaves out."""
    if "price_entity" in answers:
        yield _market_page(hass, await _async_checked(hass, answers["price_entity"]))
    else:
        fixed = fields.number("fixed_price", 0, 10_000, _unit(hass), required=False)
        yield Page("fixed_price", [fixed, *_common(hass, _FIXED_EXTRAS)], _limits())
    extras = answers.get("extras", ())
    if "price_cap" in extras and "support" in extras:
        raise ValidationError("one_price_scheme", "extras")
    if "peak" in extras and "grid_meter" not in answers:
        raise ValidationError("peak_needs_meter", "extras")
    for page in _price_pages(hass, answers):
        if page.step_id in extras:
            yield page
    if "export_entity" in answers:
        await _async_checked(hass, answers["export_entity"], export=True)
    if "peak" in extras:
        for page in peak_pages(hass, answers):
            yield page
    check_signals(hass, ConfiguredHome(hass, answers, []).tariff.signals())


async def _async_checked(hass: HomeAssistant, entity_id: str, *, export: bool = False) -> Prices:
    prices = await async_read_prices(hass, entity_id, export=export)
    check_currency(hass, entity_id, prices)
    return prices


def _market_page(hass: HomeAssistant, prices: Prices) -> Page:
    """Show the prices as read, so that a factor of 100 is seen at once."""
    vat = fields.number("vat_percent", 0, 100, PERCENTAGE, default=0)
    asked = [] if prices.includes_vat else [vat]
    asked += [_amount(hass, "fee_per_kwh", 0), *_common(hass, _MARKET_EXTRAS)]
    step_id = "prices_with_fees" if prices.includes_fees else "prices"
    return Page(step_id, asked, _limits(), _preview(hass, prices))


def _common(hass: HomeAssistant, extras: tuple[str, ...]) -> list[Field]:
    return [_amount(hass, "export_price", 0), fields.several("extras", extras, mode="list")]


def _limits() -> list[Field]:
    return [
        fields.number("import_limit_kw", 1, 1000, UnitOfPower.KILO_WATT, required=False),
        fields.number("export_limit_kw", 0, 1000, UnitOfPower.KILO_WATT, required=False),
    ]


def _price_pages(hass: HomeAssistant, answers: Json) -> list[Page]:
    """Return a page for each extra, under its name."""
    norwegian = hass.config.currency == "NOK"
    cap, support = (NORGESPRIS, STROMSTOTTE) if norwegian else ({}, {})
    monthly_kwh = fields.number(
        "monthly_kwh",
        *(1, 1_000_000, UnitOfEnergy.KILO_WATT_HOUR),
        default=cap.get("monthly_kwh"),
        required=False,
    )
    allowance = [monthly_kwh] if "grid_meter" in answers else []
    columns = [_amount(hass, "amount"), *period_columns()]
    share = fields.number("support_percent", 0, 100, PERCENTAGE, default=100 * STROMSTOTTE["share"])
    return [
        Page(
            "time_of_use",
            [fields.rows("periods", columns)],
            placeholders={"amount": f"{base_amount(answers):g} {_unit(hass)}"},
        ),
        Page("price_cap", [_amount(hass, "cap_price", cap.get("price_per_kwh")), *allowance]),
        Page(
            "support",
            [_amount(hass, "support_above", support.get("above_per_kwh")), share, *allowance],
        ),
        Page(
            "export",
            [
                fields.entity(
                    "export_entity", "sensor", "event", default=answers.get("price_entity")
                ),
                _amount(hass, "export_fee", 0),
            ],
        ),
        Page(
            "co2",
            [
                fields.entity("co2_entity", "sensor"),
                fields.number("co2_price_per_kg", 0, 10_000, f"{hass.config.currency}/kg"),
            ],
        ),
    ]


def _amount(hass: HomeAssistant, key: str, default: float | None = None) -> Field:
    return fields.number(key, -10_000, 10_000, _unit(hass), default=default)


def _unit(hass: HomeAssistant) -> str:
    return f"{hass.config.currency}/kWh"


def _preview(hass: HomeAssistant, prices: Prices) -> dict[str, str]:
    series = prices.series
    present = series.at(now_s())
    until = dt_util.as_local(dt_util.utc_from_timestamp(int(series.ends[-1])))
    return {
        "source": prices.source,
        "unit": _unit(hass),
        "now": "–" if present is None else f"{present:.3f}",
        "lowest": f"{series.values.min():.3f}",
        "highest": f"{series.values.max():.3f}",
        "until": f"{until:%Y-%m-%d %H:%M}",
    }
