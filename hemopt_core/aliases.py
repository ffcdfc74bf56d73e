"""The names that released plugins were written against, and what each is called in the core."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any

_CLASSES = {"Pilot": "DeviceController", "Replica": "IdentifiedPlant", "Usual": "BaselineDraw"}
_METHODS = {
    "pilot": "controller",
    "replica": "identified_plant",
    "settle": "refine",
    "usual": "baseline",
}


class Pluggable:
    """A base class whose subclasses may override a method by its alias."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        for alias in _METHODS.keys() & vars(cls):
            setattr(cls, _METHODS[alias], vars(cls)[alias])


def class_aliases(module: str) -> Callable[[str], object]:
    """Return a module's `__getattr__`, which finds its classes by their aliases."""

    def find(alias: str) -> object:
        if alias not in _CLASSES:
            raise AttributeError(f"module {module!r} has no attribute {alias!r}")
        return getattr(sys.modules[module], _CLASSES[alias])

    return find
