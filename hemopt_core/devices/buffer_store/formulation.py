"""A buffer store in the planning problem."""

from __future__ import annotations

import numpy as np
import pyomo.core as pyo

from ...planning.formulation import Formulation, Outcome
from ...planning.site import Limit, Penalty, Site
from ...series import Floats, Json, Mask, to_json_list
from .._mixed_store import MixedStoreDynamics
from .task import Task

_RANGE_PENALTY_PER_KWH = 10
_AIM_PENALTY_PER_KWH = 2
_AIM_PENALTY_PER_K = 20
_LEFTOVER_DISCOUNT = 0.9
_TOLERANCE = 1e-3


class BufferFormulation(Formulation):
    """The sources follow their power curve exactly in the first periods, and its hull later.

    On the hull a source alternates between good working points, which a later plan will spell out.
    """

    def __init__(self, task: Task, exact_periods: int) -> None:
        store, now, hours = task.store, task.conditions, task.horizon.hours
        self._task = task
        self._exact = range(min(exact_periods, len(hours)))
        self._dynamics = MixedStoreDynamics(store.network, hours, task.initial_c, now.ambient_c)
        self.curve = now.curve.up_to(self._most_output_kw())
        per_output = now.curve.least_power_per_output
        lift_kw_per_k = store.lift_penalty_per_k * per_output * task.load_kw * now.sign
        lift_kw = np.abs(lift_kw_per_k) * 100
        (low_c, high_c), (aiming, aim_c) = task.limits_c, task.aim
        self.structure = (store, self._exact)
        self.power_range_kw = (-lift_kw, self.curve.power_kw.clip(min=0).sum(axis=1) + lift_kw)
        self.inputs = self._dynamics.inputs | {
            "sign": now.sign,
            "load_kw": task.load_kw,
            "piece_output_kw": self.curve.output_kw,
            "piece_power_kw": self.curve.power_kw,
            "piece_exists": (self.curve.output_kw > 0).astype(float),
            "lift_kw_per_k": lift_kw_per_k,
            "supply_c": now.supply_c,
            "low_c": low_c,
            "high_c": high_c,
            "aiming": aiming.astype(float),
            "aim_c": aim_c,
            "leftover_kwh_per_k": now.sign[-1] * store.capacity_kwh_per_k * per_output[-1],
        }
        if store.exchanger:
            self._until_c = np.column_stack([now.charges_until_c, now.draws_until_c])
            self._direction = np.column_stack([now.sign, -now.sign])
            self.inputs["until_c"] = self._until_c
            self._open(self._headroom_k(self._dynamics.idle_c()[:, None]) > 0)

    def build(self, block: pyo.Block, site: Site) -> None:
        self._add_sources(block, site)
        self._keep_pieces_in_turn(block)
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
        site.add_cost(-_LEFTOVER_DISCOUNT * site.leftover_price * left_kwh)

    def settle(self, outcome: Outcome) -> bool:
        """Take for each exchanger limit the side of its kink that the planned tank is on.

        The plan at hand keeps the new limits too, so each round can only make it cheaper.
        """
        if self._task.store.exchanger is None:
            return False
        headroom_k = self._headroom_k(outcome["temperature_c"])
        flow_kw = outcome["charge_kw"][:, None] * [1, -1]
        was_open = self._kw_per_k > 0
        is_open = np.where(np.abs(headroom_k) < _TOLERANCE, False, headroom_k > 0)
        is_open[self._task.released] = False
        binding = flow_kw >= self._kw_per_k * headroom_k - _TOLERANCE
        if not (binding & (is_open != was_open)).any():
            return False
        self._open(is_open)
        return True

    def report(self, outcome: Outcome) -> Json:
        return {
            "temperature_c": to_json_list(outcome["temperature_c"][:, 0]),
            "output_kw": to_json_list(outcome["output_kw"]),
            "charge_kw": to_json_list(outcome["charge_kw"]),
            "backup_kw": to_json_list(self.backup_kw(outcome)),
        }

    def backup_kw(self, outcome: Outcome) -> Floats:
        """Return the heat that comes from the backup heater in each period."""
        return np.maximum(outcome["output_kw"] - self._task.conditions.sources_kw, 0)

    def _most_output_kw(self) -> Floats:
        """Cut the first period's curve at what can be taken, so no rounding overshoots it."""
        task, store, now = self._task, self._task.store, self._task.conditions
        room_k = max(0, now.sign[0] * (now.full_c[0] - task.initial_c))
        loss_kw = now.sign[0] * store.loss_kw_per_k * (now.full_c[0] - now.ambient_c[0])
        intake_kw = room_k * store.capacity_kwh_per_k / task.horizon.hours[0] + max(0, loss_kw)
        if store.exchanger:
            headroom_k = max(0, now.sign[0] * (now.charges_until_c[0] - task.initial_c))
            intake_kw = min(intake_kw, store.exchanger.kw_per_k * headroom_k)
        most_kw = task.most_output_kw
        most_kw[0] = min(most_kw[0], task.load_kw[0] + intake_kw)
        return most_kw

    def _headroom_k(self, temperature_c: Floats) -> Floats:
        """Return by period what drives the flow into the tank, and what drives it out."""
        return np.asarray(self._direction * (self._until_c - temperature_c))

    def _open(self, is_open: Mask) -> None:
        exchanger = self._task.store.exchanger
        usable = is_open & ~self._task.released[:, None]
        self._kw_per_k = usable * (exchanger.kw_per_k if exchanger else 0.0)
        self.inputs["signed_kw_per_k"] = self._kw_per_k * self._direction

    def _add_sources(self, block: pyo.Block, site: Site) -> None:
        """Output and power are sums over pieces, each used to no greater share than the last."""
        pieces = range(self.curve.output_kw.shape[1])
        used = block.used = pyo.Var(
            site.periods, pieces, bounds=lambda b, t, k: (0, b.piece_exists[t, k])
        )
        block.falling = pyo.Constraint(
            site.periods, pieces[:-1], rule=lambda _, t, k: used[t, k + 1] <= used[t, k]
        )
        block.output_kw = pyo.Expression(
            site.periods,
            rule=lambda b, t: sum(b.piece_output_kw[t, k] * used[t, k] for k in pieces),
        )
        block.sources_kw = pyo.Expression(
            site.periods, rule=lambda b, t: sum(b.piece_power_kw[t, k] * used[t, k] for k in pieces)
        )

    def _keep_pieces_in_turn(self, block: pyo.Block) -> None:
        """A piece is full or the next is unused. Only a pair that clashes costs a binary."""
        joints = range(self.curve.output_kw.shape[1] - 1)
        if not joints:
            return
        block.unused = pyo.Var(self._exact, joints, bounds=(0, 1))
        block.rest = pyo.Constraint(
            self._exact, joints, rule=lambda b, t, k: b.used[t, k] + b.unused[t, k] == 1
        )
        block.in_turn = pyo.SOSConstraint(
            self._exact, joints, rule=lambda b, t, k: [b.unused[t, k], b.used[t, k + 1]], sos=1
        )

    def _add_tank(self, block: pyo.Block, site: Site) -> None:
        """Charge = output - surplus - (load - unmet). A surplus keeps any rounding feasible."""
        unmet = site.slack(block, "demand_kw", Penalty.COMFORT)
        block.surplus_kw = pyo.Var(self._exact, domain=pyo.NonNegativeReals)
        block.surplus = pyo.Constraint(
            self._exact, rule=lambda b, t: b.surplus_kw[t] <= b.output_kw[t]
        )
        for t in site.periods:
            unmet[t].setub(block.load_kw[t])
        for t in self._exact:
            site.add_cost(Penalty.WISH.value * site.dearest_price * block.surplus_kw[t])
        block.charge_kw = pyo.Expression(
            site.periods,
            rule=lambda b, t: (
                b.output_kw[t]
                - (b.surplus_kw[t] if t in self._exact else 0)
                - (b.load_kw[t] - unmet[t])
            ),
        )
        self._dynamics.build(block, site, lambda t, _: block.sign[t] * block.charge_kw[t])

    def _keep_range(self, block: pyo.Block, site: Site) -> None:
        """Keep within the season's range and, more softly, on the aim where there is one."""
        store = self._task.store
        penalty = _RANGE_PENALTY_PER_KWH * store.capacity_kwh_per_k
        site.keep_within(
            block,
            lambda t: block.temperature_c[t, 0],
            Limit("min_c", block.low_c.__getitem__),
            Limit("max_c", block.high_c.__getitem__),
            penalty if store.exchanger else max(penalty, Penalty.COMFORT),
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
