"""`hemopt.what_if`: replays the home's log with another comfort band, or with a new battery."""

import asyncio
from typing import Any

import probatio
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service

from ..const import DOMAIN
from ..control.runtime import Runtime, running
from ..control.solver.client import SolverClient
from ..hemopt_core.series import Json
from ..home.configured import ConfiguredHome
from ..home.devices.room import Room
from ..support.errors import ValidationError
from ..support.units import in_celsius
from .permissions import targeted

_EDGES = {"min_temperature": "min_c", "max_temperature": "max_c"}
_LIVABLE_C = (5, 35)
_MOST_DAYS = 28


def register(hass: HomeAssistant) -> None:
    """Register it for administrators, since a replay keeps a processor busy for a while."""
    one_at_a_time = asyncio.Lock()

    async def async_answer(call: ServiceCall) -> ServiceResponse:
        async with one_at_a_time:
            return await _async_what_if(running(hass), call)

    fields: dict[Any, Any] = {
        **cv.TARGET_SERVICE_FIELDS,
        probatio.Optional("days", default=7): _within(int, 1, _MOST_DAYS),
        **{probatio.Optional(key): probatio.Coerce(float) for key in _EDGES},
        probatio.Optional("battery_kwh"): _within(float, 0.1, 1000),
        probatio.Optional("battery_kw"): _within(float, 0.1, 100),
    }
    async_register_admin_service(
        hass, DOMAIN, "what_if", async_answer, probatio.Schema(fields), SupportsResponse.ONLY
    )


async def _async_what_if(runtime: Runtime, call: ServiceCall) -> Json:
    shifts_k, added = _shifts_k(runtime.home, call), _battery(call)
    if not shifts_k and not added:
        raise ValidationError("what_if_nothing_changed")
    if added and "grid_meter" not in runtime.home.settings:
        raise ValidationError("needs_grid_meter")
    # A worker of its own, so that the home goes on being planned meanwhile.
    solver = SolverClient(runtime.solver.memory)
    try:
        answer = await solver.async_ask_aside(
            "what_if",
            home=runtime.home.describe(),
            memory=runtime.solver.memory.text,
            days=call.data["days"],
            added=added,
            shifts=shifts_k,
        )
    finally:
        await solver.async_stop()
    if not answer:
        raise ValidationError("what_if_too_early")
    return answer


def _shifts_k(home: ConfiguredHome, call: ServiceCall) -> dict[str, float]:
    """Return by column how far an edge of the band moves. The night's moves along with it."""
    given = {edge: call.data[key] for key, edge in _EDGES.items() if key in call.data}
    edges_c = {edge: in_celsius(home.hass, shown) for edge, shown in given.items()}
    named = targeted(home, call) or home.devices.values()
    rooms = [device for device in named if isinstance(device, Room)]
    if edges_c and not rooms:
        raise ValidationError("what_if_no_room")
    for room in rooms:
        low_c, high_c = ({**room.settings, **edges_c}[edge] for edge in _EDGES.values())
        if not _LIVABLE_C[0] <= low_c <= high_c <= _LIVABLE_C[1]:
            raise ValidationError("what_if_band", name=room.title)
    return {
        room.signal(edge): edge_c - room.settings[edge]
        for room in rooms
        for edge, edge_c in edges_c.items()
    }


def _battery(call: ServiceCall) -> list[Json]:
    if (capacity_kwh := call.data.get("battery_kwh")) is None:
        return []
    power_kw = call.data.get("battery_kw", capacity_kwh / 2)
    sizes = {"capacity_kwh": capacity_kwh, "charge_kw": power_kw, "discharge_kw": power_kw}
    return [{"kind": "battery", "name": "new_battery", "initial_kwh": 0, **sizes}]


def _within(kind: type, low: float, high: float) -> Any:
    return probatio.All(probatio.Coerce(kind), probatio.Range(min=low, max=high))
