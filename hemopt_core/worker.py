"""The controller as a child process: one JSON line in, one JSON line out.

A request is `{"request": NAME, ...arguments}`. Its reply is `{"result": ...}`, or
`{"error": TYPE, "message": ...}`. The caller and the worker ship together, so this is not a
public format.
"""

from __future__ import annotations

import gc
import json
import traceback
from typing import Any, BinaryIO

from .control.controller import Controller
from .control.estimator_state import EstimatorState
from .errors import HemoptError, InputError, MissingSignalError
from .home import Home
from .messages import Readings
from .series import Json, to_datetime
from .simulation import replay


class Session:
    """Runs one home. Each request is a method, and `open` comes before those that need it."""

    controller: Controller

    def answer(self, line: bytes) -> bytes:
        """Reply to one request, whatever goes wrong with it."""
        try:
            arguments = json.loads(line)
            return encode({"result": getattr(self, arguments.pop("request"))(**arguments)})
        except Exception as error:
            expected = isinstance(error, HemoptError)
            return encode(
                {
                    "error": type(error).__name__,
                    "message": str(error) if expected else repr(error),
                    "traceback": None if expected else traceback.format_exc(),
                }
            )

    def check(self, home: Json) -> Json:
        """Raise `InputError` unless a description is sound."""
        Home.parse(home)
        return {}

    def open(self, home: Json, memory: str | None) -> Json:
        """Start a controller. If its memory cannot be used, start afresh and say why."""
        checked = Home.parse(home)
        try:
            self.controller = Controller(checked, json.loads(memory) if memory else None)
        except Exception as error:
            self.controller = Controller(checked)
            return {"forgot": str(error) if isinstance(error, InputError) else repr(error)}
        return {}

    def step(self, readings: Json, learn: bool = False) -> Json:
        """Plan. The memory comes back as text, with or without a plan: the readings are in it."""
        try:
            decision = self.controller.step(Readings.from_json(readings), learn=learn)
            outcome: Json = {"decision": decision.to_json()}
        except MissingSignalError as error:
            outcome = {"missing": error.signal}
        except HemoptError as error:
            outcome = {"failure": str(error)}
        return outcome | {"memory": _dumps(self.controller.memory)}

    def estimate(self) -> Json:
        """Replay the log, and return what control would have saved, if anything can be said."""
        known = self.controller.state
        replay.estimate_savings(known)
        today = to_datetime(known.history.end).astimezone(known.home.zone).date()
        return known.estimates(today) | {"memory": _dumps(self.controller.memory)}

    def what_if(
        self, home: Json, memory: str | None, days: int, added: list[Json], shifts: Json
    ) -> Json:
        """Compare a home with one that has more devices, and schedules moved by some amounts."""
        as_is, changed = (
            EstimatorState(Home.parse(each), json.loads(memory) if memory else None)
            for each in (home, home | {"device": home["device"] + added})
        )
        columns = {name: as_is.history.values(name) + shift for name, shift in shifts.items()}
        try:
            return replay.what_if(as_is, changed, days, columns)
        except replay.TooLittleLogError:
            return {}


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    """Answer until the caller closes its end, or dies."""
    gc.freeze()  # Collections need not walk all that was imported.
    session = Session()
    for line in requests:
        replies.write(session.answer(line))
        replies.flush()


def encode(reply: Json) -> bytes:
    """Return one line of strict JSON, in which what is not a number is null."""
    try:
        text = _dumps(reply, allow_nan=False)
    except ValueError:
        text = _dumps(json.loads(_dumps(reply), parse_constant=lambda _: None))
    return text.encode() + b"\n"


def _dumps(value: Json, *, allow_nan: bool = True) -> str:
    return json.dumps(
        value, default=_plain, allow_nan=allow_nan, check_circular=False, separators=(",", ":")
    )


def _plain(value: Any) -> Any:
    """Turn NumPy's arrays and scalars into Python's."""
    return value.tolist()
