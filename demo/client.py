"""Talks to a running Home Assistant, over REST and websocket."""

import json
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import requests
from websockets.sync.client import connect

PATIENCE_S = 180


class DemoError(Exception):
    """Home Assistant, or hemopt in it, did not do what was asked."""


@dataclass(frozen=True)
class Client:
    """One user's access to Home Assistant."""

    url: str
    token: str = ""

    def request(self, method: str, path: str, **options: Any) -> Any:
        """Send a request and return the JSON of its answer. The options are `json` or `data`."""
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        with requests.Session() as session:
            session.trust_env = False  # No proxy stands between us and loopback.
            response = session.request(
                method, self.url + path, headers=headers, timeout=PATIENCE_S, **options
            )
        if not response.ok:
            raise DemoError(f"{method} {path}: {response.status_code} {response.text}")
        return response.json()

    def command(self, kind: str, /, **fields: Any) -> Any:
        """Send a websocket command and return its result."""
        address = f"{self.url.replace('http', 'ws', 1)}/api/websocket"
        with connect(address, proxy=None, max_size=None, open_timeout=PATIENCE_S) as socket:
            reply = json.loads(socket.recv(PATIENCE_S))
            login = {"type": "auth", "access_token": self.token}
            for message in (login, {**fields, "id": 1, "type": kind}):
                socket.send(json.dumps(message))
                reply = json.loads(socket.recv(PATIENCE_S))
        if not reply["success"]:
            raise DemoError(f"{kind}: {reply['error']['message']}")
        return reply["result"]

    def state(self, entity_id: str) -> Any:
        """An entity's `state` and `attributes`."""
        return self.request("GET", f"/api/states/{entity_id}")

    def act(self, action: str, /, **data: Any) -> None:
        """Perform an action, such as `switch.turn_on`."""
        domain, service = action.split(".")
        self.command("call_service", domain=domain, service=service, service_data=data)

    def ask(self, action: str, /, **data: Any) -> Any:
        """Perform an action that returns data."""
        domain, service = action.split(".")
        return self.command(
            "call_service", domain=domain, service=service, service_data=data, return_response=True
        )["response"]

    def add_entry(self, domain: str, answers: dict[str, Any]) -> str:
        """Go through an integration's set-up, and return the new entry's id."""
        return str(self._fill_in("flow", domain, answers)["result"]["entry_id"])

    def add_subentry(self, entry_id: str, kind: str, answers: dict[str, Any]) -> None:
        """Go through the forms that add something to an entry."""
        self._fill_in("subentries/flow", [entry_id, kind], answers)

    def _fill_in(self, flows: str, handler: object, answers: dict[str, Any]) -> Any:
        """Answer each form as a user would: from `answers`, else with what it suggests."""
        path = f"/api/config/config_entries/{flows}"
        unused = dict(answers)
        step = self.request("POST", path, json={"handler": handler})
        while step["type"] == "form" and not step["errors"]:
            form = _answer(step["data_schema"], unused)
            step = self.request("POST", f"{path}/{step['flow_id']}", json=form)
        if step["type"] != "create_entry":
            raise DemoError(f"{handler} was not added: {step.get('errors') or step}")
        if unused:
            raise DemoError(f"{handler} never asked for {', '.join(unused)}")
        return step


def wait_for[T](what: str, probe: Callable[[], T | None], seconds: float = PATIENCE_S) -> T:
    """Return the first true value that `probe` gives."""
    deadline = time.monotonic() + seconds
    while not (value := probe()):
        if time.monotonic() > deadline:
            raise DemoError(f"Waited {seconds:.0f} s in vain for {what}")
        time.sleep(0.25)
    return value


def _answer(fields: list[dict[str, Any]], answers: dict[str, Any]) -> dict[str, Any]:
    """Fill in a form and its sections, taking each answer that is used out of `answers`."""
    form = {}
    for field in fields:
        name = field["name"]
        suggestion = (field.get("description") or {}).get("suggested_value", field.get("default"))
        if field.get("type") == "expandable":
            form[name] = _answer(field["schema"], answers)
        elif (value := answers.pop(name, suggestion)) is not None:
            form[name] = value
    return form
