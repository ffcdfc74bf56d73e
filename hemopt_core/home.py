"""A whole home, as a home file or the integration describes it."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import BeforeValidator, Field, SerializeAsAny, field_validator, model_validator

from .data_layout import DataLayout
from .devices.base import Device
from .devices.registry import device_class
from .series import MINUTE_S
from .spec import Share, Spec
from .tariffs.grid import Grid

FORMAT_VERSION = 1
MOST_DEVICES = 200


def _as_its_kind(given: object) -> object:
    if not isinstance(given, dict):
        return given
    if not isinstance(given.get("kind"), str):
        raise ValueError("kind is missing")
    return device_class(given["kind"]).model_validate(given)


class Planning(Spec):
    """The `[planning]` table."""

    leftover: Literal["valued", "worthless"] = "valued"
    horizon_hours: float = Field(default=48, ge=1, le=336)
    detailed_hours: float = Field(default=4, ge=1, le=336)
    """Further ahead, the rolling controller plans by the hour."""
    thrift: Share = 0.5


class Home(Spec):
    """A checked home description."""

    version: int = Field(default=FORMAT_VERSION, ge=1, strict=True)
    time_zone: str = "UTC"
    currency: str = "EUR"
    step_minutes: Literal[5, 10, 15, 20, 30, 60] = 15
    planning: Planning = Planning()
    grid: Grid
    device: tuple[Annotated[SerializeAsAny[Device], BeforeValidator(_as_its_kind)], ...] = Field(
        default=(), max_length=MOST_DEVICES
    )
    data: DataLayout | None = None

    @property
    def zone(self) -> ZoneInfo:
        """The time zone of schedules, tariffs and habits."""
        return ZoneInfo(self.time_zone)

    @property
    def step_s(self) -> int:
        """The length of a step."""
        return self.step_minutes * MINUTE_S

    @property
    def appliances(self) -> list[str]:
        """Every device's appliances."""
        return [name for device in self.device for name in device.appliances]

    @model_validator(mode="before")
    @classmethod
    def _refuse_newer_formats(cls, given: Any) -> Any:
        version = given.get("version") if isinstance(given, dict) else None
        if isinstance(version, int) and version > FORMAT_VERSION:
            raise ValueError(f"version {version} needs a newer hemopt")
        return given

    @field_validator("time_zone")
    @classmethod
    def _zone_exists(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError(f"'{name}' is not a time zone such as 'Europe/Oslo'") from None
        return name

    @field_validator("device")
    @classmethod
    def _join(cls, devices: tuple[Device, ...]) -> tuple[Device, ...]:
        return tuple(device.among(devices) for device in devices)

    @model_validator(mode="after")
    def _names_are_unique(self) -> Self:
        taken = {"grid"}
        for device in self.device:
            names = {device.name, *device.appliances}
            if clash := names & taken or {name for name in names if name.startswith("grid.")}:
                raise ValueError(f"the device name '{min(clash)}' is already taken")
            taken |= names
        return self
