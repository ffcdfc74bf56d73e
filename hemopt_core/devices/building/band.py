"""The temperatures that the household accepts, as schedules, holidays and sensors set them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...messages import AIRING_C
from ...planning.outlook import Outlook
from ...series import Floats, Mask
from .fabric import NodeLimit
from .settings import RoomSettings, Values


class Band(NamedTuple):
    """By time and room. An absent limit is infinite."""

    low_c: Floats
    high_c: Floats

    @classmethod
    def of(
        cls, limited: Sequence[RoomSettings | NodeLimit], values: Values, *, at_home: bool = False
    ) -> Band:
        """Return the scheduled limits, widened while the household is away."""
        low_c, high_c = np.empty((2, len(values(0.0)), len(limited)))
        for index, part in enumerate(limited):
            low = -np.inf if part.min_c is None else values(part.min_c)
            high = np.inf if part.max_c is None else values(part.max_c)
            if isinstance(part, RoomSettings) and part.away and not at_home:
                away = values(part.away) >= 0.5
                low = np.where(away, np.minimum(low, part.away_min_c), low)
                if part.cooler_kw:
                    high = np.where(away, np.maximum(high, part.away_max_c), high)
            low_c[:, index], high_c[:, index] = low, np.maximum(low, high)
        return cls(low_c, high_c)

    def eased(self, rooms: Sequence[RoomSettings], empty: Mask, airing: Mask) -> Band:
        """Return the band with a setback in empty rooms, and hardly any while a window is open."""
        setback_k = empty * np.array([room.empty_setback_k for room in rooms])
        floor_c = np.minimum(self.low_c, [room.away_min_c for room in rooms])
        cools = np.array([room.cooler_kw > 0 for room in rooms], dtype=bool)
        low_c = np.maximum(self.low_c - setback_k, floor_c)
        high_c = self.high_c + setback_k * cools
        return Band(
            np.where(airing, np.minimum(low_c, AIRING_C[0]), low_c),
            np.where(airing & cools, np.maximum(high_c, AIRING_C[1]), high_c),
        )

    def beside(self, other: Band) -> Band:
        """Return both bands' columns."""
        return Band(np.hstack([self.low_c, other.low_c]), np.hstack([self.high_c, other.high_c]))


def ceilings_c(rooms: Sequence[RoomSettings], outlook: Outlook) -> Floats:
    """Return by step and room how far it may be heated for later. An unknown one is infinite."""
    known_c: Floats = np.array([outlook.known(room.night_max_c) for room in rooms])
    return np.nan_to_num(known_c, nan=np.inf).reshape(len(rooms), outlook.horizon.steps).T
