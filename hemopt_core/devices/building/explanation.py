"""Why a room gets each of its setpoints."""

from __future__ import annotations

from bisect import bisect_left

from ...messages import Command, Reason
from ...planning.formulation import Outcome
from ...planning.reasons import dearer_later, reason
from ...series import HOUR_S, Mask
from .comfort import ComfortLimits
from .settings import COOL, HEAT

_OFF_EDGE_K = 0.3
_RISE_AHEAD_S = 6 * HOUR_S


class RoomExplanation:
    """Worded for heating. For cooling, `sign` negates every temperature."""

    def __init__(
        self,
        outcome: Outcome,
        comfort: ComfortLimits,
        room: int,
        temperatures_c: list[float],
        running: dict[str, Mask],
    ) -> None:
        """`temperatures_c` are at each edge, and `running` is by setpoint and step."""
        self._outcome, self._temperatures_c = outcome, temperatures_c
        self._edges: list[int] = outcome.horizon.edges.tolist()
        self._running = {key: flags.tolist() for key, flags in running.items()}
        low_c, high_c = (limit[:, room] for limit in comfort.band)
        self._edge_c: dict[str, list[float]] = {HEAT: low_c.tolist(), COOL: (-high_c).tolist()}
        self._airing, self._boosted, self._away, self._empty = (
            flags[:, room].tolist()
            for flags in (comfort.airing, comfort.boosted, comfort.away, comfort.empty)
        )
        sold = outcome.export_price
        self._spare_sun = (
            (outcome.marginal_price <= sold) & (sold < outcome.import_price)
        ).tolist()

    def reasons(self, commands: list[Command]) -> list[Reason]:
        """Return one for each step."""
        return [self._reason(step, command) for step, command in enumerate(commands)]

    def _reason(self, step: int, command: Command) -> Reason:
        if not command:
            return reason("room_off")
        if self._airing[step] or self._boosted[step]:
            return reason("room_window_open" if self._airing[step] else "room_boost")
        cooling = HEAT not in command or (COOL in command and self._running[COOL][step])
        key, sign = (COOL, -1) if cooling else (HEAT, 1)
        edge_c, setpoint_c = self._edge_c[key][step], float(command[key])
        if sign * self._temperatures_c[step] < edge_c - _OFF_EDGE_K:
            return reason("room_recovering", target_c=sign * edge_c)
        running = self._running[key][step]
        if running and sign * setpoint_c > edge_c + _OFF_EDGE_K:
            return self._why_ahead(step, self._edge_c[key], sign * setpoint_c, sign)
        if self._away[step] or self._empty[step]:
            return reason("room_away" if self._away[step] else "room_empty")
        if running:
            return reason("room_holding", target_c=setpoint_c)
        return reason("room_coasting", temperature_c=self._temperatures_c[step + 1])

    def _why_ahead(self, step: int, edge_c: list[float], setpoint_c: float, sign: int) -> Reason:
        """Say why the room is taken beyond the edge of its band."""
        edges = self._edges
        due_c = max(edge_c[step : bisect_left(edges, edges[step] + _RISE_AHEAD_S)])
        if due_c > edge_c[step] and setpoint_c <= due_c + 1:
            due_at = edges[edge_c.index(due_c, step)]
            return reason("room_getting_ready", target_c=sign * due_c, at=due_at)
        if self._spare_sun[step]:
            return reason("room_using_sun")
        code = "room_preheating" if sign > 0 else "room_precooling"
        return dearer_later(self._outcome, step, code) or reason("room_storing")
