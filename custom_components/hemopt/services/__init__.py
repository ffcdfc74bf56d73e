"""The actions."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np
import probatio
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, OUTDOOR
from ..control.runtime import Runtime, running
from ..home.choices import Cause
from ..home.devices.base import DeviceAdapter
from ..sources.rows import parse_rows
from ..support.errors import ValidationError
from ..support.units import in_celsius
from . import flexibility, what_if
from .permissions import async_require, async_require_control, targeted
from .report import plan_report

_BOOST_FOR = timedelta(hours=1)
_MOST_ROWS = 10_000


def register_actions(hass: HomeAssistant) -> None:
    """Register them, whether or not a home is set up."""
    nothing = probatio.Schema({})
    target: dict[Any, Any] = dict(cv.TARGET_SERVICE_FIELDS)
    boost = {probatio.Optional("duration", default=_BOOST_FOR): _duration(timedelta(days=1))}
    pause = {probatio.Optional("duration"): _duration(timedelta(days=366))}
    forecast = {
        probatio.Required("forecast"): cv.string,
        probatio.Required("values"): probatio.All(
            probatio.Any(list, dict), probatio.Length(max=_MOST_ROWS)
        ),
    }
    register = hass.services.async_register
    register(DOMAIN, "optimize", _async_optimize, nothing)
    register(DOMAIN, "get_plan", _async_get_plan, nothing, SupportsResponse.ONLY)
    register(DOMAIN, "boost", _async_boost, probatio.Schema(target | boost))
    register(DOMAIN, "pause", _async_pause, probatio.Schema(target | pause))
    register(DOMAIN, "resume", _async_resume, probatio.Schema(target))
    request = flexibility.async_request, flexibility.SCHEMA, SupportsResponse.OPTIONAL
    register(DOMAIN, "request_flexibility", *request)
    async_register_admin_service(hass, DOMAIN, "learn", _async_learn, nothing)
    async_register_admin_service(
        hass, DOMAIN, "set_forecast", _async_set_forecast, probatio.Schema(target | forecast)
    )
    what_if.register(hass)


async def _async_optimize(call: ServiceCall) -> None:
    runtime = running(call.hass)
    await async_require(call, [runtime.view.entity_id("select", "mode")])
    await runtime.coordinator.async_plan()


async def _async_learn(call: ServiceCall) -> None:
    await running(call.hass).coordinator.async_plan(learn=True)


async def _async_get_plan(call: ServiceCall) -> ServiceResponse:
    runtime = running(call.hass)
    await async_require(call, runtime.view.status_entity_ids(), POLICY_READ)
    if (plan := runtime.dispatcher.plan) is None or plan.step is None:
        raise runtime.view.failure or ValidationError("no_plan")
    return plan_report(runtime.view, plan)


async def _async_boost(call: ServiceCall) -> None:
    runtime = running(call.hass)
    devices = [each for each in await _async_steerable(runtime, call) if each.can_boost]
    if not devices:
        raise ValidationError("nothing_to_boost")
    refusals = [runtime.view.boost_refusal(each) for each in devices]
    boosted = [each for each, refusal in zip(devices, refusals, strict=True) if not refusal]
    if not boosted and refusals[0]:
        raise refusals[0]
    for device in boosted:
        runtime.home.choices.start_hold(device.name, Cause.BOOSTING, _until(call))
    await runtime.coordinator.async_plan()


async def _async_pause(call: ServiceCall) -> None:
    runtime = running(call.hass)
    for device in await _async_steerable(runtime, call):
        runtime.home.choices.start_hold(device.name, Cause.PAUSED, _until(call))
    await runtime.coordinator.async_apply()


async def _async_resume(call: ServiceCall) -> None:
    runtime = running(call.hass)
    for device in await _async_steerable(runtime, call):
        runtime.home.choices.end_hold(device.name)
    with suppress(HomeAssistantError):  # The status entity says why there is no plan.
        await runtime.coordinator.async_plan()


async def _async_set_forecast(call: ServiceCall) -> None:
    runtime, name = running(call.hass), call.data["forecast"]
    parts = targeted(runtime.home, call) or runtime.home.parts
    columns = [part.settable()[name] for part in parts if name in part.settable()]
    if len(columns) > 1:
        raise ValidationError("ambiguous_forecast", forecast=name)
    if not columns:
        known = sorted({each for part in parts for each in part.settable()})
        raise ValidationError("unknown_forecast", forecast=name, known=", ".join(known) or "–")
    series = parse_rows(call.data["values"])
    if columns[0] == OUTDOOR:
        series = replace(series, values=np.array([in_celsius(call.hass, v) for v in series.values]))
    await runtime.home.forecasts.async_set(columns[0], series)
    runtime.coordinator.reconsider()


async def _async_steerable(runtime: Runtime, call: ServiceCall) -> list[DeviceAdapter]:
    named = targeted(runtime.home, call) or runtime.home.devices.values()
    devices = [device for device in named if device.controls()]
    await async_require_control(call, runtime.view, devices)
    return devices


def _until(call: ServiceCall) -> datetime | None:
    duration: timedelta | None = call.data.get("duration")
    return dt_util.utcnow() + duration if duration else None


def _duration(longest: timedelta) -> Any:
    return probatio.All(cv.time_period, probatio.Range(min=timedelta(minutes=1), max=longest))
