"""Naming columns, converting units, and reading meters and long exports."""

from math import nan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pydantic import ValidationError

from hemopt_core.data_layout import DataLayout

START = 1705449600
METER = {"a": {"source": "x", "unit": "kWh", "cumulative": True}}


def column(*values, step_s=3600):
    return "time,x\n" + "".join(f"{START + step_s * i},{value}\n" for i, value in enumerate(values))


@pytest.mark.parametrize(
    ("unit", "given_as", "expected"),
    [
        ("W", 136, 0.136),
        ("kw", 2, 2),
        ("Wh", 500, 2),
        ("kWh", 0.5, 2),
        ("MWh", 0.001, 4),
        ("per MWh", -85, -0.085),
        ("cents/kWh", 31, 0.31),
        ("°F", 68, 20),
        ("K", 293.15, 20),
        ("%", 40, 0.4),
    ],
)
def test_units_are_converted(load, unit, given_as, expected):
    content = column(given_as, given_as, step_s=900)
    table = load(content, columns={"A": {"source": "X", "unit": unit}})
    assert_allclose(table.columns["a"], [expected, expected])
    assert list(table.columns) == ["x", "a"]


def test_a_longer_step_keeps_the_energy(load):
    content = column(1, 2, 3, 4, 0, 0, 0, 2, step_s=900)
    table = load(content, step_minutes=60, columns={"x": {"source": "x", "unit": "kWh"}})
    assert_allclose(table.columns["x"], [10, 2])


def test_a_sum_is_missing_where_a_part_is_unless_empty_means_zero(load):
    content = "time,p,q,r\n2024-01-17,1,2,0.5\n2024-01-18,1,,3"
    net = {"source": ["p", "q"], "minus": "r"}
    table = load(content, columns={"a": net, "b": net | {"empty_is_zero": True}})
    assert_allclose(table.columns["a"], [2.5, nan])
    assert_allclose(table.columns["b"], [2.5, -2])


@pytest.mark.parametrize(
    ("readings", "power_kw"),
    [
        pytest.param([500, 501, 503, 503], [1, 2, 0], id="plain"),
        pytest.param([500, 501, 0.5, 2], [1, 0.5, 1.5], id="reset"),
        pytest.param([0, 0.3, 0, 0, 0.5], [0.3, 0, 0, 0.5], id="daily reset"),
        pytest.param([500, 501, 0, 0, 504], [1, 1, 1, 1], id="dropout to zero"),
        pytest.param([500, 501, 499, 503], [1, 1, 1], id="dip"),
        pytest.param([500, 501, 9999, 503, 504], [1, 1, 1, 1], id="spike"),
        pytest.param([500, "unavailable", 503], [1.5, 1.5], id="unavailable"),
        pytest.param([9000, 9001, 4000, 4002], [1, nan, 2], id="replaced"),
        pytest.param([500, 501, 490, 491], [1, nan, 1], id="corrected"),
        pytest.param([500, 501, "", "", "", 509, 510], [1, *[nan] * 4, 1], id="long silence"),
    ],
)
def test_a_meter_gives_the_energy_that_was_used(load, readings, power_kw):
    assert_allclose(load(column(*readings), max_gap_hours=3, columns=METER).columns["a"], power_kw)


@given(st.lists(st.tuples(st.integers(60, 5000), st.floats(0, 20)), min_size=1, max_size=30))
def test_the_total_of_an_unevenly_read_meter_is_kept(load, spells):
    rows, at, kwh = [f"x,100,{START}"], START, 100
    for seconds, kw in spells:
        at, kwh = at + seconds, kwh + kw * seconds / 3600
        rows.append(f"x,{kwh},{at}")
    rows.append(f"x,{kwh},{at + 3600}")
    table = load("\n".join(["entity_id,state,last_changed", *rows]), columns=METER)
    assert table.columns["a"].sum() / 4 == pytest.approx(kwh - 100, abs=1e-9)


