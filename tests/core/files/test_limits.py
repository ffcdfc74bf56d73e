"""Files far beyond real use are refused before they fill the memory."""

import pytest

from hemopt_core.errors import InputError
from hemopt_core.files.data_file import load_data


def test_too_large_a_file_is_refused(tmp_path):
    path = tmp_path / "huge.csv"
    with path.open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(InputError, match="larger than 200 MB"):
        load_data(path)


def test_too_many_lines_columns_or_cells_are_refused(refusal):
    assert "more than 3,000,000 lines" in refusal("time,a\n" + "1\n" * 3_000_000)
    assert "more than 1000 columns" in refusal("time" + ",a" * 1001)
    assert "more than 40,000,000 cells" in refusal("time" + ",a" * 999 + "\n1" * 40_000)


def test_too_many_sensors_are_refused(refusal):
    rows = "".join(f"sensor.s{number},1,2024-01-17\n" for number in range(1001))
    assert "more than 1000 sensors" in refusal("entity_id,state,last_changed\n" + rows)


def test_a_few_rows_cannot_ask_for_a_huge_grid(refusal):
    content = "time,a\n2000-01-01 00:00,1\n2000-01-01 00:01,1\n2040-01-01 00:00,1"
    assert "steps of 1 min, and the limit is 6,000,000" in refusal(content)


def test_ten_years_of_quarter_hours_load(load):
    rows = 3653 * 96
    table = load("time,a\n" + "".join(f"{1420070400 + 900 * row},{row}\n" for row in range(rows)))
    assert (len(table), table.columns["a"][-1]) == (rows, rows - 1)
