"""Reads units such as `€/MWh` and `öre/kWh`."""

import re
from typing import NamedTuple

from homeassistant.generated.currencies import ACTIVE_CURRENCIES, HISTORIC_CURRENCIES

from ...hemopt_core.money import HUNDREDTHS
from ..entity import SourceEntity
from ..errors import SourceError

_PER_KWH = {"wh": 1000.0, "kwh": 1.0, "mwh": 0.001}
_HUNDREDTHS = {*HUNDREDTHS, "c", "¢"}
_CENT_FLAGS = ("price_in_cents", "use_cent")
_CURRENCIES = {"€": "EUR", "£": "GBP", "p": "GBP", "pence": "GBP", "zł": "PLN", "kč": "CZK"}
_CODES = ACTIVE_CURRENCIES | HISTORIC_CURRENCIES
_NOT_MONEY = {"W", "kW", "Wh", "kWh", "MWh", "°C", "°F", "%"}


class PriceUnit(NamedTuple):
    """The factor that gives whole currency per kWh, and the currency where it is told."""

    scale: float
    currency: str | None


def is_price_unit(unit: str) -> bool:
    """Tell whether a unit is money per electrical energy."""
    money, energy = _split(unit.lower())
    return energy in _PER_KWH and not money.startswith(("g ", "gco", "kg")) and money != "g"


def price_unit(entity: SourceEntity) -> PriceUnit:
    """Read an entity's unit. Without one, values are taken to be per kWh."""
    money, energy = _split(entity.unit)
    if money in _NOT_MONEY or (energy and not is_price_unit(entity.unit)):
        raise SourceError("not_a_price", entity_id=entity.entity_id, unit=entity.unit)
    per_kwh = _PER_KWH.get((energy or str(entity.attributes.get("unit"))).lower(), 1.0)
    hundredths = money == "GBp" or not _HUNDREDTHS.isdisjoint(re.findall(r"\w+|¢", money.lower()))
    named = (entity.attributes.get("currency"), None if hundredths else money)
    currency = next(filter(_is_code, named), None) or _CURRENCIES.get(money.lower())
    flagged = any(entity.attributes.get(flag) for flag in _CENT_FLAGS)
    return PriceUnit(per_kwh / 100 if flagged or hundredths else per_kwh, currency)


def _split(unit: str) -> tuple[str, str]:
    money, _, energy = unit.replace(" per ", "/").partition("/")
    return money.strip(), energy.strip()


def _is_code(name: object) -> bool:
    return isinstance(name, str) and name in _CODES
