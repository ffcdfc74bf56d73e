"""What the house's meters measure."""

from collections.abc import Callable
from dataclasses import dataclass

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import PERCENTAGE, UnitOfEnergy, UnitOfPower

from .house import BATTERY_KWH, House


@dataclass(frozen=True, kw_only=True)
class Meter(SensorEntityDescription):
    """One sensor of a device. Its key is its name."""

    device: str
    read: Callable[[House], float]


def meters(house: House) -> list[Meter]:
    """Every meter. Power signs are the Energy dashboard's: positive supplies the home."""
    one_way = [*house.rooms, "Water heater", "Solar"]
    return [
        *(_power(device, device) for device in one_way),
        *(_energy(device, "Energy", device) for device in one_way),
        _power("Grid", "Import", against="Export"),
        *(_energy("Grid", meter, meter) for meter in ("Import", "Export")),
        _power("Battery", "Discharged", against="Charged"),
        *(_energy("Battery", meter, meter) for meter in ("Charged", "Discharged")),
        Meter(
            device="Battery",
            key="Charge",
            device_class=SensorDeviceClass.BATTERY,
            native_unit_of_measurement=PERCENTAGE,
            state_class=SensorStateClass.MEASUREMENT,
            read=lambda house: round(100 * house.battery.charge_kwh / BATTERY_KWH, 1),
        ),
    ]


def _power(device: str, meter: str, against: str = "") -> Meter:
    return Meter(
        device=device,
        key="Power",
        device_class=SensorDeviceClass.POWER,
        native_unit_of_measurement=UnitOfPower.WATT,
        state_class=SensorStateClass.MEASUREMENT,
        read=lambda house: round(1000 * (house.power_kw[meter] - house.power_kw.get(against, 0))),
    )


def _energy(device: str, name: str, meter: str) -> Meter:
    return Meter(
        device=device,
        key=name,
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        state_class=SensorStateClass.TOTAL_INCREASING,
        read=lambda house: round(house.energy_kwh[meter], 3),
    )
