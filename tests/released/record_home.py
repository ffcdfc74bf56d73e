"""Records a home with every kind of device, after three days in Home Assistant. See README.md."""

import gzip
import json
import math
from datetime import timedelta

from homeassistant.helpers.json import json_bytes
from homeassistant.util import dt as dt_util

from custom_components.hemopt.diagnostics import async_get_config_entry_diagnostics
from tests.integration.harness.home import GRID, QUARTER
from tests.integration.harness.house import House
from tests.released import pins
from tests.released.home import FAKES, entities, price_at

pytest_plugins = ["tests.integration.conftest"]

STEPS = [{"from_kw": 0, "fee": 10}, {"from_kw": 20, "fee": 30}, {"from_kw": 40, "fee": 60}]
BOILERS = {f"{key}_{k}": n for key, n in (("volume_l", 300), ("heater_kw", 2)) for k in (1, 2)}
ADDED = {
    "Cylinder": ("water_heater", {"heater": "water_heater.cylinder"}),
    "Solar tank": (
        "solar_tank",
        {"heater": "water_heater.solar_tank", "sensors": ["sensor.solar_tank"]}
        | {"power_meter": "sensor.solar_tank_power", "volume_l": 400, "heater_kw": 3},
    ),
    "Boilers": (
        "boiler_chain",
        {"sensors": ["sensor.first_boiler", "sensor.last_boiler"], "budget_number": "number.budget"}
        | {"power_meter": "sensor.boilers_power", **BOILERS},
    ),
    "Buffer": (
        "buffer_store",
        {"sensors": ["sensor.buffer"], "power_meter": "sensor.buffer_power"}
        | {"volume_l": 1000, "setpoint": "number.buffer"},
    ),
    "Borehole": (
        "borehole",
        {"brine_sensor": "sensor.brine", "power_meter": "sensor.borehole_power"}
        | {"backup_kw": 12, "backup_price": 0.1, "heat_pump_switch": "switch.compressor"},
    ),
    "Car": (
        "ev_charger",
        {"plug_sensor": "binary_sensor.plug", "switch": "switch.charger"}
        | {"current_number": "number.charger"},
    ),
    "Dishwasher": ("appliance", {"starter": "switch.dishes", "run_minutes": 90}),
}


class FullHouse(House):
    """Adds a lump of water or ground for each further device, with just enough physics to learn."""

    async def build(self):
        self.lumps_c = {"cylinder": 55, "solar_tank": 58, "first": 46, "last": 57, "buffer": 39}
        self.brine_c, self.fakes = 4.0, {}
        for entity_id, (value, attributes) in list(FAKES.items())[4:]:
            self.fakes[entity_id] = await self.home.fake(entity_id, value, **attributes)
        await super().build()
        steered = self.thermostat, self.relay, self.mode, self.power
        self.fakes |= {fake.entity_id: fake for fake in steered}
        return self

    def step(self, hours):
        now, show = dt_util.now(), self.home.sensor
        self.outdoor_c = round(3 * math.cos((now.hour + now.minute / 60 - 15) * math.pi / 12), 1)
        super().step(hours)
        told = {entity_id: fake.shown for entity_id, fake in self.fakes.items()}
        tap_kw, load_kw = 0.08 + 1.5 * (now.hour in (7, 19)), 0.2 * (18 - self.outdoor_c)
        plugged, budget_kw = not 8 <= now.hour < 17, 4 * told["number.budget"]

        def heat(lump, litres, setpoint_c, most_kw, drawn_kw):
            kwh_per_k = litres * 0.00116
            wanted_kw = drawn_kw + (setpoint_c - self.lumps_c[lump]) * kwh_per_k / hours
            heat_kw = min(most_kw, max(0, wanted_kw))
            self.lumps_c[lump] += (heat_kw - drawn_kw) * hours / kwh_per_k
            return heat_kw

        last_kw = heat("last", 300, 60, min(2, budget_kw), tap_kw / 2)
        metered_kw = {
            "boilers": last_kw + heat("first", 300, 60, min(2, budget_kw - last_kw), tap_kw / 2),
            "solar_tank": heat("solar_tank", 400, told["water_heater.solar_tank"], 3, tap_kw),
            "buffer": heat("buffer", 1000, told["number.buffer"], 8, load_kw) / 3,
            "borehole": load_kw / 4 * told["switch.compressor"],
        }
        self.brine_c += (0.02 * (6 - self.brine_c) - 0.06 * metered_kw["borehole"]) * hours
        others_kw = heat("cylinder", 200, told["water_heater.cylinder"], 2, tap_kw)
        others_kw += 0.69 * told["number.charger"] * (plugged and told["switch.charger"])
        for name, power_kw in metered_kw.items():
            show(f"sensor.{name}_power", round(1000 * power_kw), "W")
        for name in ("cylinder", "solar_tank"):
            self.fakes[f"water_heater.{name}"].set(current_temperature=round(self.lumps_c[name], 1))
        for name, lump_c in self.lumps_c.items():
            show(f"sensor.{name}{'_boiler' * (name in ('first', 'last'))}", round(lump_c, 1), "°C")
        show("sensor.brine", round(self.brine_c, 2), "°C")
        show("binary_sensor.plug", "on" if plugged else "off")
        grid_w = float(self.home.hass.states.get(GRID).state)
        show(GRID, round(grid_w + 1000 * (sum(metered_kw.values()) + others_kw)), "W")

    def _watch(self, now):
        """The house's own rules are for ticks of five minutes."""


