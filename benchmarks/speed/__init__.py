"""How fast and how small hemopt is. Every figure is a ratio within one run, or a size."""

from collections.abc import Sequence

from benchmarks.suite import run_suite

PARTS = ("beside_emhass", "resolution", "scaling", "endurance", "event_loop")


def main(arguments: Sequence[str]) -> int:
    return run_suite(__name__, PARTS, arguments, one_at_a_time=True)
