"""Plans a home's heating, hot water, battery and solar panels for the lowest bill.

The names here are the public API. Each is imported on first use, so that Home Assistant can load
the light modules without the solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .control.controller import Controller
    from .control.optimum import Plan, plan
    from .errors import HemoptError, InputError, PlanningError
    from .files.data_file import load_data
    from .files.home_file import load_home
    from .home import Home
    from .messages import Decision, Readings
    from .series import Series, Table
    from .simulation.comparison import Comparison, simulate

_MODULES = {
    ".control.controller": ("Controller",),
    ".control.optimum": ("Plan", "plan"),
    ".errors": ("HemoptError", "InputError", "PlanningError"),
    ".files.data_file": ("load_data",),
    ".files.home_file": ("load_home",),
    ".home": ("Home",),
    ".messages": ("Decision", "Readings"),
    ".series": ("Series", "Table"),
    ".simulation.comparison": ("Comparison", "simulate"),
}

__all__ = [
    "Comparison",
    "Controller",
    "Decision",
    "HemoptError",
    "Home",
    "InputError",
    "Plan",
    "PlanningError",
    "Readings",
    "Series",
    "Table",
    "load_data",
    "load_home",
    "plan",
    "simulate",
]


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(module, __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
