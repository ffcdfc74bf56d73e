"""The Python environments that the scripts run in, each made on first use."""

from __future__ import annotations

import json
from pathlib import Path

from . import tools
from .cache import CACHE, INTEGRATION, ROOT, keep_current, run, say

REQUIREMENTS = ROOT / "requirements"
EMHASS = "emhass==0.18.7"
SOURCES = {
    "core": ["pyproject.toml", "requirements/core.in"],
    "test": ["pyproject.toml", "requirements/test.in"],
    "demo": ["requirements/demo.in"],
}
HOME_ASSISTANTS = {
    "core": [],
    "test": ["requirements/oldest.in"],
    "demo": ["requirements/newest.in"],
}
PYTHONS = {
    "core": "3.11",
    "test": tools.HOME_ASSISTANT_PYTHON,
    "demo": tools.HOME_ASSISTANT_PYTHON,
}


def environment(name: str, home_assistant: str | None = None) -> Path:
    """Return the `bin` folder of an environment, with the pinned Home Assistant or another."""
    folder = CACHE / (f"{name}-{home_assistant}" if home_assistant else name)
    pins = REQUIREMENTS / f"{name}.txt"
    wanted: list[str | Path] = ["-r", pins]
    if home_assistant:
        wanted = [f"homeassistant=={home_assistant}", *(f"-r{file}" for file in SOURCES[name])]

    def create() -> None:
        say(f"Setting up the {folder.name} environment")
        interpreter = tools.python(PYTHONS[name])
        run(tools.uv(), "venv", "-q", "--clear", "--no-project", "-p", interpreter, folder)
        install(folder, *wanted)
        if name != "core":
            _install_for_integrations(folder)

    keep_current(folder, [pins.read_bytes(), *map(str.encode, manifest_requirements())], create)
    return folder / "bin"


def emhass() -> Path:
    """Return the interpreter of an environment with the speed benchmark's rival alone."""
    folder = CACHE / "emhass"

    def create() -> None:
        say("Setting up EMHASS")
        run(tools.uv(), "venv", "-q", "--clear", "--no-project", "-p", tools.python("3.12"), folder)
        install(folder, EMHASS)

    keep_current(folder, [EMHASS.encode()], create)
    return folder / "bin" / "python"


def install(folder: Path, *requirements: str | Path) -> None:
    """Install into the environment in `folder`."""
    run(tools.uv(), "pip", "install", "--quiet", "--python", folder, *requirements)


def manifest_requirements() -> list[str]:
    """What Home Assistant installs for hemopt."""
    return list(json.loads((INTEGRATION / "manifest.json").read_bytes())["requirements"])


def constraints(folder: Path) -> Path:
    """The versions to which the Home Assistant in `folder` holds everything that it installs."""
    return next(folder.glob("lib/*/site-packages/homeassistant/package_constraints.txt"))


def _install_for_integrations(folder: Path) -> None:
    """Install, by Home Assistant's own rules, what it would otherwise fetch while it starts."""
    built_in = run(folder / "bin" / "python", "-m", "scripts.support.built_in").split()
    install(folder, "--constraint", constraints(folder), *built_in, *manifest_requirements())
