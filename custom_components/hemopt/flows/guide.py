"""Asks which devices to run, and the little that cannot be found out about them."""

from collections import Counter
from collections.abc import AsyncIterator, Iterable

from homeassistant.config_entries import ConfigSubentryData
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import selector

from ..forms import Field, Page, fields
from ..forms.checks import state_of
from ..hemopt_core.series import Json
from ..home.choices import THRIFT
from ..home.devices import _inverter
from ..home.devices._setpoints import LIVED_IN_C, Setpoints, can_cool
from ..home.devices.battery.form import is_understood
from ..home.devices.room.form import CONSTRUCTIONS, band_fields, check_band, check_thermostat
from ..home.devices.water_heater.form import has_setpoint, tank_setpoint_c
from ..support.errors import ValidationError
from .device import async_device_from, check_devices
from .findings import Findings
from .heating import HEAT_PUMP, LEFT_OUT, room_fields, room_groups, tank_field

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
        _check_picked(hass, answers)
        if "battery_charge" in answers:
            yield _battery_page(found, answers["battery_charge"])
        groups = room_groups(found, answers.get("thermostats", []))
        if groups or "water_heater" in answers:
            yield _comfort_page(found, answers, groups)
        heating = {each: answers[key] for key, group in groups.items() for each in group}
        left_out = [each for each, answer in heating.items() if answer in LEFT_OUT]
        if answers.get("tank_heating") in LEFT_OUT:
            left_out.append(answers.pop("water_heater"))
        if left_out:
            yield Page("left_out", [], placeholders={"names": _named(hass, left_out)})
        rooms = {
            each: {"heating": heating[each], "construction": answers["construction"]}
            for each in answers.get("thermostats", ())
            if each not in left_out
        }
        for entity_id, room in rooms.items():
            if page := _band_page(hass, entity_id):
                yield page
                room |= {key: answers[key] for key in page.questions}
                check_band(hass, room)
        self.devices = [*await _async_rooms(found, rooms), *await _async_others(found, answers)]
        check_devices(hass, self.options, self.devices)


def _devices_page(found: Findings, answers: Json) -> Page:
    """Rooms need the weather, and panels and batteries the main meter."""
    thermostats = found.thermostats() if _has_weather(answers) else []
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


def _has_weather(answers: Json) -> bool:
    return bool(answers.keys() & {"weather_entity", "outdoor_sensor"})


def _check_picked(hass: HomeAssistant, answers: Json) -> None:
    """Refuse what cannot be used while its page is still open."""
    for entity_id in answers.get("thermostats", ()):
        if not _has_weather(answers):
            raise ValidationError("rooms_need_weather", "thermostats")
        check_thermostat(hass, state_of(hass, entity_id), "thermostats")
    if heater := answers.get("water_heater"):
        _tank_limit(hass, heater)


def _tank_limit(hass: HomeAssistant, heater: str) -> Json:
    """Hotter water may scald, so only the water heater's own form offers it."""
    state = state_of(hass, heater)
    if not has_setpoint({"heater": heater}):
        return {}
    return {"max_c": tank_setpoint_c(hass, state, "water_heater")}


def _battery_page(found: Findings, charge: str) -> Page:
    mode, power = found.beside(charge, "select"), found.beside(charge, "number", "power")
    mode = mode if mode and is_understood(found.hass, mode) else None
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


def _comfort_page(found: Findings, answers: Json, groups: dict[str, list[str]]) -> Page:
    slider = selector({"number": {"min": 0, "max": 100, "step": 5, "mode": "slider"}})
    asked = room_fields(groups)
    if groups:
        asked.append(
            fields.choice("construction", CONSTRUCTIONS, default="unknown", texts="construction")
        )
    if heater := answers.get("water_heater"):
        asked += [
            tank_field(found, heater),
            fields.choice("tank_size", list(_TANK_LITRES), default="unknown", texts="tank_size"),
        ]
    names = {key: _named(found.hass, group) for key, group in groups.items()}
    return Page("comfort", [*asked, Field(THRIFT.key, slider, THRIFT.default)], placeholders=names)


def _band_page(hass: HomeAssistant, entity_id: str) -> Page | None:
    """Ask about a room whose thermostat does not plainly show how its owner likes it."""
    state = state_of(hass, entity_id)
    shown, cools = Setpoints.of(hass, state), can_cool(state)
    usual = shown.heats_to_c is not None and LIVED_IN_C[0] <= shown.heats_to_c <= LIVED_IN_C[1]
    if usual and not (cools and shown.cools_to_c is None):
        return None
    return Page("band", band_fields(shown, cools=cools), (), {"name": state.name}, entity_id)


def _named(hass: HomeAssistant, entity_ids: Iterable[str]) -> str:
    return ", ".join(state_of(hass, each).name for each in entity_ids)


async def _async_rooms(found: Findings, rooms: dict[str, Json]) -> list[ConfigSubentryData]:
    """A room is named after its area, unless that has several thermostats."""
    areas = {entity_id: found.area(entity_id) for entity_id in rooms}
    shared = Counter(areas.values())
    return [
        await _async_device(
            found.hass,
            "room",
            thermostat=entity_id,
            power_meter=found.meter_of(entity_id),
            name=area if shared[area] == 1 else None,
            **rooms[entity_id],
        )
        for entity_id, area in areas.items()
    ]


async def _async_others(found: Findings, answers: Json) -> list[ConfigSubentryData]:
    hass, devices = found.hass, []
    if heater := answers.get("water_heater"):
        tank = {"volume_l": _TANK_LITRES[answers["tank_size"]], "heater": heater}
        tank |= _tank_limit(hass, heater) | {"heat_pump": answers["tank_heating"] == HEAT_PUMP}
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
