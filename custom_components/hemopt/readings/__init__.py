"""Turns the states of entities into the controller's signals."""

from .signals import Signal, any_on, is_on, level, mean, meter, number_of, percentage, temperature

__all__ = [
    "Signal",
    "any_on",
    "is_on",
    "level",
    "mean",
    "meter",
    "number_of",
    "percentage",
    "temperature",
]
