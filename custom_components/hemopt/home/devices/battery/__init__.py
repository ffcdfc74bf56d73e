"""A home battery."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self

from ....actuation import Write
from ....hemopt_core.messages import Command
from ....hemopt_core.series import Json
from ....readings import Signal, meter, percentage
from ....support.errors import ValidationError
from ...descriptions import Description, kilowatts, one_of
from ...view import DeviceView
from .._inverter import PANELS, describe_inverter
from ..base import DeviceAdapter
from .form import async_battery_pages
from .modes import CONTROL_KEYS, MODES, abilities, inverter_writes, thrifty

_NEAR_RESERVE_PERCENT = 5

_SHOWN_ROUNDING = 0.5
"""Inverters show their charge in whole percent."""


class Battery(DeviceAdapter):
    """Told through a select, a number or the owner's script."""

    main_key = "charge_sensor"
    icon = "mdi:home-battery-outline"
    control_keys = CONTROL_KEYS
    async_pages = staticmethod(async_battery_pages)

    def check(self) -> None:
        if "grid_meter" not in self.context.settings:
            raise ValidationError("needs_grid_meter")
        meters = {
            each.data["meter"] for each in self.context.subentries if each.subentry_type == "solar"
        }
        for entity_id in set(self.settings.get(PANELS.key, ())) - meters:
            raise ValidationError("battery_unknown_panels", PANELS.key, entity_id=entity_id)

    @classmethod
    def describe_all(cls, devices: Sequence[Self]) -> list[Json]:
        inverters = [part for each in devices for part in each._inverter]
        return [*inverters, *super().describe_all(devices)]

    def describe(self) -> Json:
        settings = self.settings
        one_way = (settings["efficiency_percent"] / 100) ** 0.5
        return {
            "kind": "battery",
            "name": self.name,
            "capacity_kwh": settings["capacity_kwh"],
            "charge_kw": settings["power_kw"],
            "discharge_kw": settings.get("discharge_kw", settings["power_kw"]),
            "min_kwh": settings["capacity_kwh"] * settings["reserve_percent"] / 100,
            "charge_efficiency": one_way,
            "discharge_efficiency": one_way,
            "wear_cost_per_kwh": settings["wear_cost"],
            "behind": next((each["name"] for each in self._inverter), None),
            **abilities(settings),
        }

    def signals(self) -> dict[str, Signal]:
        settings = self.settings
        capacity_kwh = settings["capacity_kwh"]
        charge = percentage(settings["charge_sensor"]) * (capacity_kwh / 100)
        # A load that nobody forecast must not take it past the reserve before the next step.
        reserve_kwh = capacity_kwh * (settings["reserve_percent"] + _SHOWN_ROUNDING) / 100
        charge = replace(charge, replan_on=capacity_kwh / 4, replan_under=reserve_kwh)
        signals = {self.signal("charge_kwh"): charge}
        if "power_meter" in settings:
            power = meter(settings["power_meter"])
            signals[self.signal("power_kw")] = power if settings["meter_charging"] else -power
        return signals

    def obstacle(self) -> str | None:
        return super().obstacle() if self.controls() else "only_watched"

    def writes(self, command: Command) -> list[Write]:
        return inverter_writes(self.settings, str(command["mode"]), float(command["power_kw"]))

    def thrifty_command(self, given: Command, wanted: Command, view: DeviceView) -> Command | None:
        spare_percent = view.estimates["level_now"] - self.settings["reserve_percent"]
        return thrifty(given, wanted, may_drain=spare_percent > _NEAR_RESERVE_PERCENT)

    def entities(self) -> list[Description]:
        return [
            one_of("battery_command", lambda view: view.command.get("mode"), options=list(MODES)),
            kilowatts("battery_command_power", lambda view: view.command.get("power_kw")),
        ]

    @property
    def _inverter(self) -> list[Json]:
        return describe_inverter(self.context, self.subentry_id)


DEVICE = Battery
