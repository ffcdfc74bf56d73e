import json

from hemopt_core import Controller
from tests.core.homes import MONDAY, QUARTER, battery, home_of, readings

HOME = home_of(battery(min_kwh=1))
START = MONDAY.timestamp()


def test_the_trail_has_the_last_level_of_each_step_and_outlives_a_restart():
    controller = Controller(HOME)
    controller.step(readings(MONDAY, charge_kwh=2))
    controller.step(readings(MONDAY + QUARTER / 3, charge_kwh=3))
    restarted = Controller(HOME, json.loads(json.dumps(controller.memory)))

    decision = restarted.step(readings(MONDAY + QUARTER, charge_kwh=4))

    assert decision.site["trail"] == {
        "battery": [[START + 300, 30, 10, 100], [START + 900, 40, 10, 100]]
    }


def test_the_trail_reaches_twelve_hours_back():
    controller = Controller(HOME)
    for quarters in (0, 1, 49):
        decision = controller.step(readings(MONDAY + quarters * QUARTER))

    assert [row[0] - START for row in decision.site["trail"]["battery"]] == [900, 49 * 900]
