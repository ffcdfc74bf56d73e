"""The real worker, without the second that a child process takes to start."""

from hemopt_core.worker import Session


class InProcessWorker:
    """Everything still goes through JSON. `fault` is an async function that answers instead."""

    def __init__(self):
        self._session = None
        self.fault = None

    @property
    def pid(self):
        return self._session and 1

    async def async_exchange(self, line):
        if self.fault:
            return await self.fault(line)
        self._session = self._session or Session()
        return self._session.answer(line)

    async def async_stop(self):
        self._session = None
