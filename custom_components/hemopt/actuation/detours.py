"""Recognises a command of ours that a device shows again after a spell in another mode.

Many thermostats show another setpoint in eco, away or off, and then return to the last. That looks
like two changes by hand, of which the second would pass for the owner's setting.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from homeassistant.core import State

from ..hemopt_core.series import Json
from .claim import Claim


class Detours:
    """Keeps each displaced claim, as one that is being let go, with the mode that it was for."""

    def __init__(self, stored: Iterable[Json] = ()) -> None:
        self.claims = [replace(Claim.from_json(each), mode=each["mode"]) for each in stored]

    def to_json(self) -> list[Json]:
        """Return what the constructor takes."""
        return [claim.to_json() | {"mode": claim.mode} for claim in self.claims]

    def note(self, claim: Claim, state: State) -> None:
        """Take in a change that is not ours. Only one that comes with another mode is a detour."""
        self.forget(claim.target.setting, state)
        if claim.rest and claim.mode not in (None, claim.target.mode(state)):
            displaced = replace(claim)
            displaced.release()
            self.claims.append(replace(Claim.from_json(displaced.to_json()), mode=claim.mode))

    def forget(self, setting: str, state: State) -> None:
        """End the detour of a setting that is back in its mode, with another value."""
        self.claims = [c for c in self.claims if c.target.setting != setting or not _home(c, state)]

    def end(self, claim: Claim, state: State, shown: Any) -> bool:
        """Tell whether a displaced command is back, and if so end all detours of its setting."""
        last = claim.last_command
        if shown is None or last is None or not (last.equals(shown) and _home(claim, state)):
            return False
        self.claims = [c for c in self.claims if c.target.setting != claim.target.setting]
        return True


def _home(claim: Claim, state: State) -> bool:
    return claim.target.mode(state) == claim.mode
