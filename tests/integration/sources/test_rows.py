"""Plain lists of times and values."""

import re
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from custom_components.hemopt.hemopt_core.series import Series
from custom_components.hemopt.sources.errors import SourceError
from custom_components.hemopt.sources.rows import combine, parse_rows

ROOT = Path(__file__).parents[3]
NOON = datetime(2026, 1, 5, 12, tzinfo=UTC)
ONE = NOON + timedelta(hours=1)


@pytest.mark.parametrize(
    "rows",
    [
        [{"start": NOON, "end": ONE, "value": 1}, {"start": ONE, "value": -2}],
        [{"time": "2026-01-05 13:00:00Z", "price": "-2"}, {"time": NOON, "price": 1}],
        [{"startsAt": NOON, "total": 1}, {"startsAt": ONE, "total": -2}],
        [[NOON.timestamp(), 1], [ONE.timestamp() * 1000, -2]],
        {"2026-01-05T13:00+01:00": 1, "2026-01-05 14:00": -2},
    ],
)
async def test_common_shapes_are_read(hass, rows):
    await hass.config.async_set_time_zone("Europe/Oslo")
    assert parse_rows(rows).slots() == [(NOON, ONE, 1), (ONE, ONE + timedelta(hours=1), -2)]


@pytest.mark.parametrize(
    ("starts", "lengths"),
    [
        ([0], [60]),
        ([0, 15, 60, 75], [15, 15, 15, 15]),
        ([0, 60, 120, 300], [60, 60, 60, 60]),
        ([0, 60, 120, 135, 150], [60, 60, 15, 15, 15]),
        ([30, 45, 60, 120, 180], [15, 15, 60, 60, 60]),
        ([50, 55, 60, 90, 120, 240, 270], [5, 5, 30, 30, 30, 30, 30]),
        ([20, 25, 30, 60, 120, 180], [5, 5, 30, 60, 60, 60]),
        ([0, 5, 30, 35], [5, 5, 5, 5]),
        ([0, 180, 540, 720], [180, 180, 180, 180]),
        ([0, 360, 1020, 1200], [360, 660, 180, 180]),
    ],
)
def test_rows_without_an_end_follow_the_resolution_and_leave_holes(starts, lengths):
    series = parse_rows([[NOON + timedelta(minutes=start), 1] for start in starts])
    assert list((series.ends - series.starts) / 60) == lengths


@pytest.mark.parametrize(
    "row",
    [
        {"start": "tomorrow", "value": 1},
        {"start": "2026-13-45 10:00", "value": 1},
        {"start": 3, "value": 1},
        {"start": "9999-12-31 23:30Z", "value": 1},
        {"start": ONE, "value": "cheap"},
        {"start": ONE, "value": float("inf")},
        {"start": ONE, "value": True},
        {"start": ONE, "end": NOON, "value": 1},
        {"start": ONE, "end": "later", "value": 1},
        {"start": ONE, "prise": 1},
        0.25,
    ],
)
def test_a_faulty_row_is_named_instead_of_dropped(row):
    with pytest.raises(SourceError) as caught:
        parse_rows([{"start": NOON, "value": None}, row])
    assert caught.value.translation_placeholders == {"number": "2", "found": str(row)}


def test_text_is_not_a_list():
    with pytest.raises(SourceError) as caught:
        parse_rows("0.1, 0.2")
    assert caught.value.translation_key == "not_a_list"


@given(st.permutations(range(24)), st.sampled_from(["2026-03-28 23:00Z", "2026-10-24 23:00Z"]))
def test_clock_changes_and_row_order_lose_no_quarter_hour(order, first):
    start, zone = datetime.fromisoformat(first), ZoneInfo("Europe/Oslo")
    series = parse_rows([[(start + timedelta(minutes=15 * n)).astimezone(zone), n] for n in order])
    assert list(series.values) == list(range(24))
    assert list(series.ends) == [start.timestamp() + 900 * n for n in range(1, 25)]


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(1, 4), st.lists(st.integers(0, 2)))))
def test_combined_series_hold_the_first_value_known_at_each_instant(shapes):
    parts = [
        Series.regular(start, step, [value or np.nan for value in values])
        for start, step, values in shapes
    ]
    combined = combine(parts)
    for instant in range(30):
        assert combined.at(instant) == next(filter(None, (p.at(instant) for p in parts)), None)


def test_every_error_has_texts_with_the_same_placeholders():
    texts = yaml.safe_load((ROOT / "texts/sources.yaml").read_text(encoding="utf-8"))["exceptions"]
    modules = sorted((ROOT / "custom_components/hemopt").rglob("*.py"), reverse=True)
    code = "".join(module.read_text(encoding="utf-8") for module in modules)
    for key, text in texts.items():
        (names,) = {frozenset(re.findall(r"{(\w+)}", line)) for line in text["message"].values()}
        call = re.search(rf'SourceError\(\s*"{key}",(.*)', code)[1]
        assert set(re.findall(r"(\w+)=", call)) == names