async def test_live_and_store(hass, home, hass_storage):
    home.prices(price_at)
    house = await (await FullHouse(home).build()).move_in()
    await home.options(extras=["peak"], peak_preset="in_steps", peak_steps=STEPS)
    devices = house.devices | {
        name: await home.add(kind, name=name, **answers) for name, (kind, answers) in ADDED.items()
    }

    async def choose(action, key, device=None, **data):
        await home.act(action, entity_id=home.entity_id(key, devices.get(device)), **data)

    await choose("number.set_value", "thrift", value=70)
    await choose("number.set_value", "energy_to_charge", "Car", value=12)
    await choose("time.set_value", "ready_by", "Car", time="06:30:00")
    for hours in (18, 24, 24):
        await house.live(QUARTER, hours=hours)
        home.prices(price_at, hours=96)
        await choose("switch.turn_on", "armed", "Dishwasher")
    noon = dt_util.start_of_local_day() + timedelta(hours=36)
    rows = [{"start": noon + timedelta(hours=n), "value": -0.05 - n / 100} for n in range(2)]
    await home.act("set_forecast", forecast="import_price", values=rows)
    await home.act("pause", devices["Cylinder"], duration={"hours": 5})
    await home.act("boost", devices["Solar tank"], duration={"hours": 3})
    await choose("switch.turn_off", "control", "Boilers")
    await house.live(QUARTER, hours=1)
    await home.act("learn")
    await home.runtime.solver.memory.async_save()

    entry, ours = home.entry.as_dict(), entities(home)
    stored = {
        "time": dt_util.utcnow(),
        "outdoor_c": house.outdoor_c,
        "sensors": {
            state.entity_id: [state.state, state.attributes.get("unit_of_measurement")]
            for state in hass.states.async_all(["sensor", "binary_sensor"])
            if state.entity_id not in {*ours, "sensor.price"}
        },
        "steered": {
            entity_id: [fake.shown, {"current_temperature": c} if c else {}]
            for entity_id, fake in house.fakes.items()
            for c in [getattr(fake, "current_temperature", None)]
        },
        "entry": {
            key: entry[key]
            for key in ("entry_id", "title", "version", "minor_version", "data", "options")
        }
        | {"subentries_data": entry["subentries"]},
        "stores": {key: store for key, store in hass_storage.items() if key.startswith("hemopt.")},
        "entities": ours,
    }
    pins.write("home", json.loads(json_bytes(stored)))
    diagnostics = await async_get_config_entry_diagnostics(hass, home.entry)
    pins.DIAGNOSTICS.write_bytes(gzip.compress(json_bytes({"data": diagnostics})))
