"""The building blocks of a home description: checked settings, and values that vary in time."""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from enum import Enum, auto
from typing import Annotated, Any, Self, TypeAlias

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    ValidationError,
    field_validator,
    model_validator,
)
from pydantic_core import ErrorDetails, core_schema

from .errors import InputError


class Role(Enum):
    """What a real home can know about a column ahead of time."""

    PRICE = auto()
    """Published for tomorrow at 13:00."""
    TEMPERATURE = auto()
    """Weather, forecast with an error in kelvin."""
    WEATHER = auto()
    """Sunshine, or anything else that is forecast with a relative error."""
    SCHEDULE = auto()
    """Set by the owner or supplied as a forecast, so known in advance."""
    METERED = auto()
    """Only known afterwards."""


class Column(str):
    """The name of a data column, and what its values may be."""

    __slots__ = ("varies",)
    varies: Varies


@dataclass(frozen=True)
class Varies:
    """Annotates a setting that is either a number or the name of a column."""

    role: Role
    low: float = -math.inf
    high: float = math.inf
    per_row: bool = False
    """A data file holds an amount for each row. Everywhere else it is a rate per hour."""
    usual: tuple[float, float] = (-math.inf, math.inf)
    """A file's column that is often outside these has another unit or sign, unless it is told."""

    def describe_range(self) -> str:
        """Say which values are possible."""
        if self.high == math.inf:
            return f"at least {self.low:g}"
        return f"between {self.low:g} and {self.high:g}"

    def __get_pydantic_core_schema__(
        self, source: object, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self._check)

    def _check(self, value: object) -> float | Column:
        if isinstance(value, str) and value.strip():
            column = Column(value.strip())
            column.varies = self
            return column
        if (
            isinstance(value, bool)
            or not isinstance(value, int | float)
            or not abs(value) <= sys.float_info.max
        ):
            raise ValueError(f"must be a number or the name of a column, not {value!r:.60}")
        if not self.low <= value <= self.high:
            raise ValueError(f"must be {self.describe_range()}, not {value:g}")
        return float(value)


MAX_KW = 10_000
"""Far above any home."""
_HOME_KW, _OUTPUT_KW = (-150, 150), (-0.2, 150)

Varying: TypeAlias = float | str
Price: TypeAlias = Annotated[Varying, Varies(Role.PRICE, -1e6, 1e6)]
OutdoorTemperature: TypeAlias = Annotated[Varying, Varies(Role.TEMPERATURE, -70, 60)]
Irradiance: TypeAlias = Annotated[Varying, Varies(Role.WEATHER, -20, 1600)]
ScheduledTemperature: TypeAlias = Annotated[Varying, Varies(Role.SCHEDULE, -30, 110)]
MeteredPower: TypeAlias = Annotated[Varying, Varies(Role.METERED, -MAX_KW, MAX_KW)]
ForecastPower: TypeAlias = Annotated[Varying, Varies(Role.SCHEDULE, -MAX_KW, MAX_KW)]
HomeLoad: TypeAlias = Annotated[Varying, Varies(Role.METERED, -MAX_KW, MAX_KW, usual=_HOME_KW)]
HomeLoadForecast: TypeAlias = Annotated[
    Varying, Varies(Role.SCHEDULE, -MAX_KW, MAX_KW, usual=_HOME_KW)
]
Output: TypeAlias = Annotated[Varying, Varies(Role.METERED, -MAX_KW, MAX_KW, usual=_OUTPUT_KW)]
OutputForecast: TypeAlias = Annotated[
    Varying, Varies(Role.SCHEDULE, -MAX_KW, MAX_KW, usual=_OUTPUT_KW)
]
Draws: TypeAlias = Annotated[Varying, Varies(Role.METERED, 0, 1e6, per_row=True)]
ForecastDraws: TypeAlias = Annotated[Varying, Varies(Role.SCHEDULE, 0, 1e6, per_row=True)]

