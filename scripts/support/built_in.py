"""Prints the requirements of the built-in integrations that the demo and the tests start."""

import json
from pathlib import Path

from homeassistant import bootstrap, components
from homeassistant.const import Platform

EXTRA = ("energy", "history", "isal", "logbook", "recorder")
# Only voice assistants use these, and installing them takes a compiler.
LEFT_OUT = ("pymicro-vad", "pyspeex-noise")


def requirements() -> set[str]:
    """Follow the dependencies of every integration that starts, and gather what they need."""
    waiting = {*bootstrap.DEFAULT_INTEGRATIONS, *Platform, *EXTRA}
    manifests = {}
    while waiting:
        domain = waiting.pop()
        path = Path(components.__file__).parent / domain / "manifest.json"
        manifests[domain] = json.loads(path.read_bytes())
        for key in ("dependencies", "after_dependencies"):
            waiting.update(set(manifests[domain].get(key, ())) - set(manifests))
    pins = {pin for manifest in manifests.values() for pin in manifest.get("requirements", ())}
    return {pin for pin in pins if not pin.startswith(LEFT_OUT)}


if __name__ == "__main__":
    print(*sorted(requirements()), sep="\n")
