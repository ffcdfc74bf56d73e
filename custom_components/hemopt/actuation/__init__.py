"""Writes to the owner's entities, checks that they follow, and puts them back."""

from .climate import Setpoint, SetpointRange
from .gate import Limits
from .write import Write
from .writes import Number, Option, Power, Script, Switch

__all__ = [
    "Limits",
    "Number",
    "Option",
    "Power",
    "Script",
    "Setpoint",
    "SetpointRange",
    "Switch",
    "Write",
]
