"""Amounts of money per kWh, and the doubt that one was given in cents."""

from collections.abc import Iterator, Mapping

from homeassistant.core import HomeAssistant

from ..forms import Field, Page, fields
from ..hemopt_core.series import Json
from ..support.errors import ValidationError

_CURRENCIES_BY_SIZE = {
    1: "CHF EUR GBP USD",
    2: "AUD BAM BGN CAD NZD SGD",
    5: "AED BRL ILS MYR PLN RON SAR",
    8: "CNY DKK HKD",
    10: "NOK SEK",
    25: "CZK MXN ZAR",
    50: "PHP THB TRY TWD UAH",
    150: "INR ISK JPY RSD RUB",
    400: "HUF",
}
_DEAREST = {code: size for size, codes in _CURRENCIES_BY_SIZE.items() for code in codes.split()}
"""About a euro. No home pays that for an everyday kWh."""
_LEAST_ELSEWHERE = -1000
_MOST = 10_000
_SURE = "high_price_is_right"


def unit(hass: HomeAssistant) -> str:
    """Return the unit of every amount."""
    return f"{hass.config.currency}/kWh"


def price(
    hass: HomeAssistant, key: str, default: float | None = None, *, required: bool = True
) -> Field:
    """An amount that is never negative."""
    return fields.number(key, 0, _MOST, unit(hass), default=default, required=required)


def amount(hass: HomeAssistant, key: str, default: float | None = None) -> Field:
    """An amount that may be a rebate."""
    dearest = _DEAREST.get(hass.config.currency)
    least = -dearest if dearest else _LEAST_ELSEWHERE
    return fields.number(key, least, _MOST, unit(hass), default=default)


def amounts_on(hass: HomeAssistant, page: Page, answers: Json) -> dict[str, float]:
    """Return the highest amount that was given in each field of a page."""

    def is_amount(field: Field) -> bool:
        return bool(field.selector.config.get("unit_of_measurement") == unit(hass))

    given = {}
    for key in page.questions.keys() & answers.keys():
        field = page.questions[key]
        if is_amount(field):
            given[key] = answers[key]
        for column in filter(is_amount, field.columns):
            given[key] = max(float(row[column.key]) for row in answers[key])
    return given


def cents_pages(hass: HomeAssistant, answers: Json, given: Mapping[str, float]) -> Iterator[Page]:
    """Ask about each amount that looks like cents. Unless it is meant, go back to its field."""
    for key, value in sorted(given.items()):
        if value > _DEAREST.get(hass.config.currency, _MOST):
            words = {"given": f"{value:g} {unit(hass)}", "meant": f"{value / 100:g}"}
            yield Page("cents", [fields.toggle(_SURE)], placeholders=words, subject=key)
            if not answers.pop(_SURE):
                fault = "source_in_cents" if key.endswith("_entity") else "price_in_cents"
                raise ValidationError(fault, key, **words)
