"""A building in the planning problem."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pyomo.core as pyo

from ...planning.buses import convert
from ...planning.dynamics import ThermalDynamics
from ...planning.formulation import Formulation, Outcome
from ...planning.horizon import Horizon
from ...planning.objective import Penalty, Terminal
from ...planning.polynomials import Expression
from ...planning.site import Site
from ...series import Floats, Json, Mask, to_json_list
from .band import Band
from .fabric import Fabric
from .ratings import Ratings, load_slopes

_MARGIN_PENALTY = 30.0
_CEILING_PENALTY = 3.0
"""Above what stored heat can earn, and far below the margin on the lower edge."""
_OVER_CEILING_K = 0.05
_MOVE_PENALTY_H = {False: 0.004, True: 0.015}
"""Raising a heater's or a heat pump's power by a kW costs as much as drawing it for this long."""
_TANGENT_LOADS = (0.2, 0.4, 0.6, 0.9)
_NEGLIGIBLE = {False: 1e-7, True: 1e-4}


class BuildingInputs(NamedTuple):
    """What a plan starts from and must cope with, by period."""

    initial_c: Floats
    free_kw: Floats
    ratings: Ratings
    band: Band
    """A column for each room, then for each of the fabric's other limits."""
    ceiling_c: Floats
    """By room. See `night_max_c`."""


class RollingTerms(NamedTuple):
    """What a rolling plan adds, because its model and its forecasts are not exact."""

    spare_below_k: Floats
    spare_above_k: Floats
    """How far the band, which includes margins, may be left before that counts as a breach."""
    holding_cost_kw_per_k: Floats
    """By period and room: a warmer room is charged as if it drew this much more."""
    running_kw: Floats
    """By room: what the last plan had it draw."""


