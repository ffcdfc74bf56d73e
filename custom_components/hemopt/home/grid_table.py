"""From the owner's answers to the core's `[grid]` table."""

from ..const import EXPORT_PRICE, IMPORT_PRICE
from ..hemopt_core.clock import parse_hour
from ..hemopt_core.series import Json
from .context import Settings

CO2 = "co2_g_per_kwh"


def grid_table(settings: Settings) -> Json:
    """Return the tariff's keys. Those that were not asked for are left out."""
    table = {
        "import_price": IMPORT_PRICE,
        "import_vat": settings.get("vat_percent", 0) / 100,
        "import_fee_per_kwh": settings.get("fee_per_kwh"),
        "time_of_use": [
            _window(row) | {"fee_per_kwh": float(row["amount"]) - base_amount(settings)}
            for row in settings.get("periods", ())
        ],
        "export_price": EXPORT_PRICE,
        "export_fee_per_kwh": settings.get("export_fee"),
        "peak": _peak(settings) if "peak_preset" in settings else None,
        "billing_day": int(settings.get("billing_day", 1)),
        "import_limit_kw": settings.get("import_limit_kw"),
        "export_limit_kw": settings.get("export_limit_kw"),
    }
    return {key: value for key, value in table.items() if value is not None} | _extras(settings)


def base_amount(settings: Settings) -> float:
    """Return the amount per kWh that a period of the day replaces."""
    return float(settings.get("fee_per_kwh", settings.get("fixed_price", 0)))


def peak_steps(settings: Settings) -> list[Json]:
    """Return the steps, lowest first."""
    steps = [{key: float(row[key]) for key in row} for row in settings.get("peak_steps", ())]
    return sorted(steps, key=lambda step: step["from_kw"])


def _extras(settings: Settings) -> Json:
    extras: Json = {}
    allowance = {"monthly_kwh": settings.get("monthly_kwh")}
    if "cap_price" in settings:
        extras["fixed_price"] = {"price_per_kwh": settings["cap_price"]} | allowance
    if "support_above" in settings:
        share = settings["support_percent"] / 100
        extras["support"] = {"above_per_kwh": settings["support_above"], "share": share} | allowance
    if "co2_entity" in settings:
        extras["co2"] = {"g_per_kwh": CO2, "price_per_kg": settings["co2_price_per_kg"]}
    return extras


def _peak(settings: Settings) -> Json:
    return {
        "price_per_kw": settings.get("peak_price_per_kw"),
        "steps": peak_steps(settings),
        "interval_minutes": int(settings["peak_minutes"]),
        "highest_days": int(settings["peak_days"]),
        "windows": [
            _window(row) | {"weight": float(row["percent"]) / 100}
            for row in settings.get("peak_periods", ())
        ],
        "floor_kw": settings["peak_floor_kw"],
        "margin_kw": settings["peak_margin_kw"],
    }


def _window(row: Json) -> Json:
    """Return a row's period as the core reads it."""
    start, end = (parse_hour(row.get(key) or "00:00") for key in ("from", "until"))
    window = {
        "hours": [start, end] if start != end else None,
        "weekdays": row.get("weekdays"),
        "months": [int(month) for month in row.get("months") or ()],
    }
    return {key: value for key, value in window.items() if value}
