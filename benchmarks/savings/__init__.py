"""What hemopt saves in closed loop, on real prices, weather and homes."""

from collections.abc import Sequence

from benchmarks.suite import run_suite

PARTS = (
    "year",
    "solar_home",
    "peak_month",
    "ledger",
    "in_home_assistant",
    "tank_limit",
    "hidden_draws",
)


def main(arguments: Sequence[str]) -> int:
    return run_suite(__name__, PARTS, arguments)
