from datetime import timedelta

import pytest
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from tests.integration.harness.battery import CHARGE, add_battery
from tests.integration.harness.flows import Refused
from tests.integration.harness.home import GRID, PRICE, cheap_nights

HOUR = timedelta(hours=1)


@pytest.fixture
async def fix(hass, home):
    """Open the fix of the one repair issue, and submit some answers in turn."""
    await async_setup_component(hass, "repairs", {})

    async def submit(*pages):
        [issue] = [each for each in ir.async_get(hass).issues.values() if each.is_fixable]
        flows = repairs_flow_manager(hass)
        steps = [await flows.async_init("hemopt", data={"issue_id": issue.issue_id})]
        steps += [await flows.async_configure(steps[0]["flow_id"], page) for page in pages]
        await home.settle()
        return steps

    return submit


async def test_a_sensor_that_is_gone_is_replaced(hass, home, fix):
    battery = await add_battery(home)
    hass.states.async_remove(battery.charge)
    await home.advance(minutes=45)

    new = home.sensor("sensor.new_charge", 20, "%")
    first, refused, _ = await fix({"entity_id": GRID}, {"entity_id": new})

    assert battery.charge in first["description_placeholders"]["reason"]
    assert "measured in W" in refused["description_placeholders"]["refusal"]
    assert (battery.device.data["charge_sensor"], home.problems) == (new, {})
    assert home.state("status", battery.device) == "controlling"


async def test_fixing_one_repair_leaves_the_others(hass, home, fix):
    charges = [(await add_battery(home, name)).charge for name in ("cellar", "garage")]
    for entity_id in charges:
        hass.states.async_remove(entity_id)
    await home.advance(minutes=45)

    flows = repairs_flow_manager(hass)
    step = await flows.async_init("hemopt", data={"issue_id": f"entity_gone_{charges[0]}"})
    await flows.async_configure(step["flow_id"], {"entity_id": home.sensor("sensor.new", 20, "%")})
    await home.advance(minutes=1)

    left = [issue_id for domain, issue_id in ir.async_get(hass).issues if domain == "hemopt"]
    assert left == [f"entity_gone_{charges[1]}"]


async def test_a_disabled_entity_is_called_so_at_once_by_its_name(hass, home):
    battery = await add_battery(home, percent=100)
    registry, entity_id = er.async_get(hass), battery.power.entity_id
    registry.async_update_entity(entity_id, disabled_by=er.RegistryEntryDisabler.USER)
    await home.settle()
    assert home.problems["entity_disabled"]["name"] == "Battery power"

    await home.advance(minutes=45)
    assert "entity_gone" not in home.problems
    with pytest.raises(Refused, match=r"Battery power \(number.battery_power\) is disabled"):
        await home.reconfigure(battery.device)

    registry.async_update_entity(entity_id, disabled_by=None)
    await home.settle()
    assert "entity_disabled" not in home.problems


async def test_a_stale_price_source_is_replaced(hass, home, fix):
    rows = hass.states.get(PRICE).attributes["prices"]
    home.prices(cheap_nights, hours=1)
    await home.set_up()
    await home.advance(hours=2)

    new = home.sensor("sensor.new_price", 0.1, "EUR/kWh", prices=rows)
    _, refused, _ = await fix({"entity_id": GRID}, {"entity_id": new})

    assert refused["errors"]
    assert (home.state("status"), home.problems) == ("controlling", {})


async def test_a_control_is_replaced_only_by_a_free_one(hass, home, fix):
    battery, other = await add_battery(home), await add_battery(home, "other")
    await battery.power.async_remove(force_remove=True)
    await home.advance(minutes=45)
    watts = {"native_max_value": 5000, "native_unit_of_measurement": "W"}
    new = await home.fake("number.new", 0, **watts)

    _, refused, _ = await fix({"entity_id": other.power.entity_id}, {"entity_id": new.entity_id})

    assert "already controlled" in refused["description_placeholders"]["refusal"]
    assert (battery.mode.shown, new.shown) == (CHARGE, 2000)


async def test_a_device_that_ignores_commands_is_no_longer_controlled(home, fix):
    battery = await add_battery(home)
    await home.set_mode("observe")
    await home.advance(minutes=15)
    battery.mode.behaviour = "ignore"
    await home.set_mode("control")
    await home.advance(hours=1)

    await fix({})
    await home.advance(minutes=5)

    assert (home.state("control", battery.device), home.problems) == ("off", {})


