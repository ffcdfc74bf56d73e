"""Which log records fail the demo's check."""

import pytest

from demo.log import complaints

AT = "2026-12-21 04:03:43.052"


@pytest.mark.parametrize(
    "record",
    [
        f"{AT} ERROR (MainThread) [custom_components.hemopt.worker] The worker died",
        f"{AT} ERROR (MainThread) [homeassistant.setup] Error during setup of component hemopt",
        (
            f"{AT} WARNING (MainThread) [homeassistant.util.loop] Detected blocking call to open"
            " inside the event loop by custom integration 'hemopt'"
        ),
        (
            f"{AT} WARNING (MainThread) [homeassistant.core] It broke\nTraceback (most recent"
            ' call last):\n  File "/config/custom_components/hemopt/sensor.py", line 1'
        ),
    ],
)
def test_trouble_that_involves_hemopt_is_found(record):
    calm = f"{AT} INFO (MainThread) [homeassistant.core] Starting\n"
    assert complaints(f"{calm}{record}\n{calm}") == [record]


def test_the_usual_warning_and_the_errors_of_others_pass():
    log = (
        f"{AT} WARNING (SyncWorker_0) [homeassistant.loader] We found a custom integration hemopt\n"
        f"{AT} ERROR (MainThread) [haffmpeg.core] It fails\nTraceback (most recent call last):\n"
        '  File "/home/me/hemopt/.cache/demo/lib/haffmpeg/core.py", line 130\n'
        '  File "/tmp/hemopt-demo-x1/config/deps/other.py", line 1\n'
    )
    assert complaints(log) == []
