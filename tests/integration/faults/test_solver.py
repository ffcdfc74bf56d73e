import asyncio
import os
import signal
import sys

import pytest

from custom_components.hemopt.control.solver import client
from tests.integration.harness.battery import CHARGE, add_battery

pytestmark = pytest.mark.faults


async def dies(line):
    raise ChildProcessError("it exited with code -11")


async def hangs(line):
    raise TimeoutError


async def lacks_its_solver(line):
    return b'{"error": "ImportError", "message": "No module named highspy"}'


async def babbles(line):
    return b"Segmentation fault"


async def has_a_bug(line):
    return b'{"error": "KeyError", "message": "KeyError(1)", "traceback": "..."}'


@pytest.mark.parametrize("fault", [dies, hangs, lacks_its_solver, babbles, has_a_bug])
async def test_the_last_plan_is_followed_while_it_holds_and_then_let_go(home, house, watch, fault):
    home.runtime.solver.process.fault = fault
    await house.live(hours=1)
    assert home.state("status") == "following_last_plan"
    assert (house.mode.shown, house.thermostat.shown > 21) == (CHARGE, True)
    assert list(home.problems) == ["planning_failed"]

    await house.live(minutes=65)
    assert (home.state("status"), watch.has_let_go()) == ("no_plan", True)

    home.runtime.solver.process.fault = None
    await watch.recovers(minutes=35)
    assert watch.logged_rows() >= 10


@pytest.mark.parametrize("way_out", ["reload", "unload", "removal", "shutdown"])
async def test_leaving_during_a_solve(hass, home, house, watch, way_out):
    solving = asyncio.Event()

    async def never_answers(line):
        solving.set()
        await asyncio.Event().wait()

    assert not watch.has_let_go()
    home.runtime.solver.process.fault = never_answers
    home.entry.async_create_background_task(hass, home.runtime.coordinator.async_plan(), "plan")
    await solving.wait()
    entries, entry_id = hass.config_entries, home.entry.entry_id
    ways = {"reload": entries.async_reload, "unload": entries.async_unload}
    ways |= {"removal": entries.async_remove, "shutdown": lambda _: hass.async_stop()}

    await ways[way_out](entry_id)

    assert watch.has_let_go()
    if way_out == "reload":
        await watch.recovers(complaints=0)


@pytest.mark.usefixtures("child_process")
async def test_the_real_worker_is_killed(home):
    battery = await add_battery(home)
    os.kill(killed := home.runtime.solver.process.pid, signal.SIGKILL)

    await home.advance(minutes=30)

    assert (home.state("status"), battery.mode.told) == ("controlling", [CHARGE])
    assert home.runtime.solver.process.pid not in (killed, None)


@pytest.mark.usefixtures("child_process")
async def test_the_real_worker_stops_answering(home, monkeypatch):
    await add_battery(home)
    os.kill(stopped := home.runtime.solver.process.pid, signal.SIGSTOP)
    with monkeypatch.context() as patch:
        patch.setattr(client, "TIMEOUT_S", 0)
        await home.advance(minutes=15)
    assert list(home.problems) == ["planning_failed"]
    with pytest.raises(ProcessLookupError):
        os.kill(stopped, 0)

    await home.advance(minutes=15)
    assert (home.state("status"), home.problems) == ("controlling", {})


@pytest.mark.usefixtures("child_process")
async def test_the_real_worker_cannot_import_its_solver(home, monkeypatch, tmp_path):
    (tmp_path / "highspy.py").write_text("raise ImportError('no wheel for this processor')")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    await home.set_up()
    assert "no wheel for this processor" in home.problems["planning_failed"]["reason"]
