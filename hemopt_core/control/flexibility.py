"""Requests for more or less power: what can be delivered, at what cost, and keeping the promise."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypedDict

import numpy as np
import pyomo.core as pyo

from ..errors import InputError
from ..messages import Request
from ..planning.connection import Connection
from ..planning.formulation import Charge, Formulation
from ..planning.horizon import Horizon
from ..planning.objective import Penalty
from ..planning.site import Site
from ..planning.solved_plan import SolvedPlan
from ..series import HOUR_S, Floats, Json, to_datetime, to_json_list

_TOLERANCE_KW = 0.02


class Trial(NamedTuple):
    """A solved plan, and what it was made of."""

    horizon: Horizon
    connection: Connection
    parts: Mapping[str, Formulation]
    solved: SolvedPlan

    @property
    def cost(self) -> float:
        """The objective, with the grid's charges as they are billed instead of as they steer."""
        outcomes, import_kw = self.solved.outcomes, self.solved.grid_kw.clip(min=0)
        unbilled = float(self.connection.nudge_per_kwh * import_kw @ self.horizon.step_hours)
        return (
            self.solved.objective
            - unbilled
            + sum(
                part.fees(outcomes[name]) - float(outcomes[name]["cost"])
                for name, part in self.parts.items()
                if name.startswith("grid.")
            )
        )


class _Promise(TypedDict):
    """A bound on the grid's power between each two edges: lower for `more`, and else upper."""

    kind: str
    edges: list[int]
    grid_kw: list[float]


class Flexibility:
    """The promises that are still to be kept."""

    def __init__(self, memory: Json | None = None) -> None:
        self._promises: list[_Promise] = list((memory or {}).get("promises", []))
        self._offer: Json | None = None
        self._first_step = (0, 0)

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {"promises": list(self._promises)}

    def consider(self, request: Request | None, solve: Callable[[], Trial]) -> None:
        """Answer a request with the difference of two plans, and keep it if it is accepted."""
        self._offer = None
        if request is None:
            return
        if request["kind"] == "cancel":
            self._promises = []
            return
        unpromised = solve()
        edges = _window(request, unpromised.horizon)
        steps = np.searchsorted(unpromised.horizon.edges, edges[:-1], side="right") - 1
        baseline_kw = unpromised.solved.grid_kw[steps]
        kind, asked_kw = request["kind"], request["power_kw"]
        sign = 1 if kind == "more" else -1
        wanted_kw = (
            np.full(len(steps), asked_kw) if kind == "cap" else baseline_kw + sign * asked_kw
        )
        promise = _Promise(kind=kind, edges=edges, grid_kw=to_json_list(wanted_kw))
        self._promises.append(promise)
        try:
            flexed = solve()
        finally:
            self._promises.pop()
        offered_kw = flexed.solved.grid_kw[steps]
        cost = round(max(0.0, flexed.cost - unpromised.cost), 4)
        most = request.get("max_cost")
        accepted = request["accept"] and (most is None or cost <= most)
        if accepted:
            kept_kw = wanted_kw if kind == "cap" else offered_kw
            self._promises.append({**promise, "grid_kw": to_json_list(kept_kw)})
        self._offer = _describe(promise, baseline_kw, offered_kw) | {
            "cost": cost,
            "accepted": accepted,
        }

    def instants(self, request: Request | None) -> list[int]:
        """Return where promises and a request begin and end, so that a plan can change there."""
        asked = [request["start"], request["end"]] if request else []
        return asked + [promise["edges"][end] for promise in self._promises for end in (0, -1)]

    def parts(self, horizon: Horizon) -> dict[str, Formulation]:
        """Return what the promises add to a plan, and forget those that have ended."""
        now = int(horizon.edges[0])
        self._first_step = (now, int(horizon.edges[1]))
        self._promises = [promise for promise in self._promises if promise["edges"][-1] > now]
        return {"grid.flexibility": _Bounds(self._promises, horizon)} if self._promises else {}

    def status(self) -> Json:
        """Return the topic that this adds to `Decision.site`, if there is anything to tell."""
        if not self._promises and self._offer is None:
            return {}
        caps_kw = [
            promise["grid_kw"][0]
            for promise in self._promises
            if promise["kind"] == "cap" and promise["edges"][0] < self._first_step[1]
        ]
        accepted = [
            {"kind": promise["kind"], "start": promise["edges"][0], "end": promise["edges"][-1]}
            for promise in self._promises
        ]
        cap_kw = min(caps_kw, default=None)
        return {
            "flexibility": {"offer": self._offer, "accepted": accepted, "import_cap_kw": cap_kw}
        }


