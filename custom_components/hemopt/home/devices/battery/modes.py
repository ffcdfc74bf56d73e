"""The writes that put an inverter into a mode."""

from ....actuation import Option, Power, Script, Write
from ....hemopt_core.messages import Command
from ....hemopt_core.series import Json
from ...context import Settings

MODES = SELF_CONSUMPTION, HOLD, CHARGE, DISCHARGE = (
    "self_consumption",
    "hold",
    "charge",
    "discharge",
)
CONTROL_KEYS = ("mode_select", "script", "power_number", "discharge_number")

_SCRIPT_MINUTES = 60
_POWER_STEPS = 20
"""Inverters keep their settings in flash, so small changes of power are not written."""
_TRICKLE_KW = 0.06
"""Over half of the common step of 100 W, so that it is not rounded to zero."""


def abilities(settings: Settings) -> Json:
    """Return what `inverter_writes` can bring about, in the core's words."""
    if "mode_select" not in settings:
        return {}
    sets_power = "power_number" in settings
    modes = [
        mode for mode in MODES if f"{mode}_option" in settings or (mode == HOLD and sets_power)
    ]
    return {"modes": modes, "sets_power": sets_power}


def inverter_writes(settings: Settings, mode: str, power_kw: float) -> list[Write]:
    """Return the writes for whichever entities the owner has given."""
    step_kw = settings["power_kw"] / _POWER_STEPS
    if "script" in settings:
        power_kw = max(step_kw, round(power_kw / step_kw) * step_kw) if power_kw else 0
        told, rest = _variables(mode, power_kw), _variables(SELF_CONSUMPTION, 0)
        return [Script(settings["script"], told, rest, lasts_s=_SCRIPT_MINUTES * 60)]
    if "mode_select" in settings:
        return _by_select(settings, mode, power_kw, step_kw)
    # A number alone has only zero for self-consumption, so holding is charging at a trickle.
    signed_kw = _signed_kw(settings, mode, _TRICKLE_KW if mode == HOLD else power_kw)
    return [Power(settings["power_number"], signed_kw, rest=0.0, deadband=step_kw)]


def thrifty(given: Command, wanted: Command, *, may_drain: bool) -> Command | None:
    """Return what can stand in for starting or turning up. Stopping and turning down must be."""
    if wanted["mode"] == SELF_CONSUMPTION or wanted == given:
        return None
    if wanted["mode"] == given["mode"] or given["mode"] == HOLD:
        return given if float(wanted["power_kw"]) > float(given["power_kw"]) else None
    stops = wanted["mode"] == HOLD and given["mode"] != SELF_CONSUMPTION
    return {"mode": SELF_CONSUMPTION, "power_kw": 0.0} if may_drain and not stops else None


def _by_select(settings: Settings, mode: str, power_kw: float, step_kw: float) -> list[Write]:
    if mode == HOLD and "hold_option" not in settings and "power_number" in settings:
        mode = CHARGE  # At no power.
    if f"{mode}_option" not in settings:
        mode = SELF_CONSUMPTION
    select = Option(
        settings["mode_select"], settings[f"{mode}_option"], settings["self_consumption_option"]
    )
    if mode == DISCHARGE and "discharge_number" in settings:
        return [Power(settings["discharge_number"], power_kw, deadband=step_kw), select]
    if mode in (CHARGE, DISCHARGE) and "power_number" in settings:
        signed_kw = _signed_kw(settings, mode, power_kw)
        return [Power(settings["power_number"], signed_kw, deadband=step_kw), select]
    return [select]


def _signed_kw(settings: Settings, mode: str, power_kw: float) -> float:
    negative = {"charge_positive": mode == DISCHARGE, "charge_negative": mode != DISCHARGE}
    return -power_kw if negative.get(settings.get("number_sign", "")) else power_kw


def _variables(mode: str, power_kw: float) -> dict[str, object]:
    return {"mode": mode, "power_w": round(power_kw * 1000), "minutes": _SCRIPT_MINUTES}
