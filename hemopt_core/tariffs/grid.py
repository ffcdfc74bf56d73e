"""The `[grid]` table of a home description."""

from __future__ import annotations

from ..spec import ForecastPower, MeteredPower, Power, Price, Spec


class Grid(Spec):
    """Prices are in currency per kWh. A limit that is left out does not exist."""

    import_price: Price
    export_price: Price = 0.0
    base_load_kw: MeteredPower = 0.0
    base_load_forecast_kw: ForecastPower | None = None
    import_limit_kw: Power | None = None
    export_limit_kw: Power | None = None