class _Bounds(Charge):
    """Keeps the promises, softly.

        least[t] − under[t] ≤ import[t] − export[t] ≤ most[t] + over[t]

    least, most  what was promised; infinite in a period that no promise touches
    under, over  slacks, at `Penalty.PROMISE`
    """

    def __init__(self, promises: list[_Promise], horizon: Horizon) -> None:
        least_kw, most_kw = np.full(horizon.periods, -np.inf), np.full(horizon.periods, np.inf)
        starts, ends = horizon.period_edges[:-1, None], horizon.period_edges[1:, None]
        for promise in promises:
            edges = np.array(promise["edges"])
            seconds = (np.minimum(ends, edges[1:]) - np.maximum(starts, edges[:-1])).clip(min=0)
            own = seconds.any(axis=1)
            bound_kw = seconds[own] @ promise["grid_kw"] / seconds[own].sum(axis=1)
            if promise["kind"] == "more":
                least_kw[own] = np.maximum(least_kw[own], bound_kw)
            else:
                most_kw[own] = np.minimum(most_kw[own], bound_kw)
        self.inputs = {"least_kw": np.minimum(least_kw, most_kw), "most_kw": most_kw}

    def build(self, block: pyo.Block, site: Site) -> None:
        block.under_kw = pyo.Var(site.periods, domain=pyo.NonNegativeReals)
        block.over_kw = pyo.Var(site.periods, domain=pyo.NonNegativeReals)
        block.promised = pyo.Constraint(
            site.periods,
            rule=lambda b, t: (
                b.least_kw[t],
                site.import_kw[t] - site.export_kw[t] + b.under_kw[t] - b.over_kw[t],
                b.most_kw[t],
            ),
        )
        missed_kwh = pyo.quicksum(
            site.hours[t] * (block.under_kw[t] + block.over_kw[t]) for t in site.periods
        )
        block.cost = pyo.Expression(expr=float(Penalty.PROMISE) * site.dearest_price * missed_kwh)
        site.add_cost(block.cost)


def _window(request: Request, horizon: Horizon) -> list[int]:
    """Return the request's start and end, and the steps' edges between them."""
    now, last = int(horizon.edges[0]), int(horizon.edges[-1])
    start, end = max(now, request["start"]), request["end"]
    if not start < end <= last:
        raise InputError(
            "a request must end after its start, and between now and "
            f"{to_datetime(last).isoformat()}"
        )
    if not 0 <= request["power_kw"] < np.inf:
        raise InputError(f"a request's power must be at least 0 kW, not {request['power_kw']}")
    return [start, *(edge for edge in horizon.edges.tolist() if start < edge < end), end]


def _describe(asked: _Promise, baseline_kw: Floats, offered_kw: Floats) -> Json:
    hours = np.diff(asked["edges"]) / HOUR_S
    sign = 1 if asked["kind"] == "more" else -1
    moved_kwh = float(sign * (offered_kw - baseline_kw) @ hours)
    power_kw = max(0.0, offered_kw.max()) if asked["kind"] == "cap" else moved_kwh / hours.sum()
    return {
        "in_full": bool((sign * (offered_kw - asked["grid_kw"]) > -_TOLERANCE_KW).all()),
        "power_kw": round(float(power_kw), 3),
        "energy_kwh": round(moved_kwh, 3),
        "edges": asked["edges"],
        "usual_kw": to_json_list(baseline_kw, 3),
        "offered_kw": to_json_list(offered_kw, 3),
    }
