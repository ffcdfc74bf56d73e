"""The `[data]` table of a home file: how to read a data file that another product wrote."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal, NamedTuple, Self, TypeAlias

from pydantic import BeforeValidator, Field, StringConstraints, field_validator, model_validator

from .money import HUNDREDTHS
from .spec import Checked

DateOrder: TypeAlias = Literal["dmy", "mdy", "ymd"]


class Unit(NamedTuple):
    """A unit in a file: `value * factor + offset` is in the unit that hemopt works in."""

    factor: float = 1.0
    offset: float = 0.0
    is_energy: bool = False


UNITS = {
    "W": Unit(1e-3),
    "kW": Unit(),
    "Wh": Unit(1e-3, is_energy=True),
    "kWh": Unit(is_energy=True),
    "MWh": Unit(1e3, is_energy=True),
    "per kWh": Unit(),
    "per MWh": Unit(1e-3),
    "cents per kWh": Unit(1e-2),
    "°C": Unit(),
    "°F": Unit(5 / 9, -32 * 5 / 9),
    "K": Unit(offset=-273.15),
    "%": Unit(1e-2),
}
_MONEY = "per|price|eur|nok|sek|dkk|gbp|usd|chf|pln|czk"
_PRICE_UNITS = (
    (f"(({'|'.join(HUNDREDTHS)})( per)?|c per) kwh", "cents per kWh"),
    (f"per kwh (in )?({'|'.join(HUNDREDTHS)})", "cents per kWh"),
    (f"({_MONEY}) mwh", "per MWh"),
    (f"({_MONEY}) kwh", None),
)
_ENDINGS = {"kwh": "kWh", "mwh": "MWh", "wh": "Wh", "w": "W", "°f": "°F"}


def unit_to_convert(header: str) -> str | None:
    """Return the unit that a header names, if hemopt works in another."""
    spelled = header.casefold().replace("/", " per ").replace("¢", " cent ")
    whole, *bracketed = (
        re.findall(r"°?[^\W_]+", part) for part in (spelled, *re.findall(r"[(\[][^)\]]*", spelled))
    )
    for pattern, unit in _PRICE_UNITS:
        if re.search(rf"\b{pattern}\b", " ".join(whole)):
            return unit
    last_words = (words[-1] for words in (whole, *bracketed) if words)
    return next((_ENDINGS[word] for word in last_words if word in _ENDINGS), None)


def describe_unconverted(header: str, unit: str) -> str:
    """Say how to settle the unit of a column. Taken as it is, 136 W would be 136 kW."""
    return (
        f"column {header!r} seems to be in {unit}; name it under [data.columns] with "
        f'unit = "{unit}", or with the unit that it is in'
    )


def _listed(value: object) -> object:
    return (value,) if isinstance(value, str) else value


_Name: TypeAlias = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
_Names: TypeAlias = Annotated[tuple[_Name, ...], BeforeValidator(_listed)]


class ColumnLayout(Checked):
    """Where one column comes from. A bare name or list of names stands for `source`."""

    source: _Names = Field(min_length=1)
    """Headers, entity ids or registers, which are added up."""
    minus: _Names = ()
    """Those that are taken away, such as export from import."""
    unit: str | None = None
    cumulative: bool | None = None
    """Whether the values are the readings of a meter that counts up."""
    empty_is_zero: bool = False

    @model_validator(mode="before")
    @classmethod
    def _expand_shorthand(cls, given: Any) -> Any:
        return {"source": given} if isinstance(given, str | list | tuple) else given

    @field_validator("unit")
    @classmethod
    def _spell_unit(cls, given: str | None) -> str | None:
        if given is None:
            return None
        for name in UNITS:
            if _plain(name) == _plain(given):
                return name
        raise ValueError(f"{given!r} is not a known unit; use one of {', '.join(UNITS)}")

    @model_validator(mode="after")
    def _meters_count_energy(self) -> Self:
        if self.cumulative and not self.conversion.is_energy:
            raise ValueError('a cumulative meter needs unit = "Wh", "kWh" or "MWh"')
        if self.cumulative and self.empty_is_zero:
            raise ValueError("empty_is_zero would reset a cumulative meter; leave it out")
        return self

    @property
    def conversion(self) -> Unit:
        """How to get from the file's unit to hemopt's."""
        return UNITS[self.unit] if self.unit else Unit()


def _plain(unit: str) -> str:
    """Ignore case, except in the prefix that tells milliwatts from megawatts."""
    spelled = unit.replace("mW", "milliW").replace("/", "per").replace("°", "")
    return "".join(spelled.casefold().split())


class DataLayout(Checked):
    """What a data file cannot say about itself. Whatever is left out is detected."""

    time: _Names = Field(default=(), max_length=2)
    """The header of the time column, or those of a date and a time-of-day column."""
    time_zone: _Name | None = None
    date_order: DateOrder | None = None
    stamped_at: Literal["start", "end"] | None = None
    decimal_mark: Literal[".", ","] | None = None
    encoding: _Name | None = None
    step_minutes: int | None = Field(default=None, ge=1, le=1440, strict=True)
    max_gap_hours: float = Field(default=24, gt=0, le=8784)
    """The longest silence across which a meter's rise is spread, or an uneven row is held."""
    name_column: _Name | None = None
    """In a file with a row for each sensor and time: the header of the sensors' names."""
    value_column: _Name | None = None
    columns: dict[_Name, ColumnLayout] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _long_format_is_whole(self) -> Self:
        if (self.name_column is None) != (self.value_column is None):
            raise ValueError("name_column and value_column go together; give both or neither")
        return self

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        if len({name.casefold() for name in self.columns}) < len(self.columns):
            raise ValueError("two names under columns differ only in letter case")
        return self
