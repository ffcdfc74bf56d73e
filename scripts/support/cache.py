"""The ignored folder that holds everything the scripts install or build."""

from __future__ import annotations

import fcntl
import hashlib
import shlex
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CACHE = ROOT / ".cache"
INTEGRATION = ROOT / "custom_components" / "hemopt"


class SetupError(SystemExit):
    """A step of the set-up failed. Uncaught, it ends the script with its message."""


def run(*command: str | Path, cwd: Path = ROOT) -> str:
    """Run a command and return what it printed. Its errors pass through."""
    done = subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode:
        raise SetupError(f"{done.stdout}Failed: {shlex.join(map(str, command))}")
    return done.stdout.strip()


def say(message: str) -> None:
    """Report progress, leaving the standard output to results."""
    print(message, file=sys.stderr)


@contextmanager
def locked(name: str) -> Iterator[None]:
    """Wait until no other script is working on `name`."""
    CACHE.mkdir(exist_ok=True)
    with (CACHE / f"{name}.lock").open("w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def keep_current(target: Path, inputs: list[bytes], build: Callable[[], object]) -> None:
    """Call `build`, unless it has already made `target` from the same inputs."""
    # Environments hold absolute paths, so a checkout that has moved needs new ones.
    digest = hashlib.sha256(b"\0".join([bytes(ROOT), *inputs])).hexdigest()
    stamp = CACHE / f"{target.name}.stamp"
    with locked(target.name):
        if target.exists() and stamp.exists() and stamp.read_text() == digest:
            return
        stamp.unlink(missing_ok=True)
        build()
        stamp.write_text(digest)
