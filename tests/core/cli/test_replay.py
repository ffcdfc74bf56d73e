"""`hemopt replay` on diagnostics that were cut short or edited."""

import json

import pytest

from tests.core.homes import battery, readings

STEP = {
    "home": {"grid": {"import_price": "price"}, "device": [battery()]},
    "learn": False,
    "memory": None,
    "readings": readings().to_json(),
}


@pytest.fixture
def replay(hemopt, tmp_path):
    def replay(**changes):
        file = tmp_path / "diagnostics.json"
        file.write_text(json.dumps({"version": 1, "step": STEP} | changes))
        return hemopt("replay", file)

    return replay


def test_a_whole_step_is_planned_again(replay):
    result = replay()
    assert result.code == 0 and "battery" in result.out and "Planned cost" in result.out


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"version": None}, "not hemopt's diagnostics"),
        ({"decision": {"cost": 1}}, "damaged"),
        ({"step": STEP | {"memory": "[1]"}}, "damaged"),
        ({"step": STEP | {"memory": '{"version": 1, "history": {}}'}}, "damaged"),
        ({"step": STEP | {"memory": '{"version": 2}'}}, "newer hemopt"),
        ({"step": STEP | {"readings": STEP["readings"] | {"forecasts": []}}}, "damaged"),
        ({"step": STEP | {"readings": STEP["readings"] | {"forecasts": {}}}}, "no value for"),
        ({"step": STEP | {"readings": STEP["readings"] | {"now": {"a": "x"}}}}, "damaged"),
        ({"step": STEP | {"home": {}}}, "grid is missing"),
    ],
)
def test_a_damaged_part_gets_one_message_that_names_the_file(replay, changes, message):
    result = replay(**changes)
    assert (result.code, result.err.count("diagnostics.json")) == (2, 1)
    assert message in result.err
