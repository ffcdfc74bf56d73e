"""A buffer store in the planning problem."""

from __future__ import annotations

import numpy as np
import pyomo.core as pyo

from ...planning.formulation import Formulation, Outcome
from ...planning.objective import Penalty, Terminal
from ...planning.site import Site
from ...series import Floats, Json, Mask, to_json_list
from .._tank.balance import HeatBalance
from .._tank.description import Tank, Vessel
from .sources import Sources
from .task import Task

_RANGE_PENALTY_PER_KWH = 10
_AIM_PENALTY_PER_KWH = 2
_AIM_PENALTY_PER_K = 20
_GREATEST_LIFT_K = 100
_TOLERANCE = 1e-3
_EXCHANGER_ROUNDS = 2


class BufferFormulation(Formulation):
    """Makes the load, and what the tank takes or less what it gives, from the sources."""

    def __init__(self, task: Task, exact_periods: int, watched_periods: int) -> None:
        """See `Sources` for the two numbers of periods."""
        store, now, hours = task.store, task.conditions, task.horizon.hours
        self._task = task
        self._rounds = 0
        least_kw, most_kw = task.output_range_kw
        curve = now.curve.up_to(most_kw)
        self._sources = Sources(curve, least_kw, exact_periods, watched_periods)
        per_output = now.curve.least_power_per_output
        lift_kw_per_k = store.lift_penalty_per_k * per_output * task.load_kw * now.sign
        lift_kw = np.abs(lift_kw_per_k) * _GREATEST_LIFT_K
        (low_c, high_c), (aiming, aim_c) = task.limits_c, task.aim
        self._balance = HeatBalance(
            Tank((Vessel(store.volume_l, store.loss_kw_per_k),)),
            hours,
            np.array([task.initial_c]),
            ambient_c=now.ambient_c,
            low_c=low_c[:, None],
            high_c=high_c[:, None],
        )
        self.structure = (store, exact_periods)
        self.power_range_kw = (-lift_kw, curve.power_kw.clip(min=0).sum(axis=1) + lift_kw)
        self.inputs = self._balance.inputs | self._sources.inputs
        self.inputs |= {
            "sign": now.sign,
            "load_kw": task.load_kw,
            "lift_kw_per_k": lift_kw_per_k,
            "supply_c": now.supply_c,
            "aiming": aiming.astype(float),
            "aim_c": aim_c,
            "leftover_kwh_per_k": now.sign[-1] * store.capacity_kwh_per_k * per_output[-1],
        }
        if store.exchanger:
            self._until_c = np.column_stack([now.charges_until_c, now.draws_until_c])
            self._direction = np.column_stack([now.sign, -now.sign])
            self.inputs["until_c"] = self._until_c
            self._open(self._headroom_k(self._balance.dynamics.idle_c()) > 0)

    def build(self, block: pyo.Block, site: Site) -> None:
        self._sources.build(block, site)
        self._add_tank(block, site)
        self._keep_range(block, site)
        block.power_kw = pyo.Expression(
            site.periods,
            rule=lambda b, t: (
                b.sources_kw[t] + b.lift_kw_per_k[t] * (b.temperature_c[t, 0] - b.supply_c[t])
            ),
        )
        if self._task.store.exchanger:
            self._limit_exchange(block, site)
        left_kwh = block.leftover_kwh_per_k * block.temperature_c[site.periods.last(), 0]
        site.add_cost(-Terminal.BUFFER * site.leftover_price * left_kwh)

    def refine(self, outcome: Outcome) -> bool:
        self._rounds += 1
        if self._rounds <= _EXCHANGER_ROUNDS and self._reopen(outcome):
            return True
        tightened = self._sources.tighten(outcome)
        self.inputs |= self._sources.inputs
        return tightened

    def pin_released(self, usual: Outcome) -> None:
        self._sources.pin(self._task.released, usual["output_kw"])
        self.inputs |= self._sources.inputs

    def report(self, outcome: Outcome) -> Json:
        return {
            "temperature_c": to_json_list(outcome["temperature_c"][:, 0]),
            "output_kw": to_json_list(outcome["output_kw"]),
            "charge_kw": to_json_list(outcome["charge_kw"]),
            "backup_kw": to_json_list(self.backup_kw(outcome)),
        }

    def backup_kw(self, outcome: Outcome) -> Floats:
        """Return the heat that comes from the backup heater in each period."""
        return np.asarray(np.maximum(outcome["output_kw"] - self._task.conditions.sources_kw, 0))

    def _reopen(self, outcome: Outcome) -> bool:
        """Take for each exchanger limit the side of its kink that the planned tank is on.

        The plan at hand keeps the new limits too, so each round can only make it cheaper.
        """
        if self._task.store.exchanger is None:
            return False
        headroom_k = self._headroom_k(outcome["temperature_c"])
        flow_kw = outcome["charge_kw"][:, None] * [1, -1]
        is_open = (headroom_k > _TOLERANCE) & ~self._task.released[:, None]
        binding = flow_kw >= self._kw_per_k * headroom_k - _TOLERANCE
        if not (binding & (is_open != (self._kw_per_k > 0))).any():
            return False
        self._open(is_open)
        return True

    def _headroom_k(self, temperature_c: Floats) -> Floats:
        """Return by period what drives the flow into the tank, and what drives it out."""
        return np.asarray(self._direction * (self._until_c - temperature_c))

    def _open(self, is_open: Mask) -> None:
        exchanger = self._task.store.exchanger
        usable = is_open & ~self._task.released[:, None]
        self._kw_per_k = usable * (exchanger.kw_per_k if exchanger else 0.0)
        self.inputs["signed_kw_per_k"] = self._kw_per_k * self._direction

    def _add_tank(self, block: pyo.Block, site: Site) -> None:
        """Charge = output - (load - unmet)."""
        unmet = site.slack(block, "demand_kw", Penalty.COMFORT)
        for t in site.periods:
            unmet[t].setub(block.load_kw[t])
        block.charge_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.output_kw[t] - (b.load_kw[t] - unmet[t])
        )
        site.buses[site.part_name].feed(lambda t: block.sign[t] * block.charge_kw[t])

    def _keep_range(self, block: pyo.Block, site: Site) -> None:
        """Keep within the season's range and, more softly, on the aim where there is one."""
        store = self._task.store
        penalty = _RANGE_PENALTY_PER_KWH * store.capacity_kwh_per_k
        self._balance.build(
            block, site, penalty if store.exchanger else max(penalty, Penalty.COMFORT)
        )
        off_k = block.off_aim_k = pyo.Var(site.periods, range(2), domain=pyo.NonNegativeReals)
        block.aim = pyo.Constraint(
            site.periods,
            rule=lambda b, t: (
                b.aiming[t] * (b.temperature_c[t, 0] - b.aim_c[t]) == off_k[t, 0] - off_k[t, 1]
            ),
        )
        weight = max(_AIM_PENALTY_PER_KWH * store.capacity_kwh_per_k, _AIM_PENALTY_PER_K)
        site.add_hourly_cost(lambda t: weight * site.dearest_price * (off_k[t, 0] + off_k[t, 1]))

    def _limit_exchange(self, block: pyo.Block, site: Site) -> None:
        """Flow <= K max(0, headroom), in and out; K is zero on the flat side of the kink."""
        block.exchange = pyo.Constraint(
            site.periods,
            range(2),
            rule=lambda b, t, way: (
                (-1 if way else 1) * b.charge_kw[t]
                <= b.signed_kw_per_k[t, way] * (b.until_c[t, way] - b.temperature_c[t, 0])
            ),
        )
