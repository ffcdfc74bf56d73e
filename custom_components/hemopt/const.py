"""Names that several parts share."""

import logging
from typing import Final

DOMAIN: Final = "hemopt"
LOGGER = logging.getLogger(__package__)

STEP_S: Final = 900
EVENT_PLAN: Final = "hemopt_plan"
EVENT_REASON: Final = "hemopt_reason"

# The columns of the home description that do not belong to one device.
IMPORT_PRICE: Final = "price"
EXPORT_PRICE: Final = "export_price"
OUTDOOR: Final = "outdoor_c"
IRRADIANCE: Final = "ghi_w_m2"
LOAD_FORECAST: Final = "grid.base_load_forecast_kw"
