"""Files that read smoothly in a wrong way, unless that way is known."""

from datetime import UTC, datetime

import numpy as np
import pytest
from numpy.testing import assert_allclose

from hemopt_core import InputError, simulate
from tests.core.homes import home_of, table

JULY = int(datetime(2024, 7, 10, tzinfo=UTC).timestamp())
HOURS = "2024-07-10 00:00,1\n2024-07-10 01:00,2\n"
METER = {"a": {"source": "m", "unit": "kWh", "cumulative": True}}


def hourly(header, cells):
    return header + "".join(f"\n2024-07-10T{n:02}:00Z,{cell}" for n, cell in enumerate(cells))


@pytest.mark.parametrize(
    "header", ["UTC time,a", "HourUTC,a", "Time (UTC+00:00),a", "time,a\nUTC,kW"]
)
def test_a_header_that_says_utc(load, header):
    assert load(f"{header}\n{HOURS}").start == JULY


def test_a_header_with_an_offset_needs_its_zone(load, refusal):
    for name in ("Time (UTC+1)", "Time (UTC\N{MINUS SIGN}05:00)", "time_utc_plus_1"):
        assert "Etc/GMT-1" in refusal(f"{name},a\n{HOURS}")
    assert load(f"Time (UTC+1),a\n{HOURS}", time_zone="Etc/GMT-1").start == JULY - 3600


@pytest.mark.parametrize("name", ["PeriodEnd", "EndTime", "valid_to"])
def test_a_header_that_names_the_end(refusal, name):
    assert "stamped_at" in refusal(f"{name},a\n{HOURS}")


@pytest.mark.parametrize(
    ("day", "hours"),
    [
        ("03-31", (1, 2, 4, 5)),
        ("03-31", (1, 3, 4, 5)),
        ("10-27", (1, 2, 3, 3, 4)),
        ("10-27", (1, 2, 2, 3, 4)),
    ],
)
def test_ends_on_either_clock_of_a_change(load, day, hours):
    content = "time,a" + "".join(f"\n2024-{day} {hour:02}:00,{n}" for n, hour in enumerate(hours))
    assert load(content, stamped_at="end").columns["a"].tolist() == list(range(len(hours)))


def test_hours_keep_to_a_clock_that_is_half_an_hour_off(load):
    stamps = [f"2024-07-10 {hour:02}:{minute}" for hour in (0, 1) for minute in ("00", "30")]
    content = "time,a" + "".join(f"\n{stamp},{n // 2}" for n, stamp in enumerate(stamps))
    assert load(content, "Asia/Kolkata", step_minutes=60).columns["a"].tolist() == [0, 1]
    with pytest.raises(InputError, match="step_minutes = 15"):
        simulate(home_of(time_zone="Asia/Kolkata", step_minutes=60), table(price=[1] * 4))


@pytest.mark.parametrize(
    ("readings", "expected_kw"),
    [
        ([0, 5001, 5002, 5003, 5004], [np.nan, 1, 1, 1]),
        ([5000, 5001, 7002, 7003, 7004], [1, np.nan, 1, 1]),
        ([5000, 5001, 5002, 5003, 9000], [1, 1, 1, np.nan]),
        ([5000, 5001, 9000, 9001, 5004, 5005, 5006], [1] * 6),
        ([5000, 5001, 9000, 5003, 5004, 5005, 5004.9, 5007], [1] * 7),
        ([5000, 5001, 5041, 5042, 5043], [1, 40, 1, 1]),
    ],
    ids=["first", "replaced", "last", "long spike", "spike and dip", "two cars"],
)
def test_a_meters_jump_is_no_use(load, readings, expected_kw):
    assert_allclose(load(hourly("time,m", readings), columns=METER).columns["a"], expected_kw)


def test_unavailable_is_not_empty(load):
    columns = {"a": {"source": "x", "empty_is_zero": True}}
    data = load(hourly("time,x", [1, "", "unavailable"]), columns=columns)
    assert_allclose(data.columns["a"], [1, 0, np.nan])


def test_an_inverter_that_sleeps_in_home_assistants_history(load):
    content = history(("x", 2, "00:00:00Z"), ("x", "unavailable", "00:15:00Z"))
    data = load(content, columns={"a": {"source": "x", "empty_is_zero": True}})
    assert data.columns["a"].tolist() == [2, 0]


def test_the_energy_of_every_other_row_is_not_doubled(refusal):
    columns = {"a": {"source": "x", "unit": "kWh"}}
    content = hourly("time,x", [2, ""] * 8)
    assert "every other row" in refusal(content, step_minutes=120, columns=columns)


def test_a_meter_that_ends_in_the_middle_of_a_step(load):
    data = load(hourly("time,m", [10, 11, 12, 13]), step_minutes=120, columns=METER)
    assert data.columns["a"].tolist() == [1, 1]


@pytest.mark.parametrize(
    "name", ["Time (GMT Standard Time)", "Time (rounded to hour)", "Time (from - to)", "Trend time"]
)
def test_a_header_that_names_neither_utc_nor_the_end(load, name):
    assert load(f"{name},a\n{HOURS}", "Europe/London").start == JULY - 3600


def test_a_sensor_whose_unit_changes(refusal):
    content = hourly("time,name,value,unit", ["a,0.5,kW", "a,600,W"])
    assert "use one unit" in refusal(content, name_column="name", value_column="value")


def test_sensors_that_report_in_turn_are_added(load):
    content = "time,name,value" + "".join(
        f"\n2024-07-10T{n // 4:02}:{n % 4 * 15:02}Z,{'xy'[n % 2]},{1 + n % 2}" for n in range(40)
    )
    data = load(content, name_column="name", value_column="value", columns={"a": ["x", "y"]})
    assert set(data.columns["a"][1:39]) == {3}


def test_a_version_number_does_not_settle_the_decimal_mark(refusal):
    content = "time;a;firmware\n2024-07-10T00:00Z;950;2.1\n2024-07-10T01:00Z;1.250;2.1"
    assert "decimal_mark" in refusal(content)


def history(*rows, attributes=""):
    lines = (f"{entity},{state},2024-07-10T{rest}" for entity, state, rest in rows)
    return "\n".join([f"entity_id,state,last_changed{attributes}", *lines])


def test_home_assistants_statistics_are_stamped_at_their_end(load):
    means = [("a", n, f"{n:02}:00:00.000Z") for n in (1, 2, 3)]
    states = [("a", 7, "03:00:00.512Z"), ("a", 7, "04:00:00.204Z")]
    both = load(history(*means, *states), step_minutes=60)
    assert both.start == JULY + 3600
    assert_allclose(both.columns["a"][:3], [2, 3, 7], atol=0.01)
    assert load(history(*means), step_minutes=60, stamped_at="end").columns["a"][0] == 2
    assert load(history(*means), step_minutes=60).columns["a"][0] == 1


def test_a_thermostat_in_home_assistants_history(load):
    rows = [("a", 1, "00:00:00Z"), ("a", 2, "00:15:00Z"), ("climate.x", "heat", "00:00:00Z,20.5,")]
    data = load(history(*rows, attributes=",current_temperature,hvac_action"))
    assert data.columns["a"].tolist() == [1, 2]
    assert data.columns["climate.x.current_temperature"].tolist() == [20.5, 20.5]
