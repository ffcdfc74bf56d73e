"""The released example homes open, and get the released answers. See tests/released/README.md."""

import pytest

from hemopt_core import Controller, load_home
from tests.released import examples, pins
from tests.released.corrections import CORRECTIONS, Correction

each_example = pytest.mark.parametrize("name", examples.NAMES)


@each_example
def test_the_plan_is_the_same(name):
    pins.assert_holds(examples.plan(name), pins.read(name)["plan"], f"{name}/plan", within=0.005)


@each_example
def test_a_simulation_has_the_same_result_keys_and_command_keys(name):
    pins.assert_holds(examples.simulate(name), pins.read(name)["simulate"], f"{name}/simulate")


@each_example
def test_the_memory_opens_whole(name):
    stored = pins.read(name)["memory"]

    opened = Controller(load_home(examples.home_file(name)), pins.read(name)["memory"]).memory

    pins.assert_holds(*map(pins.comparable, (opened, stored)), f"{name}/memory")


@each_example
def test_the_memory_gives_the_same_decision(name):
    pinned = pins.read(name)

    decision = examples.step(name, pinned["memory"], pinned["readings"])

    pins.assert_holds(decision, pinned["step"], f"{name}/step", within=0.005)


PINNED = {"bill": 2.0, "kw": [1.0, 0.0], "on": True}


def test_an_answer_may_have_more_keys():
    pins.assert_holds(PINNED | {"gap": 0}, PINNED, "x")


@pytest.mark.parametrize(
    ("answer", "complaint", "correction"),
    [
        (PINNED | {"bill": 2.5}, "x/bill is 2.5", Correction("x/bill", "", value=2.5)),
        (PINNED | {"kw": [1.0, 0.1]}, "x/kw/1 is 0.1", Correction("*/kw", "", within=0.2)),
        (PINNED | {"kw": [1.0]}, "x/kw has 1", Correction("x/kw", "", value=[1.0])),
        (PINNED | {"on": 1}, "x/on is 1", Correction("x/on", "", value=1)),
        ({"bill": 2.0, "on": True}, "x/kw is missing", Correction("x/kw", "", moved=True)),
    ],
)
def test_a_difference_fails_until_it_is_corrected(monkeypatch, answer, complaint, correction):
    with pytest.raises(AssertionError, match=complaint):
        pins.assert_holds(answer, PINNED, "x")

    monkeypatch.setattr(pins, "CORRECTIONS", [*CORRECTIONS, correction])
    pins.assert_holds(answer, PINNED, "x")
