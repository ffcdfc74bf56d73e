"""Spaces out the attempts on a server that keeps failing."""

from dataclasses import dataclass
from datetime import timedelta

FIRST_WAIT = timedelta(minutes=1)
GROWTH = 4


@dataclass
class Backoff:
    """A wait that grows with each failure, up to a limit."""

    longest: timedelta
    _wait: timedelta = FIRST_WAIT

    def next_wait(self) -> timedelta:
        """Count a failure, and return how long to wait after it."""
        wait, self._wait = self._wait, min(self._wait * GROWTH, self.longest)
        return wait

    def reset(self) -> None:
        """Forget the failures so far."""
        self._wait = FIRST_WAIT
