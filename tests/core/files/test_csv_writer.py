"""Written files hold no formula, and are whole or untouched."""

import csv
import os
from datetime import UTC, datetime

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hemopt_core.errors import InputError
from hemopt_core.files.csv_writer import write_csv
from hemopt_core.files.data_file import load_data


def read(path, separator=","):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file, delimiter=separator))


def test_formulas_become_text_and_numbers_stay_numbers(tmp_path):
    path = tmp_path / "trace.csv"
    write_csv(path, ["=A1", "küche"], [["@SUM(1)", "-1+2"], [-1.5, "-2e3"], [None, np.nan]])
    assert read(path) == [["'=A1", "küche"], ["'@SUM(1)", "'-1+2"], ["-1.5", "-2e3"], ["", ""]]


@settings(max_examples=100)
@given(text=st.text('=+-@a ;,"\t\r\n', max_size=6))
def test_no_text_starts_a_formula_whatever_separator_opens_it(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "formula.csv"
    write_csv(path, [text], [["x", text]])
    for separator in ",;\t":
        cells = [cell for row in read(path, separator) for cell in row]
        assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@"))]


def test_what_is_written_loads_again(tmp_path):
    times = [datetime(2024, 1, 17, hour, tzinfo=UTC) for hour in range(3)]
    values = np.array([-0.1, np.nan, 1e-7])
    write_csv(tmp_path / "trace.csv", ["time", "a"], zip(times, values, strict=True))
    table = load_data(tmp_path / "trace.csv")
    assert table.start == times[0].timestamp()
    np.testing.assert_array_equal(table.columns["a"], values)


def test_a_full_disk_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def fail(_descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "trace.csv"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=r"trace\.csv: cannot be written: No space"):
        write_csv(path, ["a"], [[1]])
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_link_and_the_permissions_are_kept(tmp_path):
    target, link = tmp_path / "target.csv", tmp_path / "link.csv"
    target.touch(mode=0o600)
    link.symlink_to(target)
    write_csv(link, ["a"], [])
    assert (read(target), target.stat().st_mode & 0o777) == ([["a"]], 0o600)


def test_a_place_that_cannot_hold_a_file_is_named(tmp_path):
    with pytest.raises(InputError, match="its folder does not exist"):
        write_csv(tmp_path / "gone" / "trace.csv", ["a"], [])
    with pytest.raises(InputError, match="cannot be written"):
        write_csv(tmp_path, ["a"], [])
