"""One value for one setting of one entity."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any, ClassVar

from homeassistant.core import HomeAssistant, State

from ..hemopt_core.series import Json
from .modes import EntityMode

type Call = tuple[str, str, Json]
"""An action's domain, name and data."""


@dataclass(frozen=True)
class Write(ABC):
    """Values are in the core's units. A subclass's name and fields are stored, so they stay."""

    entity_id: str
    value: Any
    rest: Any = None
    """What letting go writes. Without it, that is what the entity showed before the first write."""

    reads_back: ClassVar[bool] = True
    shows_attempts: ClassVar[bool] = False
    """Whether the entity shows the value even after a write that failed, as a button does."""
    types: ClassVar[dict[str, type[Write]]] = {}

    def __init_subclass__(cls) -> None:
        Write.types[cls.__name__] = cls

    @property
    def setting(self) -> str:
        """Tells this setting from all others."""
        return f"{self.entity_id}/{type(self).__name__}"

    @property
    def repeat_s(self) -> float:
        """After how long it must be written again, because the device forgets it."""
        return math.inf

    @abstractmethod
    def call(self, hass: HomeAssistant, state: State) -> Call:
        """Return the action that writes the value."""

    def read(self, hass: HomeAssistant, state: State) -> Any:
        """Return the value that an available entity shows, or None."""
        return state.state

    def fit(self, hass: HomeAssistant, state: State) -> Any:
        """Return the nearest value that the entity takes."""
        return self.value

    def fitted(self, hass: HomeAssistant, state: State) -> Write:
        """Return this write with a value, and any resting value, that the entity takes."""
        rest = None if self.rest is None else replace(self, value=self.rest).fit(hass, state)
        return replace(self, value=self.fit(hass, state), rest=rest)

    def is_excused(self, hass: HomeAssistant, *, followed: bool) -> bool:
        """Tell whether the device has a reason not to show the value, as a charger with no car.

        It is then told once at most, and what it shows is neither a fault nor a change by hand.
        `followed` is whether it has shown the value since it was told.
        """
        return False

    def mode(self, state: State) -> EntityMode | None:
        """Return the mode that the shown value belongs to, where each mode may have its own."""
        return None

    def fit_mode(self, state: State, mode: EntityMode) -> EntityMode:
        """Return the nearest mode that the entity can be set to."""
        return mode

    def calls_to_mode(self, hass: HomeAssistant, mode: EntityMode) -> Iterator[Call]:
        """Yield the actions that lead to a mode, each after the one before has been made."""
        yield from ()

    def is_frost(self, value: Any) -> bool:
        """Tell whether a value is as low as what a valve shows for an open window."""
        return False

    def is_leap(self, value: Any) -> bool:
        """Tell whether a value is so far off that it may be a device's own boost or airing."""
        return False

    def must_not_stay_at(self, value: Any) -> bool:
        """Tell whether a device that has fallen back to a value by itself must be told again."""
        return True

    def equals(self, value: Any) -> bool:
        """Tell whether a value is this one, so that there is no need to write."""
        return bool(value == self.value)

    def resembles(self, value: Any) -> bool:
        """Tell whether a value could be this one, as rounded by the device."""
        return self.equals(value)

    def to_json(self) -> Json:
        """Return the form that `from_json` reads."""
        return {"type": type(self).__name__, **asdict(self)}

    @staticmethod
    def from_json(stored: Json) -> Write:
        """Read what `to_json` wrote."""
        fields = dict(stored)
        return Write.types[fields.pop("type")](**fields)


def snap(value: float, step: float, low: float, high: float, origin: float = 0.0) -> float:
    """Return the nearest whole number of steps from `origin` that lies between two limits."""
    steps = round((min(max(value, low), high) - origin) / step)
    if origin + steps * step > high + 1e-6:
        steps -= 1
    if origin + steps * step < low - 1e-6:
        steps += 1
    return round(origin + steps * step, 6)
