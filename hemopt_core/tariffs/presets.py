"""Starting points for a tariff, with VAT included. Rates differ by grid company and by year."""

from __future__ import annotations

from ..series import Json

_WORKING_DAYS = ["mon", "tue", "wed", "thu", "fri"]
_ELVIA_2026 = {0: 150, 2: 250, 5: 420, 10: 585, 15: 755, 20: 925, 25: 1760}

PEAK_PRESETS: dict[str, Json] = {
    "norway": {
        "steps": [{"from_kw": kw, "fee": fee} for kw, fee in _ELVIA_2026.items()],
        "interval_minutes": 60,
        "highest_days": 3,
        # Passing a step by a few watts costs all of it.
        "margin_kw": 0.4,
    },
    # Ellevio's model of 2025, which is reported to be withdrawn.
    "sweden": {
        "price_per_kw": 81.25,
        "interval_minutes": 60,
        "highest_days": 3,
        "windows": [{"hours": [6, 22]}, {"weight": 0.5}],
    },
    # A twelfth of about EUR 40 a year, plus 6 % VAT: the bill takes the mean of twelve months.
    "flanders": {"price_per_kw": 3.53, "interval_minutes": 15, "floor_kw": 2.5},
    # The hours are those of APS; the price is only an example.
    "us_demand": {
        "price_per_kw": 15.0,
        "interval_minutes": 60,
        "windows": [{"hours": [16, 19], "weekdays": _WORKING_DAYS}],
    },
}

NORWEGIAN_VAT = 0.25
"""Included in the figures below. Homes in Nordland, Troms and Finnmark pay none."""

NORGESPRIS: Json = {"price_per_kwh": 0.5, "monthly_kwh": 5000}
"""Norway's fixed price of 2026."""

STROMSTOTTE: Json = {"above_per_kwh": 0.9625, "share": 0.9, "monthly_kwh": 5000}
"""Norway's support of 2026."""
