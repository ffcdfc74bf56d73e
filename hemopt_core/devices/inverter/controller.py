"""Accounts for an inverter's loss, and for the sun that it clips."""

from __future__ import annotations

import numpy as np

from ...history import Situation
from ...learning.solar import CLIPPING
from ...messages import Schedule
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...planning.reasons import reason
from ...series import to_json_list
from ..base import Device, DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from ..plant import Stage
from .formulation import InverterFormulation
from .settings import InverterSettings

_AT_LIMIT = 0.95
"""Of its limit. The members' meters and its own differ by about the loss."""


class InverterController(DeviceController):
    """Works from the meters of the devices behind it."""

    stage = Stage.CONVERSION

    def __init__(self, inverter: InverterSettings) -> None:
        self._inverter = inverter

    def observe(self, situation: Situation) -> None:
        inverter, history = self._inverter, situation.history
        dc_kw = np.zeros(situation.fresh_rows)
        dc_kw += sum(situation.fresh(f"{name}.power_kw") for name in inverter.members)
        ac_kw, metered_kw = inverter.ac_kw(dc_kw), situation.fresh(f"{inverter.name}.power_kw")
        loss_kw = np.where(np.isnan(metered_kw), (ac_kw - dc_kw).clip(min=0), metered_kw)
        history.write(f"{inverter.name}.power_kw", loss_kw)
        history.write(f"{inverter.name}.{CLIPPING}", -ac_kw > _AT_LIMIT * inverter.ac_limit_kw)

    def formulate(self, outlook: Outlook) -> InverterFormulation:
        return InverterFormulation(self._inverter)

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        limit_kw = self._inverter.ac_limit_kw
        is_full = np.abs(outcome.by_step("ac_kw")[:steps]) > _AT_LIMIT * limit_kw
        codes = np.where(is_full, "inverter_full", "inverter_free").tolist()
        schedule = Schedule(
            commands=[{} for _ in codes],
            reasons=[reason(code, power_kw=limit_kw) for code in codes],
            power_kw=to_json_list(outcome.by_step("power_kw")[:steps], 3),
        )
        return {self._inverter.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        """Sun that the baseline would have clipped is its loss, and the battery's saving."""
        inverter = self._inverter
        if not inverter.members:
            return {}
        baseline_kw, real_kw = review.together_kw(inverter.members)
        more_kw = inverter.ac_kw(baseline_kw) - inverter.ac_kw(real_kw) - (baseline_kw - real_kw)
        loss_kw = review.power_kw(inverter.name) + more_kw
        return {inverter.name: BaselineDraw(loss_kw, credited_to=inverter.members[-1])}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant:
        assert isinstance(self._inverter, Device)
        return IdentifiedPlant(self._inverter)
