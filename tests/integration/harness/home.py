"""A home with hemopt in it, set up through the real forms."""

from datetime import UTC, datetime, timedelta

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import SupportsResponse
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from .devices import BY_DOMAIN, FakeScript
from .flows import fill_in

START = datetime(2026, 1, 12, 23, 0, tzinfo=UTC)
"""Midnight in Berlin, at the start of a Tuesday."""
PRICE, WEATHER, GRID = "sensor.price", "weather.home", "sensor.grid"
QUARTER = timedelta(minutes=15)


def cheap_nights(local):
    """0.10 until 06:00, 0.60 from 17:00 to 20:00, and otherwise 0.30."""
    return 0.1 if local.hour < 6 else 0.6 if 17 <= local.hour < 20 else 0.3


class TestHome:
    __test__ = False

    def __init__(self, hass, freezer):
        self.hass, self.freezer, self.entry = hass, freezer, None
        self.prices(cheap_nights)
        self.weather(0)
        self.sensor(GRID, 1000, "W")
        hass.services.async_register(
            "weather", "get_forecasts", self._forecast, supports_response=SupportsResponse.ONLY
        )

    # The world

    def prices(self, price_at, hours=72):
        """Publish quarter-hour prices from today's midnight, by a function of local time."""
        self.price_at = price_at
        first = dt_util.as_utc(dt_util.start_of_local_day())
        starts = [first + n * QUARTER for n in range(4 * hours)]
        rows = [{"start": at, "value": price_at(dt_util.as_local(at))} for at in starts]
        self.sensor(PRICE, rows[0]["value"], f"{self.hass.config.currency}/kWh", prices=rows)

    def weather(self, outdoor_c, cloud_coverage=100):
        """Set the weather, now and in the forecast."""
        self._weather = {"temperature": outdoor_c, "cloud_coverage": cloud_coverage}
        fixed = {"temperature_unit": "°C", "supported_features": 2}
        self.hass.states.async_set(WEATHER, "cloudy", self._weather | fixed)

    def sensor(self, entity_id, value, unit=None, **attributes):
        """Set any entity's state, and return its id."""
        units = {"unit_of_measurement": unit} if unit else {}
        self.hass.states.async_set(entity_id, value, attributes | units)
        return entity_id

    async def fake(self, entity_id, value=None, **attributes):
        """Add a switch, number, select, climate, water_heater or script. See `devices.Fake`."""
        domain = entity_id.partition(".")[0]
        if domain == "script":
            return FakeScript(self.hass, entity_id)
        await async_setup_component(self.hass, domain, {})
        fake = BY_DOMAIN[domain](entity_id, value, **attributes)
        await self.hass.data["entity_components"][domain].async_add_entities([fake])
        return fake

    async def advance(self, every=QUARTER, each=None, **duration):
        """Let time pass, such as `hours=2`. `each(hours)` moves the world on before every tick."""
        end = dt_util.utcnow() + timedelta(**duration)
        while (left := end - dt_util.utcnow()) > timedelta(0):
            passed = min(left, every - (dt_util.utcnow() - START) % every)
            self.freezer.tick(passed)
            if each:
                each(passed / timedelta(hours=1))
            async_fire_time_changed(self.hass)
            await self.settle()

    async def settle(self):
        await self.hass.async_block_till_done(wait_background_tasks=True)

    # The owner

    async def set_up(self, mode="control", **answers):
        """Add the integration with the home's prices, weather and main meter, unless answered."""
        flows = self.hass.config_entries.flow
        usual = {"grid_meter": GRID, "thermostats": None, "water_heater": None}
        step = await flows.async_init("hemopt", context={"source": "user"})
        self.entry = (await fill_in(flows, step, usual | answers))["result"]
        await self.settle()
        if mode != "observe":
            await self.set_mode(mode)

    async def options(self, **answers):
        flows = self.hass.config_entries.options
        await fill_in(flows, await flows.async_init(self.entry.entry_id), answers)
        await self.settle()

    async def add(self, kind, **answers):
        """Add a device, and return its subentry once it has its first command. Raises `Refused`."""
        if self.entry is None:
            await self.set_up()
        await self._device_flow(kind, {"source": "user"}, answers)
        return list(self.entry.subentries.values())[-1]

    async def reconfigure(self, device, **answers):
        context = {"source": "reconfigure", "subentry_id": device.subentry_id}
        await self._device_flow(device.subentry_type, context, answers)

    async def remove(self, device):
        self.hass.config_entries.async_remove_subentry(self.entry, device.subentry_id)
        await self.settle()

    async def reload(self):
        await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.settle()

    async def act(self, action, device=None, context=None, **data):
        """Perform an action such as "boost" or "switch.turn_off", and return any response."""
        domain, _, name = action.rpartition(".")
        domain = domain or "hemopt"
        target = {"entity_id": self.entity_id("status", device)} if device else {}
        responds = self.hass.services.supports_response(domain, name) is not SupportsResponse.NONE
        response = await self.hass.services.async_call(
            domain, name, data | target, True, context, return_response=responds
        )
        await self.settle()
        return response

    async def set_mode(self, mode):
        await self.act("select.select_option", entity_id=self.entity_id("mode"), option=mode)
        await self.replan()

    async def replan(self):
        """Plan now, without waiting for the debounce. A failure shows in the status."""
        await self.runtime.coordinator.async_refresh()
        await self.settle()

    async def close(self):
        if self.entry and self.entry.state is ConfigEntryState.LOADED:
            await self.hass.config_entries.async_unload(self.entry.entry_id)
        await self.settle()

    # What hemopt shows

    @property
    def runtime(self):
        return self.entry.runtime_data

    @property
    def problems(self):
        """The placeholders of each repair issue, by its key."""
        issues = ir.async_get(self.hass).issues.values()
        ours = (issue for issue in issues if issue.domain == "hemopt")
        return {issue.translation_key: issue.translation_placeholders for issue in ours}

    def entity_id(self, key, device=None):
        """The entity with a description's key, of a device or else of the home."""
        unique_id = f"{device.subentry_id if device else self.entry.entry_id}_{key}"
        entries = er.async_entries_for_config_entry(er.async_get(self.hass), self.entry.entry_id)
        return {entry.unique_id: entry.entity_id for entry in entries}[unique_id]

    def state(self, key, device=None):
        return self.hass.states.get(self.entity_id(key, device)).state

    async def _device_flow(self, kind, context, answers):
        flows = self.hass.config_entries.subentries
        step = await flows.async_init((self.entry.entry_id, kind), context=context)
        await fill_in(flows, step, answers)
        await self.settle()

    async def _forecast(self, call):
        hour = dt_util.utcnow().replace(minute=0, second=0, microsecond=0)
        times = (hour + timedelta(hours=n) for n in range(54))
        return {WEATHER: {"forecast": [self._weather | {"datetime": at} for at in times]}}
