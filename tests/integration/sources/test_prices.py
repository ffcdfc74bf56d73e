"""Prices in attributes: units, neighbouring entities, and errors."""

import pytest

from custom_components.hemopt.sources.prices import async_find_price_entities, async_read_prices
from tests.integration.sources.fakes import Integration, assert_slots, fault_of, load, set_state

METER = "octopus_energy_electricity_00A0000000"


def rows(*prices, first_hour=0, key="price"):
    return [
        {"start": f"2026-12-21T{hour:02}:00:00+00:00", key: price}
        for hour, price in enumerate(prices, first_hour)
    ]


async def values(hass, entity_id, **options):
    return list((await async_read_prices(hass, entity_id, **options)).series.values)


@pytest.mark.parametrize(
    ("unit", "per_kwh", "currency"),
    [
        ("EUR/kWh", 25, "EUR"),
        ("€/MWh", 0.025, "EUR"),
        ("SEK/Wh", 25_000, "SEK"),
        ("ct/kWh", 0.25, None),
        ("Øre/kWh", 0.25, None),
        ("ORE/kWh", 0.25, None),
        ("p/kWh", 0.25, "GBP"),
        ("GBp/kWh", 0.25, None),
        ("$ / kWh", 25, None),
        ("EUR per MWh", 0.025, "EUR"),
        ("cents per kWh", 0.25, None),
        ("Eurocents/kWh", 0.25, None),
        ("€-cent/kWh", 0.25, None),
        ("ct€/kWh", 0.25, None),
        (None, 25, None),
    ],
)
async def test_a_plain_list_is_converted_by_its_unit(hass, unit, per_kwh, currency):
    hass.states.async_set("sensor.mine", "1", {"list": rows(25), "unit_of_measurement": unit})
    prices = await async_read_prices(hass, "sensor.mine")
    assert (prices.series.values[0], prices.currency) == (pytest.approx(per_kwh), currency)


@pytest.mark.parametrize("unit", ["€/m³", "gCO2eq/kWh", "g / kWh", "kW", "MWh", "°C", "%"])
async def test_a_list_of_something_else_is_not_taken_for_prices(hass, unit):
    hass.states.async_set("sensor.mine", "1", {"list": rows(25), "unit_of_measurement": unit})
    fault = await fault_of(async_read_prices(hass, "sensor.mine"))
    assert (fault.translation_key, fault.translation_placeholders["unit"]) == ("not_a_price", unit)
    assert await async_find_price_entities(hass) == []


async def test_plain_days_are_joined_and_export_is_kept_apart(hass):
    lists = {"export": rows(7, 8), "today": rows(1, 2), "tomorrow": rows(3, 4, first_hour=2)}
    hass.states.async_set("sensor.mine", "1", lists | {"guess": rows(9, 9, 9, 9, 5)})
    assert await values(hass, "sensor.mine") == [1, 2, 3, 4, 5]
    assert await values(hass, "sensor.mine", export=True) == [7, 8]


async def test_an_unknown_shape_gets_an_error_that_lists_what_was_found(hass):
    attributes = {"slots": [{"when": "noon", "dkk": 1}] * 2, "today": [1.0, 2.0], "area": "DK1"}
    hass.states.async_set("sensor.odd", "1", attributes)
    fault = await fault_of(async_read_prices(hass, "sensor.odd"))
    assert fault.translation_key == "unknown_shape"
    assert fault.translation_placeholders == {
        "entity_id": "sensor.odd",
        "found": "slots (2 x [when, dkk]), today (2 x [float]), area",
    }


async def test_missing_and_unavailable_entities_are_told_apart(hass):
    down = Integration(hass, "nordpool").entity("nordpool_kwh_no1", state="unavailable")
    assert (await fault_of(async_read_prices(hass, down))).translation_key == "source_unavailable"
    gone = await fault_of(async_read_prices(hass, "sensor.gone"))
    assert gone.translation_key == "source_missing"


async def test_a_null_price_is_a_hole(hass):
    hass.states.async_set("sensor.spot", "1", {"raw_today": rows(1, None, 0, key="value")})
    series = (await async_read_prices(hass, "sensor.spot")).series
    assert [(start.hour, end.hour) for start, end, _ in series.slots()] == [(0, 1), (2, 3)]


