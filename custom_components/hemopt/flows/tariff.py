"""The pages about the tariff: the price, then one for each extra that is on the owner's bill."""

from collections.abc import AsyncIterator, Iterator

import numpy as np
from homeassistant.const import PERCENTAGE, UnitOfEnergy, UnitOfPower
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..forms import Field, Page, fields
from ..forms.checks import check_signals
from ..hemopt_core.series import Json
from ..hemopt_core.tariffs.presets import NORGESPRIS, NORWEGIAN_VAT, STROMSTOTTE
from ..home.configured import ConfiguredHome
from ..home.grid_table import base_amount
from ..sources.prices import Prices, async_read_prices, check_currency
from ..support.errors import ValidationError
from ..support.units import now_s
from .amounts import amount, amounts_on, cents_pages, price, unit
from .export import DashboardExport, async_serves_export
from .findings import Findings
from .peak import peak_pages
from .periods import period_columns

_MARKET_EXTRAS = ("time_of_use", "peak", "price_cap", "support", "export", "co2")
_FIXED_EXTRAS = ("time_of_use", "peak", "export", "co2")
_SOUTHERN_NORWAY = (57.9, 65.1)
"""The latitudes from Lindesnes to about where Nordland begins."""


async def async_tariff_pages(hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
    """Ask only for what the source of the prices leaves out."""
    found = await Findings.async_gather(hass)
    export, source, prices = (
        await DashboardExport.async_find(found),
        answers.get("price_entity"),
        None,
    )
    if source:
        prices = await _async_checked(hass, source)
        for page in _source_pages(hass, answers, "price_entity", prices):
            yield page
    first = _market_page(hass, prices, export) if prices else _fixed_page(found, export)
    yield first
    _check_scheme(answers)
    for page in cents_pages(hass, answers, amounts_on(hass, first, answers)):
        yield page
    extras, sells = answers.get("extras", ()), export.entity_id
    if "export" in extras and not sells and source and await async_serves_export(hass, source):
        sells = source
    for extra in _price_pages(hass, answers, prices, sells):
        if extra.step_id in extras:
            yield extra
            for page in cents_pages(hass, answers, amounts_on(hass, extra, answers)):
                yield page
    if "export_entity" in answers:
        sold = await _async_checked(hass, answers["export_entity"], export=True)
        for page in _source_pages(hass, answers, "export_entity", sold):
            yield page
    if "peak" in extras:
        for page in peak_pages(hass, answers):
            yield page
    check_signals(hass, ConfiguredHome(hass, answers, []).tariff.signals())


def _check_scheme(answers: Json) -> None:
    extras = answers.get("extras", ())
    if not answers.keys() & {"price_entity", "fixed_price"} and not answers["prices_by_action"]:
        fault = "periods_need_price" if "time_of_use" in extras else "price_needed"
        raise ValidationError(fault, "fixed_price")
    if "price_cap" in extras and "support" in extras:
        raise ValidationError("one_price_scheme", "extras")
    if "peak" in extras and "grid_meter" not in answers:
        raise ValidationError("peak_needs_meter", "extras")


async def _async_checked(hass: HomeAssistant, entity_id: str, *, export: bool = False) -> Prices:
    prices = await async_read_prices(hass, entity_id, export=export)
    check_currency(hass, entity_id, prices)
    return prices


def _source_pages(hass: HomeAssistant, answers: Json, key: str, prices: Prices) -> Iterator[Page]:
    """A market has dear hours, so it is judged by its usual price."""
    return cents_pages(hass, answers, {key: float(np.median(prices.series.values))})


def _market_page(hass: HomeAssistant, prices: Prices, export: DashboardExport) -> Page:
    """Show the prices as read, so that a factor of 100 is seen at once."""
    vat = fields.number("vat_percent", 0, 100, PERCENTAGE, default=0)
    asked = [] if prices.includes_vat else [vat]
    asked += [amount(hass, "fee_per_kwh", 0), *_common(hass, _MARKET_EXTRAS, export)]
    step_id = "prices_with_fees" if prices.includes_fees else "prices"
    return Page(step_id, asked, _limits(), _preview(hass, prices))


def _fixed_page(found: Findings, export: DashboardExport) -> Page:
    hass, known = found.hass, found.grid_setting("number_energy_price")
    asked = [
        price(hass, "fixed_price", known, required=False),
        *_common(hass, _FIXED_EXTRAS, export),
    ]
    return Page("fixed_price", asked, [*_limits(), fields.toggle("prices_by_action")])


def _common(hass: HomeAssistant, extras: tuple[str, ...], export: DashboardExport) -> list[Field]:
    ticked = ["export"] if export.entity_id else None
    return [
        amount(hass, "export_price", export.price),
        fields.several("extras", extras, mode="list", default=ticked),
    ]


def _limits() -> list[Field]:
    return [
        fields.number("import_limit_kw", 1, 1000, UnitOfPower.KILO_WATT, required=False),
        fields.number("export_limit_kw", 0, 1000, UnitOfPower.KILO_WATT, required=False),
    ]


def _price_pages(
    hass: HomeAssistant, answers: Json, prices: Prices | None, sells: str | None
) -> list[Page]:
    """Return a page for each extra, under its name."""
    cap = above = covered_kwh = None
    if prices and hass.config.currency == "NOK":
        share = 1 if _pays_norwegian_vat(hass, answers, prices) else 1 / (1 + NORWEGIAN_VAT)
        cap = round(share * NORGESPRIS["price_per_kwh"], 4)
        above = round(share * STROMSTOTTE["above_per_kwh"], 4)
        covered_kwh = NORGESPRIS["monthly_kwh"]
    monthly_kwh = fields.number(
        "monthly_kwh",
        *(1, 1_000_000, UnitOfEnergy.KILO_WATT_HOUR),
        default=covered_kwh,
        required=False,
    )
    allowance = [monthly_kwh] if "grid_meter" in answers else []
    columns = [amount(hass, "amount"), *period_columns()]
    refund = fields.number(
        "support_percent", 0, 100, PERCENTAGE, default=100 * STROMSTOTTE["share"]
    )
    return [
        Page(
            "time_of_use",
            [fields.rows("periods", columns)],
            placeholders={"amount": f"{base_amount(answers):g} {unit(hass)}"},
        ),
        Page("price_cap", [price(hass, "cap_price", cap), *allowance]),
        Page("support", [price(hass, "support_above", above), refund, *allowance]),
        Page(
            "export",
            [
                fields.entity("export_entity", "sensor", "event", default=sells, required=False),
                amount(hass, "export_fee", 0),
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


def _pays_norwegian_vat(hass: HomeAssistant, answers: Json, prices: Prices) -> bool:
    """Adding none may mean that the source has added it, and then the home's place tells."""
    if answers.get("vat_percent") or prices.includes_vat is False:
        return bool(answers["vat_percent"])
    south, north = _SOUTHERN_NORWAY
    return hass.config.latitude < north and (
        bool(prices.includes_vat) or hass.config.latitude > south
    )


def _preview(hass: HomeAssistant, prices: Prices) -> dict[str, str]:
    series = prices.series
    present = series.at(now_s())
    until = dt_util.as_local(dt_util.utc_from_timestamp(int(series.ends[-1])))
    return {
        "source": prices.source,
        "unit": unit(hass),
        "now": "–" if present is None else f"{present:.3f}",
        "lowest": f"{series.values.min():.3f}",
        "highest": f"{series.values.max():.3f}",
        "until": f"{until:%Y-%m-%d %H:%M}",
    }
