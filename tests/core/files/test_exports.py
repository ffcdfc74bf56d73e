"""Real exports, read with the layouts in the manual, against sums taken from their raw text."""

import re
import tomllib
from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

from hemopt_core.data_layout import DataLayout
from hemopt_core.files.data_file import load_data

MANUAL = Path(__file__).parents[3] / "docs" / "data-files.md"


def documented_layout(product):
    text = MANUAL.read_text(encoding="utf-8")
    example = re.search(rf"### {product}\n.*?```toml\n(.*?)```", text, re.DOTALL)
    return tomllib.loads(example[1])["data"]


@pytest.fixture
def export(shared):
    def export(name, layout, separator=","):
        path = shared / "data" / "exports" / name
        table = load_data(path, time_zone="Europe/Amsterdam", layout=DataLayout(**layout))
        lines = path.read_text(encoding="utf-8").splitlines()[1:]
        return table, [line.split(separator) for line in lines]

    return export


def energy_kwh(table, name):
    return table.columns[name].sum() * table.step_s / 3600


def unix(text):
    return datetime.fromisoformat(text).timestamp()


def test_enphase_keeps_every_hour_through_four_clock_changes(export):
    table, rows = export("enphase_report.csv", documented_layout("Enphase"))
    assert (table.start, table.step_s) == (unix("2022-10-12T00:00+02:00"), 3600)
    np.testing.assert_allclose(table.columns["pv_kw"], [int(row[1]) / 1000 for row in rows])
    np.testing.assert_allclose(table.columns["load_kw"], [int(row[2]) / 1000 for row in rows])


def test_fluvius_registers_add_up(export):
    table, rows = export("fluvius_quarter_hours.csv", documented_layout("Fluvius"), ";")
    signs = {"Afname": 1, "Injectie": -1}
    net_kwh = sum(signs[row[7].split()[0]] * float(row[8].replace(",", ".") or 0) for row in rows)
    assert (table.start, table.end) == (
        unix("2021-10-12T00:00+02:00"),
        unix("2021-11-01T00:00+01:00"),
    )
    assert net_kwh > 0
    assert energy_kwh(table, "load_kw") == pytest.approx(net_kwh)


def test_homewizard_meters_give_their_rise(export):
    table, rows = export("homewizard_15min.csv", documented_layout("HomeWizard"))
    rise = [float(rows[-1][at]) - float(rows[0][at]) for at in range(1, 5)]
    assert (table.start, len(table)) == (unix("2022-09-01T00:00+02:00"), len(rows) - 1)
    assert energy_kwh(table, "load_kw") == pytest.approx(rise[0] + rise[1] - rise[2] - rise[3])


def test_a_dip_in_home_assistants_history_is_not_counted_as_energy(export):
    meter = documented_layout("Home Assistant")["columns"]["load_kw"]
    meter["source"] = "sensor.electricity_meter_feed_in_tariff_1"
    layout = {"columns": {"load_kw": meter}, "max_gap_hours": 12 * 24}
    table, rows = export("home_assistant_history.csv", layout)
    assert table.columns["load_kw"].min() >= 0
    assert energy_kwh(table, "load_kw") == pytest.approx(float(rows[-1][1]) - float(rows[0][1]))
