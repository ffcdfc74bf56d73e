"""Learn how a building's zones store and lose heat, and follow their hidden temperatures.

    model = BuildingModel.from_facts({"hall": ZoneFacts(heater_kw=2)})  # usable with no data
    model = refit(model, observations)  # changes only if it then predicts better
    system = model.system()  # the RC network, for the planner
    estimator = ZoneFilter(model)  # predict() and update() at every step

Importing this package loads NumPy and pydantic only; SciPy is loaded by the first `refit`.
"""

from __future__ import annotations

from .model import BuildingModel, LearningState, ZoneLink, ZoneModel
from .observations import Observations, split_meter
from .parameters import HiddenNode, ZoneParameters
from .prior import BuildingKind, Emitter, ZoneFacts
from .record import kept_back
from .system import System
from .zone_filter import ZoneFilter

__all__ = [
    "BuildingKind",
    "BuildingModel",
    "Emitter",
    "HiddenNode",
    "LearningState",
    "Observations",
    "System",
    "ZoneFacts",
    "ZoneFilter",
    "ZoneLink",
    "ZoneModel",
    "ZoneParameters",
    "refit",
    "split_meter",
]


def refit(model: BuildingModel, observations: Observations) -> BuildingModel:
    """Return the model with each zone replaced whose new fit predicts unseen days better.

    Give it the last three to eight weeks. Zones missing from the observations stay as they are.
    """
    from .learn import learn  # SciPy's filters take most of a second to import

    return learn(model, observations, kept_back(observations))