def test_a_meter_and_energy_per_interval_are_not_taken_for_each_other(load, refusal):
    energy = {"source": "x", "unit": "kWh"}
    assert "set cumulative = true" in refusal(column(*range(30)), columns={"a": energy})
    assert (
        load(column(*range(30)), columns={"a": energy | {"cumulative": False}}).columns["a"][7] == 7
    )
    assert "falls too often" in refusal(column(*[1, 2] * 9), columns=METER)


def test_a_state_in_home_assistants_history_lasts_until_the_next(load):
    table = load(
        """entity_id,state,last_changed
        sensor.room,20,2024-01-17T00:00:00.000Z
        sensor.room,23,2024-01-17T00:05:00.120Z
        sensor.room,unavailable,2024-01-17T00:30:00.000Z
        sensor.room,19,2024-01-17T00:45:00.100Z
        sensor.room,18,2024-01-17T00:45:00.200Z
        sensor.mode,heat,2024-01-17T00:00:00.000Z
        sensor.meter,7000,2024-01-17T00:00:00.000Z
        sensor.meter,7500,2024-01-17T00:30:00.000Z
        sensor.power,300,2024-01-17T00:00:00.000Z
        sensor.power,900,2024-01-17T01:14:00.000Z
        """,
        columns={
            "indoor_c": "sensor.room",
            "heat_kw": {"source": "sensor.meter", "unit": "Wh", "cumulative": True},
        },
    )
    assert (table.start, table.step_s) == (START, 900)
    assert_allclose(table.columns["indoor_c"], [22, 23, nan, 18, 18])
    assert_allclose(table.columns["heat_kw"], [1, 1, 0, 0, 0])
    assert_allclose(table.columns["sensor.power"], [300, 300, 300, 300, 340])


def test_registers_that_take_turns_add_up_but_a_lost_row_is_not_zero(load):
    rows = [(0, "day", 1), (1, "night", 2), (0, "pv", 5), (1, "pv", 6), (2, "pv", 7)]
    table = load(
        "time,what,kw\n" + "".join(f"{START + 3600 * at},{name},{kw}\n" for at, name, kw in rows),
        name_column="What",
        value_column="kW",
        columns={"a": ["day", "night"], "b": ["day", "pv"]},
    )
    assert_allclose(table.columns["a"], [1, 2, nan])
    assert_allclose(table.columns["b"], [6, nan, nan])


def test_a_named_column_must_be_there_and_hold_numbers(refusal):
    content = "time,power,note\n2024-01-17,1,ok\n2024-01-18,2,ok"
    assert "no column 'pwer'; the nearest is 'power'" in refusal(content, columns={"b": "pwer"})
    assert "line 2: 'ok' in column 'note'" in refusal(content, columns={"b": "note"})
    long = {"name_column": "note", "value_column": "power"}
    assert "should name a sensor" in refusal(content.removesuffix("ok"), **long)
    assert "has no column 'power'; it has 'x'" in refusal(column(1, 2), **long)


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ({"timezone": "UTC"}, "did you mean 'time_zone'"),
        ({"name_column": "x"}, "go together"),
        ({"columns": {"a": "x", "A": "y"}}, "letter case"),
        ({"columns": {"a": {"source": "x", "unit": "hp"}}}, "not a known unit"),
        ({"columns": {"a": {"source": "x", "unit": "mWh"}}}, "not a known unit"),
        ({"columns": {"a": {"source": "x", "cumulative": True}}}, "needs unit"),
        ({"columns": {"a": METER["a"] | {"empty_is_zero": True}}}, "would reset"),
    ],
)
def test_a_layout_that_makes_no_sense_is_refused(layout, cause):
    with pytest.raises(ValidationError, match=cause):
        DataLayout(**layout)


def test_a_layout_survives_being_stored():
    layout = DataLayout(time="Start", columns=METER | {"b": ["x", "y"]})
    assert DataLayout.model_validate_json(layout.model_dump_json()) == layout
