"""Asks the worker, and restarts it from the last memory when it dies or hangs."""

import asyncio
from datetime import timedelta
from typing import Any

from homeassistant.helpers.json import json_bytes
from homeassistant.util import dt as dt_util
from homeassistant.util.json import json_loads_object

from ...const import LOGGER
from ...hemopt_core.messages import Readings
from ...hemopt_core.series import Json
from ...sources.backoff import Backoff
from ...support.errors import Failure, ValidationError
from .memory import MemoryStore
from .process import WorkerProcess

TIMEOUT_S = 300
"""Any step may refit the models, which takes minutes for a large home on a small computer."""
_LONGEST_WAIT = timedelta(minutes=30)


class SolverClient:
    """One request at a time. Raises `ValidationError` for bad input, and `Failure` for all else."""

    def __init__(self, memory: MemoryStore) -> None:
        self.memory = memory
        self.process = WorkerProcess()
        self.last_step: Json | None = None
        """All that the latest step was given, so that it can be replayed."""
        self._lock = asyncio.Lock()
        self._opened: Json | None = None
        self._backoff = Backoff(_LONGEST_WAIT)
        self._failures = 0
        self._failure: Failure | None = None
        self._rests_until = dt_util.utcnow()
        self._stopped = False

    async def async_check(self, home: Json) -> None:
        """Refuse a home description that the core would refuse."""
        await self.async_ask_aside("check", home=home)

    async def async_ask_aside(self, request: str, **arguments: Any) -> Json:
        """Make a request that neither needs nor changes the running home."""
        async with self._lock:
            return await self._async_request(request, **arguments)

    async def async_ask(self, home: Json, request: str, **arguments: Any) -> Json:
        """Make one of the worker's requests about a home. A `memory` in the reply is kept."""
        async with self._lock:
            if self._opened != home or self.process.pid is None:
                await self._async_open(home)
            result = await self._async_request(request, **arguments)
            self._failures = 0
            self._backoff.reset()
            self.memory.text = result.pop("memory", self.memory.text)
            return result

    async def async_step(self, home: Json, readings: Readings, *, learn: bool) -> Json:
        """Return a `decision`, the signal that is `missing`, or a `failure`."""
        arguments: Json = {"readings": readings.to_json(), "learn": learn}
        self.last_step = {"home": home, "memory": self.memory.text, **arguments}
        return await self.async_ask(home, "step", **arguments)

    async def async_stop(self) -> None:
        """End the worker for good."""
        self._stopped = True
        await self.process.async_stop()

    async def _async_open(self, home: Json) -> None:
        if self.process.pid is None:
            await self.process.async_stop()
        result = await self._async_request("open", home=home, memory=self.memory.text)
        if "forgot" in result:
            await self.memory.async_set_aside(result["forgot"])
        self._opened = home

    async def _async_request(self, request: str, **arguments: Any) -> Json:
        if self._stopped:
            raise Failure("not_loaded")
        if self._failure and timedelta(0) < self._rests_until - dt_util.utcnow() <= _LONGEST_WAIT:
            raise self._failure.with_traceback(None)
        line = json_bytes({"request": request, **arguments})
        try:
            async with asyncio.timeout(TIMEOUT_S):
                reply: Json = json_loads_object(await self.process.async_exchange(line))
        except TimeoutError:
            raise await self._async_give_up(Failure("solver_hung")) from None
        except (OSError, ValueError) as error:
            raise await self._async_give_up(Failure("solver_died", reason=str(error))) from error
        except asyncio.CancelledError:
            self._opened = None  # Its late reply would be taken for that of the next request.
            await self.process.async_stop()
            raise
        return await self._async_unwrap(reply)

    async def _async_unwrap(self, reply: Json) -> Json:
        if "error" not in reply:
            return dict(reply["result"])
        reason = reply["message"]
        if reply["error"] in ("ImportError", "ModuleNotFoundError"):
            raise await self._async_give_up(Failure("solver_missing", reason=reason))
        if reply["error"] in ("InputError", "MissingSignalError"):
            raise ValidationError("core_refused", reason=reason)
        LOGGER.debug("The worker failed: %s", reply["traceback"] or reason)
        raise await self._async_give_up(Failure("solver_failed", reason=reason))

    async def _async_give_up(self, failure: Failure) -> Failure:
        """End the worker. The first restart is at once, and later ones wait ever longer."""
        await self.process.async_stop()
        self._opened, self._failure = None, failure
        self._failures += 1
        wait = self._backoff.next_wait() if self._failures > 1 else timedelta(0)
        self._rests_until = dt_util.utcnow() + wait
        return failure
