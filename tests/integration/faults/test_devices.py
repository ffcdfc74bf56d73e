import pytest

pytestmark = pytest.mark.faults


@pytest.mark.parametrize("behaviour", ["raise", "ignore"])
@pytest.mark.parametrize("device", ["thermostat", "relay", "mode"])
async def test_a_device_refuses_or_drops_commands(home, house, watch, device, behaviour):
    fake = getattr(house, device)
    if fake is house.relay:
        home.prices(lambda local: 0.9 if local.hour < 3 else 0.1)
    await home.act("pause")
    await house.live(minutes=5)
    fake.behaviour = behaviour
    await home.act("resume")
    while not home.problems:
        await house.live(minutes=15)
        assert watch.logged_rows() < 16

    assert home.problems == {"ignoring_commands": {"entity_id": fake.entity_id}}
    fake.behaviour = "obey"
    await watch.recovers(minutes=25)


async def test_a_thermostat_rounds_to_whole_degrees(home, house, watch):
    house.thermostat.rounds = round
    house.thermostat.log.clear()
    await watch.recovers(complaints=0, minutes=150)
    assert len(house.thermostat.told) < 4


async def test_every_device_answers_minutes_late(home, house, watch):
    fakes = house.thermostat, house.relay, house.mode, house.power
    for fake in fakes:
        fake.behaviour = "delay"
    for _ in range(30):
        await house.live(minutes=5)
        for fake in fakes:
            fake.deliver()
    for fake in fakes:
        fake.behaviour = "obey"
    await watch.recovers(complaints=0)


@pytest.mark.parametrize("device", ["thermostat", "relay", "mode"])
async def test_a_device_drops_off_the_network(home, house, watch, device):
    fake = getattr(house, device)
    fake.set(available=False)
    await house.live(minutes=45)
    assert home.problems["entity_unusable"]["entity_id"] == fake.entity_id
    fake.set(available=True)
    await watch.recovers()
