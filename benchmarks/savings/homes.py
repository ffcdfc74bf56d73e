"""Three homes in two price areas. No figure of a room's physics is told to the controller."""

from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from benchmarks.data import real_home, with_columns
from hemopt_core import Home
from hemopt_core.clock import hour_of_day
from hemopt_core.dataset import Dataset
from hemopt_core.series import Json

ZONE = ZoneInfo("Europe/Berlin")
TARIFFS: dict[str, Json] = {
    "de_lu": {"import_vat": 0.19, "import_fee_per_kwh": 0.18},
    "no2": {"import_vat": 0.25, "import_fee_per_kwh": 0.05},
}


def _room(name: str, area_m2: float, loss_kw_per_k: float, capacity: float, **more: object) -> Json:
    return {
        "name": name,
        "floor_area_m2": area_m2,
        "heat_loss_kw_per_k": loss_kw_per_k,
        "capacity_kwh_per_k": capacity,
        "min_c": "comfort_min_c",
        "max_c": 23.5,
    } | more


def _house(*rooms: Json) -> Json:
    weather = {"outdoor_c": "outdoor_c", "irradiance_w_m2": "ghi_w_m2"}
    return {"kind": "building", "name": "house", "room": rooms} | weather


_TANK = {"kind": "water_heater", "name": "tank", "draw_l": "draw_l"}
_BEDROOMS = _room("bedrooms", 45, 0.06, 3.0, heater_kw=2.5, thermostat="hysteresis")
_ROOF = {"kind": "solar", "name": "roof", "available_kw": "pv_kw", "curtailable": True}
_BATTERY = {"kind": "battery", "name": "battery", "capacity_kwh": 10, "min_kwh": 1}

DEVICES: dict[str, list[Json]] = {
    "direct_electric": [_house(_room("living", 70, 0.11, 6.0, heater_kw=4.5), _BEDROOMS), _TANK],
    "heat_pump": [
        _house(_room("house", 140, 0.19, 16.0, heater_kw=2.5, heat_pump=True, emitter="floor"))
    ],
    "all_devices": [
        _house(
            _room("living", 70, 0.11, 6.0, heater_kw=1.5, heat_pump=True, emitter="air"), _BEDROOMS
        ),
        _TANK,
        _ROOF,
        _BATTERY | {"charge_kw": 5, "discharge_kw": 5},
    ],
}


def dataset(
    name: str, area: str, start: datetime, end: datetime, scored_from: datetime | None = None
) -> Dataset:
    """Return a home, by default on its first day, with no history."""
    grid = {"import_price": "spot", "export_price": "spot", "base_load_kw": "load_kw"}
    home = Home.parse(
        {"time_zone": ZONE.key, "grid": grid | TARIFFS[area], "device": DEVICES[name]}
    )
    data = real_home(start, end, f"{area}_2024")
    hour = hour_of_day(data.times, ZONE)
    comfort_min_c = np.where((hour >= 6) & (hour < 23), 20.5, 18.5)
    return Dataset.of(home, with_columns(data, {"comfort_min_c": comfort_min_c}), scored_from, None)


def tank_alone(whole: Dataset, **changes: object) -> Dataset:
    """Return a home's water heater, with nothing else on the meter."""
    tanks = [each.changed(**changes) for each in whole.home.device if each.kind == "water_heater"]
    grid = whole.home.grid.changed(base_load_kw=0)
    return replace(whole, home=whole.home.changed(grid=grid, device=tanks))