async def test_entsoe_is_read_from_its_average_sensor_whichever_is_picked(hass):
    sample, entsoe = load("entsoe_mwh_negative_unpublished"), Integration(hass, "entsoe")
    picked = entsoe.entity("percentage_of_max", {"unit_of_measurement": "%"})
    entsoe.entity("avg_price", sample["payload"]["attributes"])
    assert_slots((await async_read_prices(hass, picked)).series, sample["expected"])


async def test_octopus_joins_the_days_of_one_meter_and_finds_its_export_meter(hass):
    octopus = Integration(hass, "octopus_energy")
    picked = octopus.entity(f"{METER}_100_current_rate")
    for name, prices, first_hour in [
        ("100_next_day", (9, 3), 1),
        ("100_current_day", (1, 2), 0),
        ("200_export_current_day", (7, 8), 0),
    ]:
        rates = rows(*prices, first_hour=first_hour, key="value_inc_vat")
        octopus.entity(f"{METER}_{name}_rates", {"rates": rates}, kind="event")
    assert await values(hass, picked) == [1, 2, 3]
    assert await values(hass, picked, export=True) == [7, 8]


async def test_amber_adds_the_running_interval_of_the_right_channel(hass):
    amber = Integration(hass, "amberelectric")
    amber.action("get_forecasts", load("amberelectric")["payload"])
    running = {"duration": 5, "end_time": "2026-12-21T02:05:00+00:00"}
    picked = amber.entity("site-current-general", running | {"per_kwh": 0.5})
    amber.entity("site-current-feed_in", running | {"per_kwh": -0.1})
    assert (await values(hass, picked))[:2] == [0.5, 0.18]
    assert (await values(hass, picked, export=True))[0] == -0.1
    assert amber.calls == [
        {"config_entry_id": amber.entry.entry_id, "channel_type": channel}
        for channel in ("general", "feed_in")
    ]


async def test_pvpc_of_yesterday_is_not_taken_for_today(hass, freezer):
    await hass.config.async_set_time_zone("Europe/Madrid")
    sample, pvpc = load("pvpc_hourly_pricing"), Integration(hass, "pvpc_hourly_pricing")
    freezer.move_to(sample["now"])
    picked = pvpc.entity("2.0TD", sample["payload"]["attributes"])
    pvpc.entity("2.0TD_INJECTION", {"price_00h": 0.04})
    freezer.move_to("2026-12-21T23:00:01Z")
    assert_slots((await async_read_prices(hass, picked)).series, sample["expected"])
    assert await values(hass, picked, export=True) == [0.04]


async def test_frank_tells_its_contents_and_may_hold_only_a_message(hass):
    frank = Integration(hass, "frank_energie")
    all_in = frank.entity("id.elec_markup", load("frank_energie")["payload"]["attributes"])
    waiting = frank.entity("id.elec_market", {"prices": [{"message": "No data"}]})
    assert (await async_read_prices(hass, all_in)).includes_fees is True
    assert (await fault_of(async_read_prices(hass, waiting))).translation_key == "no_prices_yet"


async def test_suppliers_are_suggested_before_exchanges_and_plain_lists(hass):
    plain = {"list": rows(1), "unit_of_measurement": "€/kWh"}
    hass.states.async_set("sensor.a_template", "1", plain)
    Integration(hass, "hemopt").entity("current_price", plain)
    nordpool = Integration(hass, "nordpool")
    nordpool.action("get_prices_for_date", {})
    nordpool.entity("NO1-lowest_price")
    spot = nordpool.entity("NO1-current_price")
    set_state(hass, load("octopus_energy_export")["payload"])
    supplier = set_state(hass, load("octopus_energy")["payload"])
    assert await async_find_price_entities(hass) == [supplier, spot, "sensor.a_template"]
    assert nordpool.calls == []


@pytest.mark.parametrize(
    ("domain", "attributes"),
    [
        ("entsoe", {"prices_today": [{"time": "2026-12-21T00:00Z", "price": 0.1}]}),
        ("epex_spot", {"data": [{"start_time": "2026-12-21T00:00Z", "price_per_kwh": 0.1}]}),
        ("frank_energie", {"prices": [{"from": "2026-12-21T00:00Z", "till": "", "price": 0.1}]}),
    ],
)
async def test_of_a_suppliers_sensors_only_the_one_with_prices_is_offered(hass, domain, attributes):
    supplier = Integration(hass, domain)
    rank = supplier.entity("rank")
    assert (await fault_of(async_read_prices(hass, rank))).translation_key == "unknown_shape"
    listed = supplier.entity("prices", attributes | {"unit_of_measurement": "€/kWh"})
    assert await async_find_price_entities(hass) == [listed]
