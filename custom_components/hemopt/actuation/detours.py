"""Recognises a command of ours that a device shows again after a spell in another mode."""

from dataclasses import dataclass, replace
from typing import Any

from homeassistant.core import State

from ..hemopt_core.series import Json
from .claim import Claim


@dataclass(frozen=True)
class Detour:
    """Many thermostats show another setpoint in eco, away or off, and then return to the last.

    That looks like two changes by hand, of which the second would pass for the owner's setting.
    """

    claim: Claim
    """As it was, and being let go."""
    mode: str
    """In which the other value was shown."""

    @classmethod
    def of(cls, claim: Claim, state: State) -> Detour | None:
        """Return what a change by hand has displaced, if the entity has modes."""
        mode, displaced = claim.target.mode(state), replace(claim)
        displaced.release()
        return cls(Claim.from_json(displaced.to_json()), mode) if mode and claim.rest else None

    def shows_our_command(self, shown: Any) -> bool:
        """Tell whether a value is the one that was displaced."""
        last = self.claim.last_command
        return last is not None and shown is not None and last.equals(shown)

    def to_json(self) -> Json:
        """Return the form that `from_json` reads."""
        return self.claim.to_json() | {"mode": self.mode}

    @classmethod
    def from_json(cls, stored: Json) -> Detour:
        """Read what `to_json` wrote."""
        return cls(Claim.from_json(stored), stored["mode"])
