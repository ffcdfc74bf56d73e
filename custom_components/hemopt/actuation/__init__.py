"""Writes to the owner's entities, checks that they follow, and puts them back."""

from .climate import HvacMode, OperationMode, Setpoint, SetpointRange
from .write import Write
from .writes import Number, Option, Power, Script, Switch

__all__ = [
    "HvacMode",
    "Number",
    "OperationMode",
    "Option",
    "Power",
    "Script",
    "Setpoint",
    "SetpointRange",
    "Switch",
    "Write",
]
