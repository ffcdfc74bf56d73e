"""The errors that callers are expected to handle."""


class HemoptError(Exception):
    """Base of every error that hemopt raises on purpose."""


class InputError(HemoptError, ValueError):
    """A file, setting or reading is unusable; the message names the place and the cause."""


class PlanningError(HemoptError):
    """The solver returned no usable plan."""


class MissingSignalError(InputError):
    """A reading or forecast that planning needs is not there."""

    def __init__(self, signal: str) -> None:
        super().__init__(f"there is no value for '{signal}'")
        self.signal = signal
