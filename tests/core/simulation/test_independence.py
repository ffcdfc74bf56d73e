"""A simulated device runs none of the code that its controller runs, except to read settings.

This watches calls, because a formula can be shared through a settings class that both must import.
"""

import re
import sys
from datetime import timedelta
from functools import partial

import pytest

from hemopt_core import plan
from hemopt_core.dataset import Dataset
from hemopt_core.devices.registry import _built_in_kinds
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.household import Household
from tests.core.homes import MONDAY
from tests.core.test_examples import example

MODELS = re.compile(r"hemopt_core.(devices|learning|planning|thermal)")
SHARED = {
    "names and choices": "signal command members sensors behind_relay has_heat_meter "
    "own_prices _own_prices",
    "stated sizes": "vessel tank as_tank held_c least_kw highest_c lowest_c rated_cop "
    "most_output_kw ground_share metered_per_output",
    "stated limits, curves and loads": "Band.of Band.eased Band.beside BufferConditions.__init__ "
    "served_kw kw_per_k degrees_k load_kw",
    "stated starts and times": "starting_c starting_kwh loadings next_time usually_home",
    "units": "capacity_kwh_per_k kwh_per_l kwh_per_percent charge_kwh drawn_kw",
    "a building's containers, which each side fills with its own figures": "Fabric.of_rooms "
    "Fabric.of_parts Fabric.free_heat_kw Fabric.initial_c Fabric.steady_c Network.of "
    "Network.__len__ Network.loss_kw_per_k",
}
"""What says only what the home file says, and so is no model of the device."""


class Calls(set):
    """The names of the functions of devices, learning and planning that were run."""

    def watch(self, function, *arguments):
        codes = set()
        sys.setprofile(lambda frame, *_: codes.add(frame.f_code))
        try:
            return function(*arguments)
        finally:
            sys.setprofile(None)
            ours = (code for code in codes if MODELS.search(code.co_filename))
            self.update(code.co_qualname.split(".<")[0] for code in ours)


@pytest.mark.parametrize("kind", _built_in_kinds())
def test_a_plant_shares_no_formula_with_its_controller(kind):
    home, data = example(kind)
    end = MONDAY + timedelta(hours=2)
    experiment = Experiment(Dataset.of(home, data, None, end))
    policy, modelled, simulated = experiment.mpc(replan_steps=4), Calls(), Calls()
    modelled.watch(partial(plan, end=end), home, data)
    policy.decide = partial(modelled.watch, policy.decide)
    experiment.run(policy)

    household = simulated.watch(Household, home, experiment.world)
    for _ in range(experiment.steps):
        simulated.watch(household.advance, household.rule({}), home.step_minutes)
        simulated.watch(household.sense)

    assert any(name.endswith("Plant.advance") for name in simulated)
    assert any(name.endswith("Controller.decide") for name in modelled)
    allowed = set(" ".join(SHARED.values()).split())
    both = simulated & modelled
    assert {name for name in both if not {name, name.split(".")[-1]} & allowed} == set()
