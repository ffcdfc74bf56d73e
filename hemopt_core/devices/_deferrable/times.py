"""When deferrable loads come up, and when they are due."""

from __future__ import annotations

from datetime import datetime, time, timedelta
from typing import Annotated, TypeAlias
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field

from ...series import Mask, to_seconds
from ...spec import Role, Varies, Varying

Hour: TypeAlias = Annotated[float, Field(ge=0, lt=24)]
Flag: TypeAlias = Annotated[Varying, Varies(Role.METERED, 0, 1)]


def next_time(hour: float, after: int, zone: ZoneInfo) -> int:
    """Return the first instant after `after` at which the local clock shows `hour`."""
    midnight = datetime.combine(datetime.fromtimestamp(after, zone).date(), time(), zone)
    moments = (midnight + timedelta(days, minutes=round(60 * hour)) for days in range(3))
    return next(instant for instant in map(to_seconds, moments) if instant > after)


def stretches(flags: Mask) -> list[slice]:
    """Return each unbroken run of true flags."""
    changes = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return [slice(*run) for run in zip(changes[::2], changes[1::2], strict=True)]
