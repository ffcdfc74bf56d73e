"""A buffer store in the planning problem."""

from __future__ import annotations

import numpy as np
import pyomo.core as pyo

from ...planning.formulation import Formulation, Outcome
from ...planning.objective import Penalty, Terminal
from ...planning.site import Site
from ...series import Floats, Json, Mask, to_json_list
from .._tank.balance import HeatBalance
from .converter import PiecewiseConverter
from .inputs import BufferInputs

_RANGE_PENALTY_PER_KWH = 10
"""In dearest kWh an hour: enough to start the backup heater."""
_AIM_PENALTY_PER_KWH = 2
_AIM_PENALTY_PER_K = 20
"""The greater of the two holds: above any price, and below the range's penalty."""
_GREATEST_LIFT_K = 100
_TOLERANCE = 1e-3
_EXCHANGER_ROUNDS = 2


class BufferFormulation(Formulation):
    """A converter and a tank on one heat bus, from which the building draws.

        power[t] = P[t] + lift[t] (T[t] − supply[t])

    P       what the converter draws with the tank on its weather curve, at `supply`
    T       the tank's temperature
    lift    what making the load draws more, for each kelvin that the tank is past that curve
    """

    def __init__(self, given: BufferInputs, exact_periods: int, watched_periods: int) -> None:
        """See `PiecewiseConverter` for the two numbers of periods."""
        store, now, hours = given.store, given.conditions, given.horizon.hours
        self._given = given
        self._rounds = 0
        least_kw, most_kw = given.output_range_kw
        curve = given.curve.up_to(most_kw)
        self._sources = PiecewiseConverter(curve, least_kw, exact_periods, watched_periods)
        per_output = given.curve.least_power_per_output
        lift_kw_per_k = store.lift_penalty_per_k * per_output * given.load_kw * now.sign
        lift_kw = np.abs(lift_kw_per_k) * _GREATEST_LIFT_K
        (low_c, high_c), (aiming, aim_c) = given.limits_c, given.aim
        self._balance = HeatBalance(
            store.tank,
            hours,
            np.array([given.initial_c]),
            ambient_c=now.ambient_c,
            low_c=low_c[:, None],
            high_c=high_c[:, None],
        )
        self.structure = (store, exact_periods)
        self.power_range_kw = (-lift_kw, curve.power_kw.clip(min=0).sum(axis=1) + lift_kw)
        self.inputs = self._balance.inputs | self._sources.inputs
        self.inputs |= {
            "sign": now.sign,
            "load_kw": given.load_kw,
            "lift_kw_per_k": lift_kw_per_k,
            "supply_c": now.supply_c,
            "aiming": aiming.astype(float),
            "aim_c": aim_c,
            "electricity_per_kwh": now.sign[-1] * per_output[-1],
        }
        if store.exchanger:
            self._until_c = np.column_stack([now.charges_until_c, now.draws_until_c])
            self._direction = np.column_stack([now.sign, -now.sign])
            self.inputs["until_c"] = self._until_c
            self._open(self._headroom_k(self._balance.dynamics.idle_c()) > 0)

    def build(self, block: pyo.Block, site: Site) -> None:
        self._sources.build(block, site)
        self._serve_load(block, site)
        self._keep_range(block, site)
        block.power_kw = pyo.Expression(
            site.periods,
            rule=lambda b, t: (
                b.sources_kw[t] + b.lift_kw_per_k[t] * (b.temperature_c[t, 0] - b.supply_c[t])
            ),
        )
        if self._given.store.exchanger:
            self._limit_exchange(block, site)
        left_kwh = block.electricity_per_kwh * self._balance.heat_kwh(block, site.periods.last())
        site.add_cost(-Terminal.BUFFER * site.leftover_price * left_kwh)

    def refine(self, outcome: Outcome) -> bool:
        self._rounds += 1
        if self._rounds <= _EXCHANGER_ROUNDS and self._reopen(outcome):
            return True
        tightened = self._sources.tighten(outcome)
        self.inputs |= self._sources.inputs
        return tightened

    def pin_released(self, baseline: Outcome) -> None:
        self._sources.pin(self._given.released, baseline["output_kw"])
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
        return np.asarray(np.maximum(outcome["output_kw"] - self._given.conditions.sources_kw, 0))

    def _reopen(self, outcome: Outcome) -> bool:
        """Take for each exchanger limit the side of its kink that the planned tank is on.

        The plan at hand keeps the new limits too, so each round can only make it cheaper.
        """
        if self._given.store.exchanger is None:
            return False
        headroom_k = self._headroom_k(outcome["temperature_c"])
        flow_kw = outcome["charge_kw"][:, None] * [1, -1]
        is_open = (headroom_k > _TOLERANCE) & ~self._given.released[:, None]
        binding = flow_kw >= self._kw_per_k * headroom_k - _TOLERANCE
        if not (binding & (is_open != (self._kw_per_k > 0))).any():
            return False
        self._open(is_open)
        return True

    def _headroom_k(self, temperature_c: Floats) -> Floats:
        """Return by period what drives the flow into the tank, and what drives it out."""
        return np.asarray(self._direction * (self._until_c - temperature_c))

    def _open(self, is_open: Mask) -> None:
        exchanger = self._given.store.exchanger
        usable = is_open & ~self._given.released[:, None]
        self._kw_per_k = usable * (exchanger.kw_per_k if exchanger else 0.0)
        self.inputs["signed_kw_per_k"] = self._kw_per_k * self._direction

    def _serve_load(self, block: pyo.Block, site: Site) -> None:
        """Feed the tank's bus with sign[t] charge[t].

            charge[t] = Q[t] − (load[t] − unmet[t]),    0 ≤ unmet[t] ≤ load[t]

        Q     the converter's heat or cold
        sign  1 in the heating season, and −1 in the cooling season
        """
        unmet = site.slack(block, "demand_kw", Penalty.COMFORT)
        for t in site.periods:
            unmet[t].setub(block.load_kw[t])
        block.charge_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.output_kw[t] - (b.load_kw[t] - unmet[t])
        )
        site.buses[site.part_name].feed(lambda t: block.sign[t] * block.charge_kw[t])

    def _keep_range(self, block: pyo.Block, site: Site) -> None:
        """Keep within the season's range and, more softly, on the aim where there is one.

            aiming[t] (T[t] − aim[t]) = above[t] − below[t]

        aiming        1 in a boost, a changeover or a release, and else 0
        above, below  priced departures from the aim
        """
        store = self._given.store
        penalty = _RANGE_PENALTY_PER_KWH * store.vessel.capacity_kwh_per_k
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
        weight = max(_AIM_PENALTY_PER_KWH * store.vessel.capacity_kwh_per_k, _AIM_PENALTY_PER_K)
        site.add_hourly_cost(lambda t: weight * site.dearest_price * (off_k[t, 0] + off_k[t, 1]))

    def _limit_exchange(self, block: pyo.Block, site: Site) -> None:
        """Limit the flow through the exchanger, in and out.

            ±charge[t] ≤ K max(0, ±sign[t] (until[t] − T[t]))

        until  the tank's temperature at which the flow ends that way
        K      the exchanger's conductance. In place of the max, it is 0 on the kink's flat side
        """
        block.exchange = pyo.Constraint(
            site.periods,
            range(2),
            rule=lambda b, t, way: (
                (-1 if way else 1) * b.charge_kw[t]
                <= b.signed_kw_per_k[t, way] * (b.until_c[t, way] - b.temperature_c[t, 0])
            ),
        )