Name: TypeAlias = Annotated[str, Field(min_length=1, max_length=100)]
Power: TypeAlias = Annotated[float, Field(ge=0, le=MAX_KW)]
Positive: TypeAlias = Annotated[float, Field(gt=0, le=1e9)]
NotNegative: TypeAlias = Annotated[float, Field(ge=0, le=1e9)]
Share: TypeAlias = Annotated[float, Field(ge=0, le=1)]
Efficiency: TypeAlias = Annotated[float, Field(gt=0, le=1)]


class Checked(BaseModel):
    """Settings that cannot change, and that refuse unknown keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def parse(cls, description: Mapping[str, Any], source: str = "the home") -> Self:
        """Check a description; an error names `source`, the place in it and the cause."""
        try:
            return cls.model_validate(description)
        except ValidationError as error:
            raise InputError(f"{source}: {_explain(error.errors()[0], description)}") from None

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, dict):
            keys = [field.alias or name for name, field in cls.model_fields.items()]
            for key in given:
                if key not in keys:
                    raise ValueError(f"unknown key '{key}'; {suggest(str(key), keys)}")
        return given

    @field_validator("*", mode="wrap")
    @classmethod
    def _refuse_booleans_as_numbers(cls, given: Any, check: Any) -> Any:
        value = check(given)
        if isinstance(given, bool) and not isinstance(value, bool):
            raise ValueError(f"must be a number, not {str(given).lower()}")
        return value


class Spec(Checked):
    """Settings of which some may be columns."""

    def columns(self) -> Iterator[Column]:
        """Yield every column that these settings name."""
        return _columns_in(self)

    def changed(self, **changes: object) -> Self:
        """Return a checked copy with some settings replaced."""
        return self.model_validate(dict(self) | changes)

    def require_order(self, low_key: str, high_key: str, *, strict: bool = False) -> None:
        """Refuse a setting that is above another, or equal if `strict`, where both are numbers."""
        low, high = getattr(self, low_key), getattr(self, high_key)
        are_numbers = isinstance(low, int | float) and isinstance(high, int | float)
        if are_numbers and (low >= high if strict else low > high):
            fault = "must be below" if strict else "is above"
            raise ValueError(f"{low_key} ({low:g}) {fault} {high_key} ({high:g})")


def suggest(wrong: str, valid: list[str]) -> str:
    """Offer the nearest valid name, or all of them when none is near."""
    if nearest := get_close_matches(wrong.casefold(), valid, n=1):
        return f"did you mean '{nearest[0]}'?"
    return f"choose from {', '.join(sorted(valid))}"


def _columns_in(value: object) -> Iterator[Column]:
    if isinstance(value, Column):
        yield value
    elif isinstance(value, BaseModel):
        for _, setting in value:
            yield from _columns_in(setting)
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _columns_in(item)


def _explain(error: ErrorDetails, description: object) -> str:
    """Say where the error is, calling each table of a list by its name, and what is wrong."""
    place: list[str] = []
    for part in error["loc"]:
        if isinstance(part, int) and isinstance(description, list | tuple):
            description = description[part] if part < len(description) else None
            name = description.get("name") if isinstance(description, dict) else None
            place[-1] += f" '{name}'" if isinstance(name, str) else f" {part + 1}"
        elif isinstance(description, Mapping):
            description = description.get(part)
            place.append(str(part))
    cause = f"{place.pop()} is missing" if error["type"] == "missing" else _cause(error)
    return f"{', '.join(place)}: {cause}" if place else cause


def _cause(error: ErrorDetails) -> str:
    """Put pydantic's complaint in the words of a TOML file."""
    given, limits = error["input"], error.get("ctx", {})
    match error["type"]:
        case "value_error":
            return error["msg"].removeprefix("Value error, ")
        case "too_short":
            return f"must list at least {limits['min_length']}"
        case "too_long":
            return f"must list at most {limits['max_length']}, not {len(given)}"
        case "tuple_type" if isinstance(given, Mapping):
            return "must be a list of tables; give its heading double brackets, or put it in [ ]"
        case "tuple_type":
            wanted = "must be a list"
        case "model_type" | "dict_type":
            wanted = "must be a table"
        case _:
            wanted = re.sub(r"^(Input|String) should", "must", error["msg"])
    return f"{wanted}, not {given!r:.60}"
