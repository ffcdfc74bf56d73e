"""The `[grid]` table of a home description."""

from __future__ import annotations

from typing import Annotated, Self
from zoneinfo import ZoneInfo

from pydantic import Field, model_validator

from ..series import HOUR_S
from ..spec import (
    HomeLoad,
    HomeLoadForecast,
    NotNegative,
    OutdoorTemperature,
    Positive,
    Power,
    Price,
    Role,
    Share,
    Spec,
    Varies,
    Varying,
)
from ..time_window import TimeWindow
from .calendar import Calendar
from .peak import Peak

_Amount = Annotated[float, Field(ge=-1e6, le=1e6)]
_Intensity = Annotated[Varying, Varies(Role.WEATHER, 0, 3000)]


class TimeOfUse(TimeWindow):
    """A fee that is paid at certain times."""

    fee_per_kwh: _Amount


class FixedPrice(Spec):
    """A price that replaces the market's for each month's first kWh."""

    price_per_kwh: _Amount
    monthly_kwh: Positive | None = None


class Support(Spec):
    """A refund of a share of the market price above a threshold, for each month's first kWh."""

    above_per_kwh: _Amount
    share: Share
    monthly_kwh: Positive | None = None


class Co2(Spec):
    """A weight on emissions. It steers the plan, and is never billed."""

    g_per_kwh: _Intensity
    price_per_kg: NotNegative


class Grid(Spec):
    """Prices are in currency per kWh. A limit that is left out does not exist."""

    import_price: Price
    import_vat: Share = 0.0
    """Added to `import_price` alone: every other amount is given as it is paid."""
    import_fee_per_kwh: _Amount = 0.0
    time_of_use: tuple[TimeOfUse, ...] = Field(default=(), max_length=50)
    """The first that holds is added."""
    fixed_price: FixedPrice | None = None
    support: Support | None = None
    export_price: Price = 0.0
    export_fee_per_kwh: _Amount = 0.0
    co2: Co2 | None = None
    peak: Peak | None = None
    billing_day: int = Field(default=1, ge=1, le=28)
    so_far_kwh: NotNegative | None = None
    """The month's import when the run starts. Without it, the controller reads its log."""
    base_load_kw: HomeLoad = 0.0
    base_load_forecast_kw: HomeLoadForecast | None = None
    outdoor_c: OutdoorTemperature | None = None
    """Helps to forecast the base load in a home without a building."""
    import_limit_kw: Power | None = None
    export_limit_kw: Power | None = None

    @property
    def monthly_kwh(self) -> float | None:
        """How much of a month's import gets the fixed price or the support, if not all."""
        scheme = self.fixed_price or self.support
        return scheme.monthly_kwh if scheme else None

    @property
    def states_month_so_far(self) -> bool:
        """Whether the month before the run is described here, rather than read from the log."""
        peak_so_far_kw = self.peak.so_far_kw if self.peak else None
        return self.so_far_kwh is not None or peak_so_far_kw is not None

    def as_billed(self) -> Self:
        """Return the tariff as a run is billed: without the imports of its history."""
        return self.changed(so_far_kwh=self.so_far_kwh or 0.0)

    def calendar(self, zone: ZoneInfo) -> Calendar:
        """Return the days, months and intervals by which this tariff counts."""
        return Calendar(zone, self.billing_day, self.peak.interval_s if self.peak else HOUR_S)

    @model_validator(mode="after")
    def _has_one_scheme(self) -> Self:
        if self.fixed_price and self.support:
            raise ValueError("give either fixed_price or support, not both")
        return self
