"""Asks which devices to run, and the little that cannot be found out about them."""

from collections import Counter
from collections.abc import AsyncIterator

from homeassistant.config_entries import ConfigSubentryData
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import selector

from ..forms import Field, Page, fields
from ..hemopt_core.series import Json
from ..home.choices import THRIFT
from ..home.devices import _inverter
from ..home.devices.room.form import CONSTRUCTIONS
from ..support.errors import ValidationError
from .device import async_device_from, check_devices
from .findings import Findings

_TANK_LITRES = {"unknown": 120, "small": 80, "medium": 150, "large": 200, "very_large": 300}
"""Too small a guess only costs savings. Too large a one could cost a shower."""
_ASKED_AS = {"thermostat": "thermostats", "heater": "water_heater"}
"""The guide's question for each of the devices' own that may be refused."""


class Guide:
    """After the last page, `devices` holds the subentries, and `options` the home's own answers."""

    def __init__(self) -> None:
        self.devices: list[ConfigSubentryData] = []
        self.options: Json = {}

    async def async_pages(self, hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
        """Yield its pages, once the home's have been answered."""
        self.options, self.devices = dict(answers), []
        found = await Findings.async_gather(hass)
        yield _devices_page(found, answers)
        if "battery_charge" in answers:
            yield _battery_page(found, answers["battery_charge"])
        if answers.keys() & {"thermostats", "water_heater"}:
            yield _comfort_page(answers)
        self.devices = [*await _async_rooms(found, answers), *await _async_others(found, answers)]
        check_devices(hass, self.options, self.devices)


def _devices_page(found: Findings, answers: Json) -> Page:
    """Rooms need the weather, and panels and batteries the main meter."""
    has_weather = bool(answers.keys() & {"weather_entity", "outdoor_sensor"})
    thermostats = found.thermostats() if has_weather else []
    asked = [
        fields.entity(
            "thermostats", "climate", default=thermostats or None, required=False, multiple=True
        ),
        fields.entity(
            "water_heater", "water_heater", "switch", default=found.water_heater(), required=False
        ),
    ]
    if "grid_meter" in answers:
        asked += [
            fields.meter("solar_meter", default=found.solar_meter(), required=False),
            fields.entity(
                "battery_charge", "sensor", default=found.battery_charge(), required=False
            ),
        ]
    return Page("devices", asked)


def _battery_page(found: Findings, charge: str) -> Page:
    mode, power = found.beside(charge, "select"), found.beside(charge, "number", "power")
    capacity_kwh = found.battery_capacity_kwh() or 10
    return Page(
        "battery",
        [
            fields.number("capacity_kwh", 0.1, 1000, "kWh", default=capacity_kwh),
            fields.number("power_kw", 0.1, 100, "kW", default=min(5, capacity_kwh / 2)),
            _inverter.LIMIT,
            fields.entity("mode_select", "select", default=mode, required=False),
            fields.entity("power_number", "number", default=mode and power, required=False),
        ],
    )


def _comfort_page(answers: Json) -> Page:
    slider = selector({"number": {"min": 0, "max": 100, "step": 5, "mode": "slider"}})
    asked = [Field(THRIFT.key, slider, THRIFT.default)]
    if "thermostats" in answers:
        asked.append(
            fields.choice("construction", CONSTRUCTIONS, default="unknown", texts="construction")
        )
    if "water_heater" in answers:
        asked.append(
            fields.choice("tank_size", list(_TANK_LITRES), default="unknown", texts="tank_size")
        )
    return Page("comfort", asked)


async def _async_rooms(found: Findings, answers: Json) -> list[ConfigSubentryData]:
    """A room is named after its area, unless that has several thermostats."""
    areas = {entity_id: found.area(entity_id) for entity_id in answers.get("thermostats", ())}
    shared = Counter(areas.values())
    return [
        await _async_device(
            found.hass,
            "room",
            thermostat=entity_id,
            power_meter=found.meter_of(entity_id),
            construction=answers["construction"],
            name=area if shared[area] == 1 else None,
        )
        for entity_id, area in areas.items()
    ]


async def _async_others(found: Findings, answers: Json) -> list[ConfigSubentryData]:
    hass, devices = found.hass, []
    if heater := answers.get("water_heater"):
        tank = {"volume_l": _TANK_LITRES[answers["tank_size"]], "heater": heater}
        devices.append(
            await _async_device(hass, "water_heater", power_meter=found.meter_of(heater), **tank)
        )
    if meter := answers.get("solar_meter"):
        forecast = await found.async_solar_forecast(meter)
        devices.append(await _async_device(hass, "solar", meter=meter, forecast_entity=forecast))
    if charge := answers.get("battery_charge"):
        keys = ("capacity_kwh", "power_kw", _inverter.LIMIT.key, "mode_select", "power_number")
        battery = {key: answers.get(key) for key in keys}
        battery["power_meter"] = found.battery_meter() if charge == found.battery_charge() else None
        devices.append(await _async_device(hass, "battery", charge_sensor=charge, **battery))
    return devices


async def _async_device(hass: HomeAssistant, kind: str, **known: object) -> ConfigSubentryData:
    """One that needs more answers than the guide asks for is left to its own form."""
    try:
        return await async_device_from(hass, kind, **known)
    except ValidationError as error:
        if error.translation_key != "answer_needed":
            error.field = _ASKED_AS.get(error.field, error.field)
            raise
        entity_id = known.get("thermostat") or known.get("mode_select") or known["power_number"]
        raise ValidationError("add_it_later", entity_id=str(entity_id)) from error
