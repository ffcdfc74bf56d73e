"""A kind from another package, written as docs/architecture.md describes."""

import numpy as np
import pyomo.core as pyo
import pytest

from hemopt_core import plan, simulate
from hemopt_core.devices.base import Device, Pilot
from hemopt_core.devices.plant import Plant
from hemopt_core.planning.formulation import Formulation
from tests.core.homes import home_of, table


class Miner(Device):
    """Earns a fixed amount for each kWh, so it should run whenever electricity costs less."""

    kind: str = "miner"
    most_kw: float
    earns_per_kwh: float

    def formulate(self, outlook):
        return MinerFormulation(self)

    def pilot(self, memory):
        return MinerPilot(self)

    def plant(self, world):
        return MinerPlant(self)


class MinerFormulation(Formulation):
    def __init__(self, miner):
        self.inputs = {"most_kw": miner.most_kw, "earns": miner.earns_per_kwh}
        self.power_range_kw = (0, miner.most_kw)

    def build(self, block, site):
        block.power_kw = pyo.Var(site.periods, bounds=(0, block.most_kw))
        site.add_hourly_cost(lambda t: -block.earns * block.power_kw[t])


class MinerPilot(Pilot):
    def __init__(self, miner):
        self.miner = miner

    def observe(self, situation):
        pass

    def formulate(self, outlook):
        return MinerFormulation(self.miner)

    def decide(self, outcome, steps):
        power_kw = outcome.by_step("power_kw")[:steps].tolist()
        commands = [{"on": kw > 0} for kw in power_kw]
        reasons = [{"code": "mining", "numbers": {}}] * steps
        return {self.miner.name: {"commands": commands, "reasons": reasons, "power_kw": power_kw}}


class MinerPlant(Plant):
    def __init__(self, miner):
        super().__init__()
        self.miner = miner

    def rule(self, stance, minute):
        return {self.miner.name: {"on": True}}

    def advance(self, commands, minutes, net_kw):
        power_kw = np.full_like(net_kw, self.miner.most_kw * commands[self.miner.name]["on"])
        self.metered[f"{self.miner.name}.power_kw"] += power_kw.sum()
        return power_kw


def test_a_kind_from_another_package_is_planned_and_simulated(tmp_path, monkeypatch):
    package = tmp_path / "miners-1.0.dist-info"
    package.mkdir()
    (package / "METADATA").write_text("Name: miners\nVersion: 1.0\n")
    (package / "entry_points.txt").write_text(f"[hemopt.devices]\nminer = {__name__}:Miner\n")
    monkeypatch.syspath_prepend(tmp_path)
    home = home_of({"kind": "miner", "name": "rig", "most_kw": 2, "earns_per_kwh": 0.2})
    data = table(price=[0.1, 0.3])

    runs = simulate(home, data).policies

    assert plan(home, data).devices["rig"]["power_kw"] == [2] * 4 + [0] * 4
    assert (runs["baseline"].bill, runs["mpc"].bill) == pytest.approx((0.8, 0.2))
