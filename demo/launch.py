"""Starts the demo. Tests that need real Home Assistant use this too."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from scripts.support import archive

from . import owner
from .past import live_through
from .server import Server


@contextmanager
def launch(*, with_hemopt: bool = True, lived_days: int = 0, port: int = 0) -> Iterator[Server]:
    """Run the simulated home in a temporary folder. Without hemopt, it is only installed."""
    with TemporaryDirectory(prefix="hemopt-demo-") as name:
        folder = Path(name)
        server = Server(folder / "config", archive.build(folder / "hemopt.zip"), port)
        try:
            server.start()
            owner.move_in(server.client)
            if with_hemopt:
                owner.set_up_hemopt(server.client)
            server.wait_until_saved()
            if with_hemopt and lived_days:
                live_through(server, lived_days)
            yield server
        finally:
            server.stop()
