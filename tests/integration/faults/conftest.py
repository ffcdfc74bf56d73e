import json

import pytest

from tests.integration.harness.battery import SELF
from tests.integration.harness.home import cheap_nights


class Watch:
    """What every fault must leave: all that was logged, one complaint, and a running home.

    The house itself checks setpoints, blocks and the battery's mode at every tick.
    """

    def __init__(self, home, house, caplog):
        self._home, self._house, self._caplog = home, house, caplog
        self._rows = self.logged_rows()

    def logged_rows(self):
        return json.loads(self._home.runtime.solver.memory.text)["history"]["rows"]

    def complaints(self):
        records = self._caplog.get_records("call")
        return [r.getMessage() for r in records if "hemopt" in r.name and r.levelname != "INFO"]

    def has_let_go(self):
        house = self._house
        return (house.thermostat.shown, house.relay.shown, house.mode.shown) == (21, True, SELF)

    async def recovers(self, complaints=1, minutes=20):
        home, house, runtime = self._home, self._house, self._home.runtime
        await house.live(minutes=minutes)
        assert home.runtime is runtime
        assert (home.state("status"), home.problems) == ("controlling", {})
        statuses = {home.state("status", house.devices[n]) for n in ("room", "tank", "battery")}
        assert statuses == {"controlling"}
        assert self.logged_rows() > self._rows
        assert len(self.complaints()) == complaints, self.complaints()


@pytest.fixture
async def watch(home, house, caplog):
    """At 00:15, with an hour of cheap power left to warm the room and charge the battery in."""
    caplog.set_level("INFO")
    home.prices(lambda local: 0.05 if local.hour < 2 else 0.6 + cheap_nights(local))
    await house.live(minutes=15)
    return Watch(home, house, caplog)
