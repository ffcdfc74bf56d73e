"""What the tariff, the weather and every device have in common."""

from typing import ClassVar

from ..hemopt_core.series import Series
from ..readings import Signal
from .context import HomeContext, Settings


class Part:
    """Something that tells the controller about the home. Making one must have no effects."""

    trigger_keys: ClassVar[tuple[str, ...]] = ()
    """The answers that hold its `triggers`."""

    def __init__(self, context: HomeContext, name: str, title: str, settings: Settings) -> None:
        self.context = context
        self.hass = context.hass
        self.name = name
        """Never changes."""
        self.title = title
        self.settings = settings

    def update(self, title: str, settings: Settings) -> None:
        """Take the owner's present answers, and go on running."""
        self.title, self.settings = title, settings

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
        return self._answered(self.trigger_keys)

    def _answered(self, keys: tuple[str, ...]) -> list[str]:
        return list(dict.fromkeys(self.settings[key] for key in keys if key in self.settings))
