"""What the owner enters, and the prices that hemopt then plans with."""

import json
from pathlib import Path

import pytest
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
from probatio import to_field_list

from custom_components import hemopt
from custom_components.hemopt.flows import tariff
from custom_components.hemopt.sources.prices import Prices
from tests.integration.harness.battery import add_battery
from tests.integration.harness.flows import Refused
from tests.integration.harness.home import GRID, PRICE

TEXTS = json.loads((Path(hemopt.__file__).parent / "translations/en.json").read_text())
DAYTIME = {"from": "06:00:00", "until": "22:00:00", "weekdays": ["mon", "tue"]}


def planned(home, hour, prices="import_price"):
    return getattr(home.runtime.dispatcher.plan.decision, prices)[4 * hour]


def peak_of(home):
    return home.runtime.home.describe()["grid"]["peak"]


async def test_vat_fees_and_a_dearer_grid_fee_by_day(home):
    periods = [{"amount": 0.5, "months": ["7"]}, DAYTIME | {"amount": 0.2}]
    await home.set_up(vat_percent=25, fee_per_kwh=0.05, extras=["time_of_use"], periods=periods)

    assert float(home.state("price")) == pytest.approx(0.1 * 1.25 + 0.05)
    assert planned(home, 12) == pytest.approx(0.3 * 1.25 + 0.2)
    assert planned(home, 24 + 12) == pytest.approx(0.3 * 1.25 + 0.05)


async def test_two_rates_without_a_price_entity(home):
    night = {"from": "23:30:00", "until": "05:30:00", "amount": 0.07}
    await home.set_up(price_entity=None, fixed_price=0.3, extras=["time_of_use"], periods=[night])

    assert [planned(home, hour) for hour in (5, 6, 23, 24)] == [0.07, 0.3, 0.3, 0.07]


async def test_a_source_with_fees_and_vat_is_not_asked_for_them_again(home, monkeypatch):
    read = tariff.async_read_prices

    async def all_in(hass, entity_id, export):
        return Prices((await read(hass, entity_id)).series, "EUR", "Tibber", True, True)

    monkeypatch.setattr(tariff, "async_read_prices", all_in)
    await home.set_up(mode="observe")
    assert float(home.state("price")) == 0.1

    flows = home.hass.config_entries.options
    step = await flows.async_init(home.entry.entry_id)
    step = await flows.async_configure(step["flow_id"], {"price_entity": PRICE})
    assert step["step_id"] == "prices_with_fees"
    assert "vat_percent" not in step["data_schema"].schema


async def test_norways_schemes_come_with_their_figures(home):
    home.hass.config.currency = "NOK"
    home.prices(lambda local: 2.0)
    await home.set_up(vat_percent=25, extras=["support"])
    assert planned(home, 0) == pytest.approx(2.5 - 0.9 * (2.5 - 0.9625))

    await home.options(extras=["price_cap"])
    assert planned(home, 0) == 0.5


async def test_without_a_meter_no_monthly_limit_is_taken(home):
    home.hass.config.currency = "NOK"
    home.prices(lambda local: 2.0)
    await home.set_up(grid_meter=None, extras=["price_cap"])
    assert "monthly_kwh" not in home.entry.options


async def test_a_failing_export_source_does_not_stop_the_plan(home):
    rows = home.hass.states.get(PRICE).attributes["prices"]
    export = home.sensor("sensor.export", 0.1, "EUR/kWh", prices=rows)
    await home.set_up(
        price_entity=PRICE,
        export_price=0.04,
        extras=["export"],
        export_entity=export,
        export_fee=0.01,
    )
    assert planned(home, 18, "export_price") == pytest.approx(0.59)

    home.sensor(export, "unavailable")
    await home.reload()
    await home.advance(minutes=45)
    assert home.state("status") == "controlling"
    assert planned(home, 18, "export_price") == pytest.approx(0.03)
    assert export in home.problems["forecast_failing"]["reason"]


async def test_a_weight_on_co2_outweighs_a_cheap_but_dirty_hour(home):
    intensity = home.sensor("sensor.co2", 900, "gCO2eq/kWh")
    await home.set_up(extras=["co2"], co2_entity=intensity, co2_price_per_kg=1)
    battery = await add_battery(home)
    assert home.state("battery_command", battery.device) == "charge"

    midnight = dt_util.start_of_local_day()
    rows = [[midnight.replace(hour=hour), 900 if hour < 6 else 0] for hour in range(24)]
    await home.act("set_forecast", forecast="co2", values=rows)
    await home.replan()
    assert home.state("battery_command", battery.device) != "charge"
    assert planned(home, 0) == 0.1


async def test_a_preset_can_be_edited_and_another_brings_its_own_figures(home):
    await home.set_up(extras=["peak"], peak_preset="sweden", peak_price_per_kw=70)
    await home.options()
    sweden = peak_of(home)
    assert (sweden["price_per_kw"], sweden["highest_days"]) == (70, 3)
    assert sweden["windows"] == [{"hours": [6, 22], "weight": 1}, {"weight": 0.5}]

    await home.options(peak_preset="flanders")
    assert (peak_of(home)["interval_minutes"], peak_of(home)["windows"]) == (15, [])
    assert float(home.state("peak_fee")) == pytest.approx(2.5 * 3.53, abs=0.01)


@pytest.mark.parametrize(
    ("answers", "field", "words"),
    [
        ({"extras": ["price_cap", "support"]}, "extras", "Choose one"),
        ({"extras": ["peak"], "grid_meter": None}, "extras", "needs the main meter"),
        (
            {
                "extras": ["peak"],
                "peak_preset": "in_steps",
                "peak_steps": [{"from_kw": 5, "fee": 1}, {"from_kw": 0, "fee": 2}],
            },
            "peak_steps",
            "none may cost less",
        ),
        ({"extras": ["export"], "export_entity": GRID}, "export_entity", GRID),
    ],
)
async def test_a_wrong_answer_is_explained(home, answers, field, words):
    with pytest.raises(Refused, match=words) as refused:
        await home.set_up(**answers)
    assert refused.value.field == field


@pytest.mark.parametrize("preset", ["norway", "us_demand"])
async def test_every_page_can_be_sent_to_the_browser_and_has_its_labels(home, preset):
    extras = list(TEXTS["selector"]["extras"]["options"])
    for scheme in ("price_cap", "support"):
        answers = {
            "price_entity": PRICE,
            "grid_meter": GRID,
            "extras": [extra for extra in extras if extra != scheme],
            "peak_preset": preset,
            "peak_steps": [{"from_kw": 0, "fee": 1}],
        }
        async for page in tariff.async_tariff_pages(home.hass, answers):
            sent = to_field_list(
                page.schema(page.suggest({})), custom_serializer=cv.custom_serializer
            )
            names = {field["name"] for field in json.loads(json.dumps(sent))} - {"advanced"}
            assert names <= TEXTS["config"]["step"][page.step_id]["data"].keys()
