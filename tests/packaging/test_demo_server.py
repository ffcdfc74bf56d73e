"""The demo's launcher and its simulated home, in real Home Assistant."""

import psutil
import pytest

from demo import owner
from demo.client import DemoError
from demo.launch import launch
from demo.log import complaints


def test_the_home_obeys_stays_on_loopback_and_outlives_a_crash(socket_enabled):
    with launch(with_hemopt=False) as server:
        client = server.client
        assert client.state("sensor.water_heater_power")["state"] == "2000"
        client.act("switch.turn_off", entity_id=owner.RELAY)
        client.act("climate.set_temperature", entity_id="climate.bedroom", temperature=25)
        with pytest.raises(DemoError, match="99"):
            client.act("climate.set_temperature", entity_id="climate.bedroom", temperature=99)
        sockets = psutil.Process(server.pid).net_connections()
        assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}

        server.kill()
        server.start()

        assert client.state("sensor.water_heater_power")["state"] == "0"
        assert client.state("sensor.bedroom_power")["state"] == "1200"
        assert complaints(server.log) == []
    assert not psutil.pid_exists(server.pid)