async def test_a_select_with_other_options_is_not_put_in_unasked(home, fix):
    battery = await add_battery(home)
    await battery.mode.async_remove(force_remove=True)
    await home.advance(minutes=45)
    other = await home.fake("select.other", "Auto", options=["Auto", "Standby", CHARGE])

    _, refused = await fix({"entity_id": other.entity_id})

    assert "needs other answers" in refused["description_placeholders"]["refusal"]
    assert other.told == []


async def test_prices_that_include_vat_do_not_inherit_the_vat_of_others(home, fix):
    home.prices(lambda _: 0.2, hours=1)
    await home.set_up(vat_percent=25)
    await home.advance(hours=2)
    starts = [dt_util.start_of_local_day() + n * HOUR for n in range(48)]
    rates = [{"start": start, "end": start + HOUR, "value_inc_vat": 0.25} for start in starts]
    home.sensor("event.octopus_energy_electricity_a_b_current_day_rates", "x", rates=rates)
    new = home.sensor("sensor.octopus_energy_electricity_a_b_current_rate", 0.25, "GBP/kWh")

    _, refused = await fix({"entity_id": new})

    assert "needs other answers" in refused["description_placeholders"]["refusal"]


async def test_an_ignored_issue_stays_ignored_until_the_home_is_removed(hass, home):
    hass.states.async_remove((await add_battery(home)).charge)
    await home.advance(minutes=45)
    [key] = [key for key in ir.async_get(hass).issues if key[0] == "hemopt"]
    ir.async_ignore_issue(hass, *key, True)

    await home.reload()
    await home.advance(minutes=45)
    assert ir.async_get(hass).issues[key].dismissed_version

    await hass.config_entries.async_remove(home.entry.entry_id)
    assert key not in ir.async_get(hass).issues


async def test_an_ignored_issue_that_was_solved_in_a_reload_is_told_when_it_returns(hass, home):
    battery = await add_battery(home)
    hass.states.async_remove(battery.charge)
    await home.advance(minutes=45)
    [key] = [key for key in ir.async_get(hass).issues if key[0] == "hemopt"]
    ir.async_ignore_issue(hass, *key, True)

    await home.reload()
    home.sensor(battery.charge, 50, "%")
    await home.advance(minutes=45)
    hass.states.async_remove(battery.charge)
    await home.advance(minutes=45)

    assert not ir.async_get(hass).issues[key].dismissed_version


async def test_the_notice_of_a_damaged_file_stays(hass, home, hass_storage):
    hass_storage["hemopt.steering"] = {"version": 99, "key": "hemopt.steering", "data": {}}
    await home.set_up()
    await home.advance(hours=1)
    assert list(home.problems) == ["store_set_aside"]


async def test_prices_in_another_currency_are_refused_or_told_of(hass, home):
    await home.set_up()
    await hass.config.async_update(currency="SEK")
    await home.advance(minutes=15)
    assert list(home.problems) == ["other_currency"]
    with pytest.raises(Refused, match="in EUR, but Home Assistant's currency is SEK"):
        await home.options(fee_per_kwh=0.8)

    await hass.config.async_update(currency="EUR")
    await home.advance(minutes=15)
    assert home.problems == {}


async def test_a_stuck_device_is_let_go_also_across_a_reload_and_then_said_to_be_stuck(
    hass, home, fix
):
    battery = await add_battery(home)
    battery.mode.behaviour = "ignore"
    home.sensor(battery.charge, 100, "%")
    await home.advance(minutes=40, every=timedelta(minutes=2))
    [issue] = [each for each in ir.async_get(hass).issues.values() if each.is_fixable]
    dialog = await repairs_flow_manager(hass).async_init(
        "hemopt", data={"issue_id": issue.issue_id}
    )

    await home.reload()
    await repairs_flow_manager(hass).async_configure(dialog["flow_id"], {})
    await home.advance(minutes=40, every=timedelta(minutes=2))

    assert (home.state("control", battery.device), battery.mode.shown) == ("off", CHARGE)
    assert list(home.problems) == ["not_put_back"]
