"""A real Home Assistant process, on loopback, with a folder of its own."""

import json
import os
import shutil
import socket
import subprocess
import sys
import zipfile
from pathlib import Path

import requests
from homeassistant.const import RESTART_EXIT_CODE

from .client import Client, DemoError, wait_for

HERE = Path(__file__).parent
HOST = "127.0.0.1"
USERNAME = PASSWORD = "demo"
SHUTDOWN_S = 60


class Server:
    """Home Assistant with hemopt and the simulated home installed, and neither set up."""

    def __init__(self, folder: Path, archive: Path, port: int = 0) -> None:
        """Install into an empty folder. If `port` is taken, or 0, a free one is used."""
        self.folder = folder
        self.port = _free_port(port)
        self.url = f"http://{HOST}:{self.port}"
        self.client = Client(self.url)
        self._log_file = folder / "output.log"
        self._process: subprocess.Popen[bytes] | None = None
        self._install(archive)

    @property
    def log(self) -> str:
        """All that Home Assistant and its children have printed, over every start."""
        return self._log_file.read_text(errors="replace")

    @property
    def pid(self) -> int | None:
        """The process of the latest start."""
        return self._process.pid if self._process else None

    def start(self) -> None:
        """Start, or start again, and return when everything is loaded."""
        # Isolated mode keeps the checkout off the path, so the zip alone provides hemopt.
        command = [sys.executable, "-I", str(HERE / "offline.py"), "--config", ".", "--skip-pip"]
        with self._log_file.open("ab") as log:
            self._process = subprocess.Popen(
                [*command, "--log-no-color"],
                cwd=self.folder,
                env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        wait_for("Home Assistant to answer", self._answers)
        if not self.client.token:
            self.client = self._create_owner()
        wait_for("Home Assistant to finish starting", self._has_started)

    def stop(self) -> None:
        """Shut down in good order."""
        if self._process:
            self._process.terminate()
            try:
                self._process.wait(SHUTDOWN_S)
            finally:
                self.kill()

    def kill(self) -> None:
        """End it as a crash would."""
        if self._process:
            self._process.kill()
            self._process.wait()

    def restart(self) -> None:
        """Shut down, and start again at the same address."""
        self.stop()
        self.start()

    def wait_until_saved(self) -> None:
        """Wait until every entry is on disk, where a crash cannot lose it."""
        entries = self.client.command("config_entries/get")
        wanted = {entry["entry_id"]: entry["num_subentries"] for entry in entries}
        path = self.folder / ".storage" / "core.config_entries"

        def saved() -> bool:
            stored = json.loads(path.read_bytes())["data"]["entries"] if path.exists() else []
            return wanted.items() <= {(one["entry_id"], len(one["subentries"])) for one in stored}

        wait_for("Home Assistant to save its entries", saved)

    def serve(self) -> None:
        """Wait until it is shut down, starting it again whenever its user asks for a restart."""
        while self._process and self._process.wait() == RESTART_EXIT_CODE:
            self.start()

    def store(self, key: str, version: int, data: object) -> None:
        """Write one of its stores, while it is stopped."""
        text = json.dumps({"version": version, "key": key, "data": data})
        (self.folder / ".storage" / key).write_text(text)

    def _install(self, archive: Path) -> None:
        components = self.folder / "custom_components"
        with zipfile.ZipFile(archive) as files:
            files.extractall(components / "hemopt")
        shutil.copytree(HERE / "simulated_home", components / "simulated_home")
        shutil.copy(HERE / "configuration.yaml", self.folder)
        (self.folder / ".storage").mkdir()
        self.store("onboarding", 4, {"done": ["core_config", "analytics", "integration"]})
        self.store("http", 1, {"server_host": [HOST], "server_port": self.port})

    def _answers(self) -> bool:
        exited = self._process is None or self._process.poll() is not None
        if exited or "recovery mode" in self.log:
            self.kill()
            raise DemoError(f"Home Assistant did not start:\n{self.log}")
        try:
            return bool(self.client.request("GET", "/manifest.json"))
        except requests.RequestException, DemoError:
            return False

    def _has_started(self) -> bool:
        return self._answers() and self.client.request("GET", "/api/config")["state"] == "RUNNING"

    def _create_owner(self) -> Client:
        """Take the one step of onboarding that is left, and get a token that lasts."""
        app = {"client_id": f"{self.url}/"}
        user = {"name": "Demo", "username": USERNAME, "password": PASSWORD, "language": "en"}
        code = self.client.request("POST", "/api/onboarding/users", json=app | user)["auth_code"]
        grant = app | {"grant_type": "authorization_code", "code": code}
        token = self.client.request("POST", "/auth/token", data=grant)["access_token"]
        lasting = Client(self.url, token).command(
            "auth/long_lived_access_token", client_name="Demo", lifespan=365
        )
        return Client(self.url, lasting)


def _free_port(wanted: int) -> int:
    try:
        with socket.create_server((HOST, wanted)) as probe:
            return int(probe.getsockname()[1])
    except OSError:
        if not wanted:
            raise
        return _free_port(0)
