"""Finds the kinds of device. Shared modules beside them start with an underscore."""

import importlib
import pkgutil
from pathlib import Path

from .base import DeviceAdapter

_NOT_KINDS = {"base", "registry"}

# Home Assistant imports this in an executor, so the kinds are loaded here and not at first use.
KINDS: dict[str, type[DeviceAdapter]] = {
    module.name: importlib.import_module(f"{__package__}.{module.name}").DEVICE
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.name not in _NOT_KINDS and not module.name.startswith("_")
}
