"""Finds device kinds: the modules of this package, and the entry point group `hemopt.devices`."""

from __future__ import annotations

import importlib
import pkgutil
from importlib.metadata import entry_points
from pathlib import Path

from ..spec import suggest
from .base import Device

ENTRY_POINT_GROUP = "hemopt.devices"
_NOT_KINDS = {"base", "baseline", "plant", "registry"}


def device_class(kind: str) -> type[Device]:
    """Return the settings class of a kind, importing only that kind.

    A built-in kind is the module of that name, and calls its class `DEVICE`.
    """
    if kind in _built_in_kinds():
        built_in: type[Device] = importlib.import_module(f"{__package__}.{kind}").DEVICE
        return built_in
    plugins = entry_points(group=ENTRY_POINT_GROUP)
    if kind not in plugins.names:
        raise ValueError(
            f"unknown kind '{kind}'; {suggest(kind, [*_built_in_kinds(), *plugins.names])}"
        )
    plugged_in: type[Device] = plugins[kind].load()
    return plugged_in


def _built_in_kinds() -> list[str]:
    names = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    return [name for name in names if name not in _NOT_KINDS and not name.startswith("_")]
