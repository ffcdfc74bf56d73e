"""A home that EMHASS can model too: rooms of one heat capacity, a battery, panels and a peak."""

from datetime import datetime, timedelta

from benchmarks.data import real_home
from hemopt_core import Home
from hemopt_core.dataset import Dataset
from hemopt_core.series import Json
from hemopt_core.simulation.experiment import Experiment

BAND_C = (20.0, 23.0)
ROOMS = [(3.0, 0.06, 3.0), (2.0, 0.04, 2.0), (1.5, 0.03, 1.5), (2.5, 0.035, 1.8)]
"""Each room's capacity in kWh/K, loss in kW/K and heater in kW."""
BATTERY_KWH, BATTERY_KW, PEAK_PRICE = 10.0, 5.0, 4.0
FEE_PER_KWH = 0.1
HISTORY, AHEAD = timedelta(days=14), timedelta(days=3)


def experiment(start: datetime, length: timedelta, rooms: int = 4, **planning: float) -> Experiment:
    """Return the home on real prices, weather and load, with two weeks of history."""
    data = real_home(start - HISTORY, start + length + AHEAD)
    home = Home.parse(_description(rooms, planning))
    return Experiment(Dataset.of(home, data, start, start + length))


def _description(rooms: int, planning: Json) -> Json:
    nodes, links = [], []
    for index in range(rooms):
        capacity, loss, heater_kw = ROOMS[index % len(ROOMS)]
        nodes.append(
            {"name": f"room{index}", "capacity_kwh_per_k": capacity, "heater_kw": heater_kw}
            | {"min_c": BAND_C[0], "max_c": BAND_C[1], "initial_c": BAND_C[0] + 1}
        )
        links.append({"between": [f"room{index}", "outdoors"], "kw_per_k": loss})
    house = {"kind": "building", "name": "house", "outdoor_c": "outdoor_c", "known_model": True}
    battery = {"kind": "battery", "name": "battery", "capacity_kwh": BATTERY_KWH}
    return {
        "time_zone": "Europe/Berlin",
        "planning": planning,
        "grid": {"import_price": "spot", "import_fee_per_kwh": FEE_PER_KWH, "export_price": "spot"}
        | {"base_load_kw": "load_kw", "peak": {"price_per_kw": PEAK_PRICE, "interval_minutes": 60}},
        "device": [
            house | {"node": nodes, "link": links},
            battery | {"charge_kw": BATTERY_KW, "discharge_kw": BATTERY_KW},
            {"kind": "solar", "name": "roof", "available_kw": "pv_kw", "curtailable": True},
        ],
    }
