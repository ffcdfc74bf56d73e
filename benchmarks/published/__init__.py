"""The published studies behind the device models, run through hemopt's planner and controller."""

from collections.abc import Sequence

from benchmarks.suite import run_suite

STUDIES = ("borehole", "setpoint_tank", "solar_tank", "boiler_chain", "buffer_store", "floor")


def main(arguments: Sequence[str]) -> int:
    return run_suite(__name__, STUDIES, arguments)
