"""What the tariff, the weather and every device have in common."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .hemopt_core.messages import Readings
from .hemopt_core.series import Series
from .readings import Signal

if TYPE_CHECKING:
    from .descriptions import Description
    from .home import Home

type Settings = Mapping[str, Any]


class Part:
    """Something that tells the controller about the home. Making one must have no effects."""

    def __init__(self, home: Home, name: str, title: str, settings: Settings) -> None:
        self.home = home
        self.hass = home.hass
        self.name = name
        """Never changes."""
        self.title = title
        self.settings = settings

    def signals(self) -> dict[str, Signal]:
        """Return what is measured, by the core's name for it."""
        return {}

    async def async_forecasts(self) -> dict[str, Series]:
        """Return columns of the description. After a `SourceError` the last ones stay in use."""
        return {}

    def settable(self) -> dict[str, str]:
        """Return the columns that `hemopt.set_forecast` may fill, by the action's name for them."""
        return {}

    def triggers(self) -> list[str]:
        """Return the entities whose changes may change the description, forecasts or writes."""
        return []

    def amend(self, readings: Readings) -> Readings:
        """Have the last word on what the controller is told."""
        return readings

    def entities(self) -> list[Description]:
        """Return the entities that it adds."""
        return []
