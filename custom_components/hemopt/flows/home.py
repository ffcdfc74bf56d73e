"""The home's own form."""

from collections.abc import AsyncIterator

from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from ..forms import Page, fields
from ..forms.checks import check_signals
from ..hemopt_core.series import Json
from ..home.configured import MANUAL_HOLD_HOURS, ConfiguredHome
from ..sources.prices import async_find_price_entities
from ..sources.weather import async_read_weather
from ..support.errors import ValidationError
from .findings import Findings
from .tariff import async_tariff_pages

_NEEDED_FIELDS = {"needs_weather": "weather_entity", "needs_grid_meter": "grid_meter"}


async def async_home_pages(hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
    """Ask for the home's sources, then for its tariff."""
    price = next(iter(await async_find_price_entities(hass)), None)
    weather = min(hass.states.async_entity_ids("weather"), default=None)
    meters = (await Findings.async_gather(hass)).grid_meters()
    yield Page(
        "user",
        [
            fields.entity("price_entity", "sensor", "event", default=price, required=False),
            fields.entity("weather_entity", "weather", default=weather, required=False),
            fields.meter("grid_meter", default=meters.get("grid_meter"), required=False),
        ],
        advanced=[
            fields.meter(
                "grid_export_meter", default=meters.get("grid_export_meter"), required=False
            ),
            fields.toggle("grid_meter_inverted"),
            fields.entity("outdoor_sensor", "sensor", device_class="temperature", required=False),
            fields.toggle("open_meteo"),
            fields.entity(
                "away_entity",
                *("binary_sensor", "input_boolean", "calendar", "schedule", "switch"),
                required=False,
            ),
            fields.number("manual_hold_hours", 0.25, 48, "h", default=MANUAL_HOLD_HOURS),
        ],
    )
    if "weather_entity" in answers:
        await async_read_weather(hass, answers["weather_entity"])
    check_signals(hass, ConfiguredHome(hass, answers, []).site.signals())
    _check_needs_of_devices(hass, answers)
    async for page in async_tariff_pages(hass, answers):
        yield page


def _check_needs_of_devices(hass: HomeAssistant, answers: Json) -> None:
    """Refuse to take away a source that a device needs. Its other faults are not this form's."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    subentries = [subentry for entry in entries for subentry in entry.subentries.values()]
    for device in ConfiguredHome(hass, answers, subentries).devices.values():
        try:
            device.check()
        except ValidationError as error:
            if field := _NEEDED_FIELDS.get(str(error.translation_key)):
                raise ValidationError("device_needs_source", field, name=device.title) from error
