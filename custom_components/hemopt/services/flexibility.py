"""The action `hemopt.request_flexibility`."""

from datetime import timedelta
from itertools import pairwise

import probatio
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..control.runtime import running
from ..hemopt_core.messages import Request
from ..hemopt_core.series import Json, to_seconds
from ..home.choices import ControlMode
from ..support.errors import ValidationError
from .permissions import async_require, async_require_control

_REACH = timedelta(hours=48)
_SHORTEST = timedelta(minutes=1)
SCHEMA = probatio.Schema(
    {
        probatio.Required("kind"): probatio.In(["less", "more", "cap", "cancel"]),
        probatio.Optional("power_kw"): probatio.All(
            probatio.Coerce(float), probatio.Range(0, 1000)
        ),
        probatio.Optional("start"): cv.datetime,
        probatio.Optional("duration", default=timedelta(hours=1)): probatio.All(
            cv.time_period, probatio.Range(_SHORTEST, _REACH)
        ),
        probatio.Optional("accept", default=True): cv.boolean,
        probatio.Optional("max_cost"): probatio.All(probatio.Coerce(float), probatio.Range(0, 1e9)),
    }
)


async def async_request(call: ServiceCall) -> ServiceResponse:
    runtime, request = running(call.hass), _request(call)
    steered = [device for device in runtime.home.devices.values() if device.controls()]
    await async_require(call, [runtime.view.entity_id("select", "mode")])
    await async_require_control(call, runtime.view, steered)
    promising = request["accept"] and request["kind"] != "cancel"
    if promising and runtime.home.choices.mode is not ControlMode.CONTROL:
        raise ValidationError("not_controlling")
    plan = await runtime.coordinator.async_plan(request=request)
    assert plan
    offer = plan.decision.site.get("flexibility", {}).get("offer")
    return _response(offer, call.hass.config.currency) if offer else {"accepted": True}


def _request(call: ServiceCall) -> Request:
    given, now = call.data, dt_util.utcnow()
    if given["kind"] != "cancel" and "power_kw" not in given:
        raise ValidationError("power_needed")
    start = dt_util.as_utc(given.get("start", now))
    end = start + given["duration"]
    if not now + _SHORTEST <= end <= now + _REACH:
        raise ValidationError("window_out_of_reach")
    return Request(
        kind=given["kind"],
        start=to_seconds(start),
        end=to_seconds(end),
        power_kw=given.get("power_kw", 0.0),
        accept=given["accept"],
        max_cost=given.get("max_cost"),
    )


def _response(offer: Json, currency: str) -> Json:
    times = [dt_util.utc_from_timestamp(edge).isoformat() for edge in offer["edges"]]
    steps = zip(pairwise(times), offer["usual_kw"], offer["offered_kw"], strict=True)
    summary = ("accepted", "in_full", "power_kw", "energy_kwh", "cost")
    return {key: offer[key] for key in summary} | {
        "currency": currency,
        "steps": [
            {"start": start, "end": end, "usual_kw": usual_kw, "offered_kw": offered_kw}
            for (start, end), usual_kw, offered_kw in steps
        ],
    }
