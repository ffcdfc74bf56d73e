"""The child process, as a thing that answers lines."""

import asyncio
import os
import sys
from contextlib import suppress
from pathlib import Path

_FOLDER = Path(__file__).parent
_LONGEST_LINE = 256 * 2**20


class WorkerProcess:
    """Starts at the first request."""

    def __init__(self) -> None:
        self._child: asyncio.subprocess.Process | None = None

    @property
    def pid(self) -> int | None:
        """The process's id, while it runs."""
        return self._child.pid if self._child and self._child.returncode is None else None

    async def async_exchange(self, line: bytes) -> bytes:
        """Send a line and return the reply. Raises `OSError` if the process is gone."""
        child = self._child = self._child or await _async_start()
        assert child.stdin
        assert child.stdout
        child.stdin.write(line + b"\n")
        await child.stdin.drain()
        reply = await child.stdout.readline()
        if not reply.endswith(b"\n"):
            raise ChildProcessError(f"it exited with code {await child.wait()}")
        return reply

    async def async_stop(self) -> None:
        """End the process, whatever it is doing. It holds nothing that is not also kept here."""
        child, self._child = self._child, None
        if child:
            with suppress(ProcessLookupError):
                child.kill()
            if child.stdin:
                child.stdin.close()
            await child.wait()


async def _async_start() -> asyncio.subprocess.Process:
    environment = os.environ | {
        # Home Assistant adds the folders of the packages that it installs to its own path only.
        "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
        "OPENBLAS_NUM_THREADS": "1",
        "OMP_NUM_THREADS": "1",
    }
    return await asyncio.create_subprocess_exec(
        sys.executable,
        "-P",
        _FOLDER / "launch.py",
        _FOLDER.parents[1] / "hemopt_core",
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        env=environment,
        limit=_LONGEST_LINE,
    )
