"""The little that a part of the home may know of the rest."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import STATE_ON
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..actuation import Write
from ..const import STEP_S
from ..hemopt_core.series import DAY_S, Series
from ..support.issues import RepairIssues
from ..support.units import now_s, step_start
from .choices import AWAY, HOME, OwnerChoices
from .forecasts import Forecasts

type Settings = Mapping[str, Any]

_ABSENCE_STEPS = 3 * DAY_S // STEP_S


@dataclass
class HomeContext:
    """It reaches no other part, and makes no write."""

    hass: HomeAssistant
    settings: Settings
    """The home's own."""
    subentries: Sequence[ConfigSubentry]
    """The answers about every device, for those that share a piece of equipment."""
    choices: OwnerChoices
    issues: RepairIssues
    forecasts: Forecasts
    resting: Callable[[Write], Any]
    """Returns the value that letting go would leave a setting at, or None if unknown."""

    @property
    def away(self) -> bool:
        """Whether nobody is expected home for a while."""
        return self.away_by_entity or bool(self.choices.choice(HOME, AWAY.key, AWAY.default))

    @property
    def away_by_entity(self) -> bool:
        """Whether the owner's calendar or helper says so, whatever the Away switch does."""
        entity_id = self.settings.get("away_entity")
        return entity_id is not None and self.hass.states.is_state(entity_id, STATE_ON)

    def absence(self) -> Series:
        """Return 1 until the household is back, as far as a calendar or schedule tells, then 0."""
        start = step_start(now_s()) - STEP_S
        starts = start + STEP_S * np.arange(_ABSENCE_STEPS)
        back = self._back_at() if self.away else start
        return Series.regular(start, STEP_S, starts < back)

    def _back_at(self) -> float:
        state = self.hass.states.get(self.settings.get("away_entity", ""))
        if state is None or self.choices.choice(HOME, AWAY.key, AWAY.default):
            return math.inf
        end = state.attributes.get("end_time") or state.attributes.get("next_event")
        moment = dt_util.parse_datetime(str(end))
        return dt_util.as_utc(moment).timestamp() if moment else math.inf
