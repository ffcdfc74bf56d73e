from tests.integration.harness.battery import CHARGE, SELF, add_battery


async def test_it_charges_while_power_is_cheap(home):
    battery = await add_battery(home)

    assert battery.power.told == [2000]
    assert battery.mode.told == [CHARGE]
    assert home.state("status", battery.device) == "controlling"
    assert home.state("battery_command", battery.device) == "charge"
    assert "17:00" in home.state("reason", battery.device)

    await home.advance(hours=1)
    assert battery.mode.told == [CHARGE]

    await home.set_mode("observe")
    assert battery.mode.told == [CHARGE, SELF]
    assert battery.power.told == [2000, 0]


async def test_in_the_child_process(home, child_process):
    battery = await add_battery(home)
    assert battery.mode.told == [CHARGE]
