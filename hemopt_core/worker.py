"""The controller as a child process: one JSON line in, one JSON line out.

A request is `{"request": NAME, ...arguments}`. Its reply is `{"result": ...}`, or
`{"error": TYPE, "message": ...}`. The caller and the worker ship together, so this is not a
public format.
"""

from __future__ import annotations

import json
import traceback
from collections.abc import Callable
from typing import Any, BinaryIO

from .control.controller import Controller
from .errors import HemoptError, InputError, MissingSignalError
from .history import History
from .home import Home
from .messages import Readings
from .series import HOUR_S, Json, Table


class Session:
    """The home that the worker runs. `open` comes before any request that needs it."""

    home: Home
    controller: Controller

    def answer(self, line: bytes) -> bytes:
        """Reply to one request, whatever goes wrong with it."""
        try:
            arguments = json.loads(line)
            return encode({"result": REQUESTS[arguments.pop("request")](self, **arguments)})
        except Exception as error:
            expected = isinstance(error, HemoptError)
            return encode(
                {
                    "error": type(error).__name__,
                    "message": str(error) if expected else repr(error),
                    "traceback": None if expected else traceback.format_exc(),
                }
            )


def check(session: Session, home: Json) -> Json:
    """Raise `InputError` unless a description is sound."""
    Home.parse(home)
    return {}


def open_home(session: Session, home: Json, memory: str | None) -> Json:
    """Start a controller. If its memory cannot be used, start afresh and say why."""
    session.home = Home.parse(home)
    try:
        session.controller = Controller(session.home, json.loads(memory) if memory else None)
    except Exception as error:
        session.controller = Controller(session.home)
        return {"forgot": str(error) if isinstance(error, InputError) else repr(error)}
    return {}


def step(session: Session, readings: Json, learn: bool = False) -> Json:
    """Plan. The memory comes back as text, with or without a plan: the readings are in it."""
    try:
        decision = session.controller.step(Readings.from_json(readings), learn=learn)
        outcome: Json = {"decision": decision.to_json()}
    except MissingSignalError as error:
        outcome = {"missing": error.signal}
    except HemoptError as error:
        outcome = {"failure": str(error)}
    return outcome | {"memory": json.dumps(session.controller.memory, default=_plain)}


def recent(session: Session, hours: float) -> Json:
    """Return the end of the log, as a `Table`."""
    stored = session.controller.memory["history"]
    history = History.from_json(stored)
    rows = min(len(history), int(hours * HOUR_S) // history.step_s)
    columns = {signal: history.values(signal, last=rows) for signal in stored["columns"]}
    return Table(history.end - rows * history.step_s, history.step_s, columns).to_json()


REQUESTS: dict[str, Callable[..., Json]] = {
    "check": check,
    "open": open_home,
    "recent": recent,
    "step": step,
}


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    """Answer until the caller closes its end, or dies."""
    session = Session()
    for line in requests:
        replies.write(session.answer(line))
        replies.flush()


def encode(reply: Json) -> bytes:
    """Return one line of strict JSON, in which what is not a number is null."""
    try:
        text = json.dumps(reply, default=_plain, allow_nan=False)
    except ValueError:
        text = json.dumps(
            json.loads(json.dumps(reply, default=_plain), parse_constant=lambda _: None)
        )
    return text.encode() + b"\n"


def _plain(value: Any) -> Any:
    """Turn NumPy's arrays and scalars into Python's."""
    return value.tolist()
