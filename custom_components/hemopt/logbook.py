"""Describes hemopt's events to the logbook."""

from collections.abc import Callable

from homeassistant.components.logbook.models import LazyEventPartialState
from homeassistant.const import ATTR_NAME
from homeassistant.core import HomeAssistant, callback

from .const import DOMAIN, EVENT_REASON
from .hemopt_core.series import Json

type Describe = Callable[[LazyEventPartialState], Json]


@callback
def async_describe_events(
    hass: HomeAssistant, async_describe_event: Callable[[str, str, Describe], None]
) -> None:
    """A reason's event already holds its entity and its sentence."""
    async_describe_event(DOMAIN, EVENT_REASON, lambda event: {ATTR_NAME: DOMAIN, **event.data})
