"""Prices that are not assumed, and tariffs that could never be planned with."""

import pytest

from tests.integration.harness.flows import Refused
from tests.integration.harness.home import PRICE
from tests.integration.tariff.test_forms import TEXTS, planned
from tests.integration.test_set_up import energy_dashboard

NIGHT = {"from": "22:00:00", "until": "06:00:00"}
FIXED = {"price_entity": None, "fixed_price": 0.3}
BY_TIME = FIXED | {"extras": ["time_of_use"]}


async def test_export_is_not_paid_the_import_price_unasked(home):
    await home.set_up(extras=["export"])
    assert planned(home, 18, "export_price") == 0


@pytest.mark.parametrize("given", ["number", "sensor", "forecast"])
async def test_the_export_price_is_the_energy_dashboards(hass, home, given):
    rows = [row | {"value": 8} for row in hass.states.get(PRICE).attributes["prices"]]
    export = home.sensor("sensor.export", 8, "ct/kWh", prices=rows if given == "forecast" else None)
    setting = {"entity_energy_price_export": export}
    if given == "number":
        setting = {"number_energy_price_export": 0.08}
    await energy_dashboard(hass, {"type": "grid", **setting})

    await home.set_up()

    assert planned(home, 18, "export_price") == pytest.approx(0.08)
    assert ("export_entity" in home.entry.options) == (given == "forecast")


@pytest.mark.parametrize(
    ("country", "answers"), [("SE", {}), ("NO", {}), ("US", {}), ("SE", {"peak_preset": "sweden"})]
)
async def test_no_companys_peak_fee_is_a_default(home, country, answers):
    home.hass.config.country = country
    with pytest.raises(Refused, match="needs an answer") as refused:
        await home.set_up(extras=["peak"], **answers)
    assert refused.value.field == "peak_price_per_kw"


@pytest.mark.parametrize(("latitude", "cap", "above"), [(69.6, 0.4, 0.77), (59.9, 0.5, 0.9625)])
async def test_northern_norway_pays_no_vat(home, latitude, cap, above):
    home.hass.config.currency, home.hass.config.latitude = "NOK", latitude
    home.prices(lambda local: 2.0)
    await home.set_up(extras=["price_cap"])
    assert planned(home, 0) == cap
    await home.options(extras=["support"])
    assert home.entry.options["support_above"] == above


@pytest.mark.parametrize(
    ("answers", "field", "words"),
    [
        ({"fee_per_kwh": -10000}, "fee_per_kwh", "from -1 to 10000 EUR/kWh"),
        ({"extras": ["price_cap"]}, "cap_price", "needs an answer"),
        (BY_TIME | {"periods": [NIGHT | {"amount": -10000}]}, "periods", "from -1 to"),
        (BY_TIME | {"periods": [NIGHT]}, "periods", "needs an answer"),
        (BY_TIME | {"periods": []}, "periods", "needs an answer"),
        (BY_TIME | {"fixed_price": None}, "fixed_price", "outside your periods"),
        ({"price_entity": None}, "fixed_price", "cannot plan without a price"),
        (FIXED | {"fixed_price": 32}, "fixed_price", "looks like cents. If it is, enter 0.32"),
        ({"export_price": 8}, "export_price", "enter 0.08"),
        (BY_TIME | {"periods": [NIGHT | {"amount": 12}]}, "periods", "enter 0.12"),
    ],
)
async def test_a_price_that_cannot_be_right_is_refused(home, answers, field, words):
    with pytest.raises(Refused, match=words) as refused:
        await home.set_up(**answers)
    assert refused.value.field == field


async def test_a_source_in_cents_is_asked_about_and_may_be_meant(home):
    home.prices(lambda local: 30)
    with pytest.raises(Refused, match="looks like cents") as refused:
        await home.set_up()
    assert (refused.value.form["step_id"], refused.value.field) == ("user", "price_entity")
    await home.set_up(high_price_is_right=True)
    assert planned(home, 0) == 30


async def test_an_automation_may_send_all_prices(hass, home):
    await home.set_up(price_entity=None, prices_by_action=True)
    rows = hass.states.get(PRICE).attributes["prices"]
    await home.act("set_forecast", forecast="import_price", values=rows)
    await home.replan()
    assert planned(home, 18) == 0.6


async def test_support_can_be_given_up_for_a_fixed_price(home):
    await home.set_up(extras=["support"], support_above=0.2)
    await home.options(**FIXED)
    assert planned(home, 18) == 0.3


async def test_a_weekdays_night_lasts_until_the_next_morning(home):
    await home.set_up(**BY_TIME, periods=[NIGHT | {"weekdays": ["tue"], "amount": 0.1}])
    assert [planned(home, hour) for hour in (3, 23, 27, 30)] == [0.3, 0.1, 0.1, 0.3]


@pytest.mark.parametrize("step", ["time_of_use", "peak"])
def test_the_rule_for_overlaps_is_in_the_pages_own_text(step):
    """The browser shows no help under a list of rows."""
    assert "overlap, the first" in TEXTS["config"]["step"][step]["description"]
