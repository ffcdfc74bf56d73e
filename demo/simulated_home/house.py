"""The physics of the house and its devices, each with its own thermostat or inverter."""

from collections import defaultdict
from datetime import datetime

import numpy as np
from pydantic import BaseModel, Field

from custom_components.hemopt.hemopt_core.thermal import WATER_KWH_PER_L_K, Network

from .world import Conditions

PANELS_KWP = 6.0
TANK_L, TANK_KW, TANK_C, TANK_DEAD_BAND_K, TANK_LOSS_KW_PER_K = 200, 2.0, 70, 5, 0.0015
CELLAR_C = 15
BATTERY_KWH, BATTERY_KW, BATTERY_EFFICIENCY, BATTERY_FLOOR_KWH = 10.0, 5.0, 0.95, 0.5
BATTERY_MODES = ["Self-consumption", "Hold", "Charge", "Discharge"]


class Room(BaseModel):
    """Air and furniture, warmed by a panel heater and joined to the mass of walls and floor."""

    area_m2: float
    heater_kw: float
    setpoint_c: float = 21
    enabled: bool = True
    air_c: float = 21
    mass_c: float = 21
    heating: bool = False

    def advance(self, hours: float, outside: Conditions) -> float:
        """Let time pass, and return the heater's power in kW."""
        switch_at_c = self.setpoint_c + (0.2 if self.heating else -0.2)
        self.heating = self.enabled and self.air_c < switch_at_c
        power_kw = self.heater_kw * self.heating
        area = self.area_m2
        network = Network.of([0.012 * area, 0.05 * area], [0.0013 * area, 0], [(0, 1, 0.01 * area)])
        gains_kw = area * (0.003 + 0.00004 * outside.irradiance_w_m2)
        heat_kw = network.loss_kw_per_k * outside.outdoor_c + np.array([power_kw + gains_kw, 0])
        carried, gained = network.discretise(hours)
        self.air_c, self.mass_c = (carried @ [self.air_c, self.mass_c] + gained @ heat_kw).tolist()
        return power_kw


class Tank(BaseModel):
    """A water heater whose thermostat sits behind a relay."""

    relay_on: bool = True
    water_c: float = TANK_C - 1
    calling: bool = True

    def advance(self, hours: float, outside: Conditions) -> float:
        """Let time pass, and return the element's power in kW."""
        self.calling = self.water_c < TANK_C - (0 if self.calling else TANK_DEAD_BAND_K)
        power_kw = TANK_KW * (self.calling and self.relay_on)
        net_kw = power_kw - outside.hot_water_kw - TANK_LOSS_KW_PER_K * (self.water_c - CELLAR_C)
        self.water_c = max(CELLAR_C, self.water_c + net_kw * hours / (TANK_L * WATER_KWH_PER_L_K))
        return power_kw


class Battery(BaseModel):
    """A battery whose inverter takes a mode and, to charge or discharge, a power."""

    mode: str = BATTERY_MODES[0]
    forced_kw: float = 0
    charge_kwh: float = 6

    def advance(self, hours: float, surplus_kw: float) -> float:
        """Let time pass, and return the power in kW; positive charges."""
        wanted = (surplus_kw, 0, self.forced_kw, -self.forced_kw)[BATTERY_MODES.index(self.mode)]
        room_kw = (BATTERY_KWH - self.charge_kwh) / BATTERY_EFFICIENCY / hours
        stock_kw = (self.charge_kwh - BATTERY_FLOOR_KWH) * BATTERY_EFFICIENCY / hours
        power_kw = max(-BATTERY_KW, -stock_kw, min(wanted, BATTERY_KW, room_kw))
        self.charge_kwh += hours * min(power_kw * BATTERY_EFFICIENCY, power_kw / BATTERY_EFFICIENCY)
        return power_kw


class House(BaseModel):
    """The whole state of the simulation."""

    time: datetime
    price_spike: datetime | None
    rooms: dict[str, Room] = {
        "Living room": Room(area_m2=45, heater_kw=3.0),
        "Bedroom": Room(area_m2=18, heater_kw=1.2),
        "Bathroom": Room(area_m2=10, heater_kw=0.8),
    }
    tank: Tank = Tank()
    battery: Battery = Battery()
    power_kw: dict[str, float] = {}
    """By meter, each of which counts in one direction."""
    energy_kwh: defaultdict[str, float] = Field(default_factory=lambda: defaultdict(float))

    def advance(self, until: datetime, outside: Conditions) -> None:
        """Let a short time pass, in which no thermostat switches."""
        hours = (until - self.time).total_seconds() / 3600
        loads = {name: room.advance(hours, outside) for name, room in self.rooms.items()}
        loads["Water heater"] = self.tank.advance(hours, outside)
        solar_kw = PANELS_KWP * outside.panel_kw_per_kwp
        surplus_kw = solar_kw - sum(loads.values()) - outside.household_kw
        battery_kw = self.battery.advance(hours, surplus_kw)
        grid_kw = battery_kw - surplus_kw
        self.power_kw = loads | {
            "Solar": solar_kw,
            "Charged": max(battery_kw, 0),
            "Discharged": max(-battery_kw, 0),
            "Import": max(grid_kw, 0),
            "Export": max(-grid_kw, 0),
        }
        for meter, power_kw in self.power_kw.items():
            self.energy_kwh[meter] += power_kw * hours
        self.time = until
