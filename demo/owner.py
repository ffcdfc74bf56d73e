"""What the home's owner does, through the same flows as in the browser."""

from .client import Client, wait_for

ROOMS = {"living_room": "Living room", "bedroom": "Bedroom", "bathroom": "Bathroom"}
PRICE = "sensor.electricity_price"
PRICE_SPIKE = "select.electricity_price_spike"
WEATHER = "weather.simulated_weather"
RELAY = "switch.water_heater"
BATTERY_MODE = "select.battery_mode"
EXPORT_PRICE = 0.08
THRIFT = "number.hemopt_comfort_to_savings"
MODE, STATUS = "select.hemopt_mode", "sensor.hemopt_status"


def move_in(client: Client) -> None:
    """Add the simulated devices, and fill in the Energy dashboard."""
    client.add_entry("simulated_home", {})
    grid = {
        "type": "grid",
        "stat_energy_from": "sensor.grid_import",
        "stat_energy_to": "sensor.grid_export",
        "stat_rate": "sensor.grid_power",
        "entity_energy_price": PRICE,
        "number_energy_price_export": EXPORT_PRICE,
        "cost_adjustment_day": 0,
    }
    solar = {
        "type": "solar",
        "stat_energy_from": "sensor.solar_energy",
        "stat_rate": "sensor.solar_power",
    }
    battery = {
        "type": "battery",
        "stat_energy_from": "sensor.battery_discharged",
        "stat_energy_to": "sensor.battery_charged",
        "stat_rate": "sensor.battery_power",
        "stat_soc": "sensor.battery_charge",
    }
    consumers = [
        {"stat_consumption": f"sensor.{device}_energy", "stat_rate": f"sensor.{device}_power"}
        for device in (*ROOMS, "water_heater")
    ]
    client.command(
        "energy/save_prefs", energy_sources=[grid, solar, battery], device_consumption=consumers
    )


def set_up_hemopt(client: Client) -> None:
    """Go through the guided set-up, which finds everything, and hand over control."""
    client.add_entry("hemopt", {"export_price": EXPORT_PRICE, "tank_size": "large"})
    wait_for("the first plan", lambda: client.state(STATUS)["state"] == "observing")
    client.act("select.select_option", entity_id=MODE, option="control")
