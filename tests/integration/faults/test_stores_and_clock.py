import json
from datetime import timedelta

import pytest

from tests.integration.harness.home import cheap_nights

pytestmark = pytest.mark.faults


@pytest.mark.parametrize("jump", [timedelta(hours=5), timedelta(days=400), timedelta(hours=-3)])
async def test_the_clock_jumps(home, house, watch, jump):
    await house.live(minutes=60)
    rows = watch.logged_rows()
    home.freezer.tick(jump)
    home.prices(cheap_nights)
    house.restart_watch()
    await home.replan()
    await watch.recovers(complaints=0, minutes=240 if jump < timedelta(0) else 20)
    assert watch.logged_rows() >= rows


@pytest.mark.parametrize(
    ("key", "damage"),
    [
        ("memory", {"version": 99}),
        ("memory", {"data": {"memory": '{"version": 1, "history": {"ste'}}),
        ("memory", {"data": {"memory": json.dumps({"version": 2})}}),
        ("steering", {"version": 99}),
        ("steering", {"data": {"holds": {"room": "?"}}}),
        ("restore", {"data": {"claims": [{"rest": {"type": "Unheard"}}]}}),
        ("forecasts", {"data": {"price": {"starts": [1]}}}),
    ],
    ids=str,
)
async def test_an_unusable_store_is_kept_aside(
    hass, home, house, hass_storage, tmp_path, key, damage
):
    await home.close()
    name = f"hemopt.{key}"
    hass_storage[name] = {"key": name, "version": 1, "minor_version": 1, "data": {}} | damage
    hass.config.config_dir = str(tmp_path)
    (tmp_path / ".storage").mkdir()
    (tmp_path / ".storage" / name).write_text(written := json.dumps(hass_storage[name]))

    await hass.config_entries.async_setup(home.entry.entry_id)
    await house.live(minutes=15)

    [kept] = (tmp_path / ".storage").glob(f"{name}.kept-*")
    assert kept.read_text() == written
    assert home.problems == {"store_set_aside": {"path": str(kept)}}
    assert home.state("status") == ("observing" if key == "steering" else "controlling")
