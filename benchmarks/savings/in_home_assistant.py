"""The integration's two long tests: a month of real prices, and a month of faults."""

import subprocess
import sys

from benchmarks.data import shared
from hemopt_core.series import Json

_TESTS = {
    "month_misses_no_step": "test_living.py::test_real_prices_across_a_clock_change_miss_no_step",
    "soak_is_safe": "faults/test_soak.py",
}


def run() -> Json:
    shared("data/prices")  # Without it the first test would be skipped, and seem to pass.
    pytest = [sys.executable, "-m", "pytest", "--quiet", "--month"]
    for test in _TESTS.values():
        subprocess.run([*pytest, f"tests/integration/{test}"], stdout=sys.stderr, check=True)
    return dict.fromkeys(_TESTS, True)


def show(results: Json) -> None:
    for name in _TESTS:
        print(f"{name}: passed")
