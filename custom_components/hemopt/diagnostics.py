"""Diagnostics that `hemopt replay` can run again."""

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.core import HomeAssistant

from .control.runtime import HemoptEntry
from .hemopt_core.series import Json

FORMAT_VERSION = 1
_LOCATION = {"latitude", "longitude"}


async def async_get_config_entry_diagnostics(hass: HomeAssistant, entry: HemoptEntry) -> Json:
    """Leave out titles and entity ids, which can hold names, addresses and meter numbers."""
    runtime = entry.runtime_data
    plan, failure, step = runtime.view.plan, runtime.view.failure, runtime.solver.last_step
    return {
        "version": FORMAT_VERSION,
        "status": runtime.view.status,
        "failure": failure.translation_key if failure else None,
        "problems": sorted(key for key, _ in runtime.home.issues.raised),
        "devices": {
            name: {"status": view.status, "command": view.command, "writes": view.writes_today}
            for name, device in runtime.home.devices.items()
            if (view := runtime.dispatcher.view(device))
        },
        "faults": {
            name: gauge.fault.translation_key
            for name, gauge in runtime.sampler.gauges.items()
            if gauge.fault
        },
        "step": step and step | {"home": async_redact_data(step["home"], _LOCATION)},
        "decision": plan.decision.to_json() if plan and not failure else None,
    }