class BuildingFormulation(Formulation):
    """Heating and cooling by period and room, acting on one thermal network."""

    def __init__(
        self,
        fabric: Fabric,
        horizon: Horizon,
        given: BuildingInputs,
        rolling: RollingTerms | None = None,
        released: Mask | bool = False,
    ) -> None:
        """`released` is by period and room."""
        self._released, rooms = released, fabric.rooms
        initial_c, free_kw, ratings, band, self._ceiling_c = given
        self._fabric, self._rooms, self._rolling = fabric, rooms, rolling is not None
        self._cooled = [index for index, room in enumerate(rooms) if room.cooler_kw]
        self._slept_in = [i for i, room in enumerate(rooms) if room.night_max_c is not None]
        self._move_penalty_h = [_MOVE_PENALTY_H[room.heat_pump] for room in rooms]
        self._load_slopes = {at: float(k) for at, k in np.ndenumerate(load_slopes(rooms)) if k}
        self._limited = [(int(node), f"{fabric.labels[node]}.") for node in fabric.sensed]
        self._limited += [(limit.node, limit.key) for limit in fabric.limits]
        self._dynamics = ThermalDynamics(
            fabric.network,
            horizon.hours,
            initial_c,
            free_kw,
            fabric.heated.tolist(),
            _NEGLIGIBLE[self._rolling],
        )
        self.structure = (
            self._dynamics.structure,
            tuple(room.name for room in rooms),
            tuple(self._limited),
            tuple(self._cooled),
            tuple(self._slept_in),
            tuple(self._move_penalty_h),
            tuple(self._load_slopes.items()),
        )
        self.power_range_kw = (0.0, np.maximum(ratings.heater_kw, ratings.cooler_kw).sum(1))
        self.inputs = self._dynamics.inputs | ratings._asdict() | band._asdict()
        self.inputs["least_heating_kw"] = np.zeros_like(ratings.heater_kw)
        if self._cooled:
            self.inputs["least_cooling_kw"] = np.zeros_like(ratings.cooler_kw)
        self.inputs["leftover_kwh_per_k"] = _leftover_kwh_per_k(fabric, given)
        self._deferred = ratings.cooler_kw.any(axis=0) & np.isfinite(self._ceiling_c).any(axis=0)
        if self._slept_in:
            self.inputs["ceiling_c"] = np.where(self._deferred, np.inf, self._ceiling_c)
        if rolling:
            self.inputs |= rolling._asdict()

    def build(self, block: pyo.Block, site: Site) -> None:
        self._add_power(block, site)
        self._dynamics.build(block, site, [room.name for room in self._rooms])
        self._keep_band(block, site)
        if self._slept_in:
            self._keep_ceiling(block, site)
        self._value_leftover(block, site)
        if self._rolling:
            self._charge_holding(block, site)
            self._charge_moves(block, site)
            self._charge_load(block, site)

    def connect(self, block: pyo.Block, site: Site) -> None:
        for room in range(len(self._rooms)):
            self._connect_room(block, site, room)

    def refine(self, outcome: Outcome) -> bool:
        """A room with a cooler gets its ceiling only once its cooling has been settled without."""
        deferred, self._deferred = self._deferred, np.zeros_like(self._deferred)
        if not deferred.any():
            return False
        over_k = outcome["temperature_c"][:, self._fabric.sensed] - self._ceiling_c
        if not (over_k[:, deferred] > _OVER_CEILING_K).any():
            return False
        cooling_kw = self.powers_kw(outcome)[1].clip(min=self.inputs["least_cooling_kw"])
        self.inputs["cooler_kw"] = np.where(deferred, cooling_kw, self.inputs["cooler_kw"])
        self.inputs["ceiling_c"] = self._ceiling_c
        return True

    def pin_released(self, baseline: Outcome) -> None:
        bounds = ("least_heating_kw", "heater_kw"), ("least_cooling_kw", "cooler_kw")
        for names, baseline_kw in zip(bounds, self.powers_kw(baseline), strict=True):
            for name in self.inputs.keys() & names:
                self.inputs[name] = np.where(
                    self._released, baseline_kw.clip(min=0), self.inputs[name]
                )

    def report(self, outcome: Outcome) -> Json:
        heating_kw, cooling_kw = self.powers_kw(outcome)
        names, temperature_c = [room.name for room in self._rooms], outcome["temperature_c"]
        report = {
            "heater_kw": dict(zip(names, map(to_json_list, heating_kw.T), strict=True)),
            "temperature_c": dict(
                zip(self._fabric.labels, map(to_json_list, temperature_c.T), strict=True)
            ),
        }
        if self._cooled:
            report["cooler_kw"] = {names[i]: to_json_list(cooling_kw[:, i]) for i in self._cooled}
        return report

    def powers_kw(self, outcome: Outcome) -> tuple[Floats, Floats]:
        """Return the electricity for heating and for cooling, by period and room."""
        heating_kw = outcome["heating_kw"].reshape(outcome.horizon.periods, -1)
        cooling_kw = np.zeros_like(heating_kw)
        if self._cooled:
            cooling_kw[:, self._cooled] = outcome["cooling_kw"]
        return heating_kw, cooling_kw

    def _add_power(self, block: pyo.Block, site: Site) -> None:
        """P[t] = Σ (heating[t, r] + cooling[t, r]), with heating[t, r] cooling[t, r] = 0.

        heating, cooling  the electricity for room r, each up to its machine's size
        """
        rooms = range(len(self._rooms))
        block.heating_kw = pyo.Var(
            site.periods, rooms, bounds=lambda b, *i: (b.least_heating_kw[i], b.heater_kw[i])
        )
        if self._cooled:
            block.cooling_kw = pyo.Var(
                site.periods,
                self._cooled,
                bounds=lambda b, *i: (b.least_cooling_kw[i], b.cooler_kw[i]),
            )
            block.one_way = pyo.SOSConstraint(
                site.periods,
                self._cooled,
                rule=lambda b, *i: [b.heating_kw[i], b.cooling_kw[i]],
                sos=1,
            )
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda b, t: pyo.quicksum(self._draw_kw(b, t, i) for i in rooms)
        )

    def _draw_kw(self, block: pyo.Block, t: int, room: int) -> Expression:
        cooling_kw = block.cooling_kw[t, room] if room in self._cooled else 0
        return block.heating_kw[t, room] + cooling_kw

    def _connect_room(self, block: pyo.Block, site: Site, i: int) -> None:
        """Q[t] = cop[t] heating[t] − cooling_cop[t] cooling[t], the heat into a room's bus."""
        room = site.buses[self._rooms[i].name]
        convert(site.ac, room, lambda t: block.heating_kw[t, i], lambda t: block.cop[t, i])
        if i in self._cooled:
            cooling_kw, cop = block.cooling_kw, block.cooling_cop
            convert(site.ac, room, lambda t: cooling_kw[t, i], lambda t: -cop[t, i])

    def _keep_band(self, block: pyo.Block, site: Site) -> None:
        """low[t] <= T[t] + under[t] − over[t] + below[t] − above[t] <= high[t].

        T             a limited node's temperature
        under, over   breaches; too cold is worse than too warm
        below, above  the margins that a rolling plan gives up first, at a lower cost
        """
        columns = range(len(self._limited))
        under = [site.slack(block, f"{key}min_c", Penalty.COMFORT) for _, key in self._limited]
        over = [site.slack(block, f"{key}max_c", Penalty.WISH) for _, key in self._limited]
        if self._rolling:
            below = block.below_k = pyo.Var(
                site.periods, columns, bounds=lambda b, *i: (0, b.spare_below_k[i])
            )
            above = block.above_k = pyo.Var(
                site.periods, columns, bounds=lambda b, *i: (0, b.spare_above_k[i])
            )
            price = _MARGIN_PENALTY * site.dearest_price
            site.add_hourly_cost(
                lambda t: price * pyo.quicksum(below[t, i] + above[t, i] / 4 for i in columns)
            )

        def within(b: pyo.Block, t: int, i: int) -> Expression:
            eased = b.temperature_c[t, self._limited[i][0]] + under[i][t] - over[i][t]
            if self._rolling:
                eased += below[t, i] - above[t, i]
            return (b.low_c[t, i], eased, b.high_c[t, i])

        block.band = pyo.Constraint(site.periods, columns, rule=within)

    def _keep_ceiling(self, block: pyo.Block, site: Site) -> None:
        """T[t, r] − warm[t, r] <= ceiling[t, r], where `warm` has a price but is no breach."""
        rooms, sensed = self._slept_in, self._fabric.sensed.tolist()
        warm_k = block.warm_k = pyo.Var(site.periods, rooms, domain=pyo.NonNegativeReals)
        block.ceiling = pyo.Constraint(
            site.periods,
            rooms,
            rule=lambda b, t, i: b.temperature_c[t, sensed[i]] - warm_k[t, i] <= b.ceiling_c[t, i],
        )
        price = _CEILING_PENALTY * site.dearest_price
        site.add_hourly_cost(lambda t: price * pyo.quicksum(warm_k[t, i] for i in rooms))

    def _value_leftover(self, block: pyo.Block, site: Site) -> None:
        """Cost = −p Σ leftover[n] T[last, n].

        p         the price of refilling a store
        leftover  the electricity that a kelvin in node n spares later
        """
        last = site.periods.last()
        spared_kwh = pyo.quicksum(
            block.leftover_kwh_per_k[node] * block.temperature_c[last, node]
            for node in range(len(self._fabric.network))
        )
        site.add_cost(-site.leftover_price * spared_kwh)

    def _charge_holding(self, block: pyo.Block, site: Site) -> None:
        """Cost per hour = p Σ holding[t, r] T[t, r], so a room stores heat only for a clear gain.

        holding  the further loss that an inexact model may have missed, as electricity
        """
        sensed = list(enumerate(self._fabric.sensed.tolist()))
        site.add_hourly_cost(
            lambda t: (
                site.leftover_price
                * pyo.quicksum(
                    block.holding_cost_kw_per_k[t, room] * block.temperature_c[t, node]
                    for room, node in sensed
                )
            )
        )

    def _charge_moves(self, block: pyo.Block, site: Site) -> None:
        """rise[t, r] >= P[t, r] − P[t−1, r], at a cost of m[r] rise[t, r] of the dearest kWh.

        P  what room r draws
        m  the move penalty, which keeps it from heating in short bursts
        """
        rooms = range(len(self._rooms))
        block.rise_kw = pyo.Var(site.periods, rooms, domain=pyo.NonNegativeReals)

        def rising(b: pyo.Block, t: int, room: int) -> Expression:
            before_kw = self._draw_kw(b, t - 1, room) if t else b.running_kw[room]
            return b.rise_kw[t, room] >= self._draw_kw(b, t, room) - before_kw

        block.rising = pyo.Constraint(site.periods, rooms, rule=rising)
        move_penalty_kwh = pyo.quicksum(
            self._move_penalty_h[room] * rise_kw for (_, room), rise_kw in block.rise_kw.items()
        )
        site.add_cost(site.dearest_price * move_penalty_kwh)

    def _charge_load(self, block: pyo.Block, site: Site) -> None:
        """extra[t, c] >= k[c] (2 l P[t, c] − l² most[t, c]), at a cost per hour of p extra.

        extra  what compressor c draws beyond its stated COP: k P² / most, by its tangents
        k      how steeply its COP falls with the load
        l      the share of full power at which a tangent touches
        """
        pumps = list(self._load_slopes)
        extra_kw = block.extra_kw = pyo.Var(site.periods, pumps, domain=pyo.NonNegativeReals)

        def tangent(b: pyo.Block, t: int, cools: int, room: int, load: float) -> Expression:
            kw, most_kw = (b.cooling_kw, b.cooler_kw) if cools else (b.heating_kw, b.heater_kw)
            line_kw = 2 * load * kw[t, room] - load**2 * most_kw[t, room]
            return extra_kw[t, cools, room] >= self._load_slopes[cools, room] * line_kw

        block.loaded = pyo.Constraint(site.periods, pumps, _TANGENT_LOADS, rule=tangent)
        site.add_hourly_cost(lambda t: site.leftover_price * sum(extra_kw[t, *c] for c in pumps))


def electricity_per_heat(fabric: Fabric, given: BuildingInputs) -> Floats:
    """Return by room the kWh that a kWh of stored heat spares: negative in the cooling season.

    It is zero for a room that would stay inside its band by itself.
    """
    _, free_kw, ratings, band, _ = given
    rooms = len(fabric.sensed)
    drifting_c = (fabric.resistance_k_per_kw @ free_kw.mean(axis=0))[fabric.sensed]
    heats = (drifting_c < band.low_c[:, :rooms].max(axis=0)) & (ratings.heater_kw[-1] > 0)
    cools = (drifting_c > band.high_c[:, :rooms].min(axis=0)) & (ratings.cooler_kw[-1] > 0)
    spared: Floats = heats / ratings.cop.mean(axis=0) - cools / ratings.cooling_cop.mean(axis=0)
    return spared


def _leftover_kwh_per_k(fabric: Fabric, given: BuildingInputs) -> Floats:
    by_node = fabric.room_shares @ electricity_per_heat(fabric, given)
    return Terminal.ROOM * fabric.network.capacity_kwh_per_k * by_node
