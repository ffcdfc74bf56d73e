"""A home takes a file's columns in the right unit, or not at all."""

import pytest

from hemopt_core import InputError, plan
from tests.core.homes import MONDAY, home_of

TANK = {"kind": "water_heater", "name": "tank", "volume_l": 200, "heater_kw": 2, "draw_l": "draw_l"}


def rows(minutes, cells):
    return "".join(
        f"2025-01-06T{minute // 60:02}:{minute % 60:02}Z,{cells}\n" for minute in minutes
    )


@pytest.fixture
def planned(load):
    def planned(content, *devices, grid=None, **layout):
        home = home_of(*devices, grid={"import_price": 1} | (grid or {}), data=layout)
        return plan(home, load(content, **layout))

    return planned


@pytest.mark.parametrize(
    ("content", "layout"),
    [
        (rows(range(0, 1440, 15), 5), {"step_minutes": 60}),
        (rows(range(0, 1440, 15), 5), {"step_minutes": 5}),
        (rows(range(0, 1440, 15), 5), {"step_minutes": 60, "columns": {"draw_l": "draw_l"}}),
        (rows(range(0, 840, 60), 20) + rows(range(840, 1440, 15), 5), {}),
    ],
    ids=["coarser", "finer", "named", "changing"],
)
def test_litres_a_row_stay_as_many_on_another_step(planned, content, layout):
    as_written = planned("time,draw_l\n" + rows(range(0, 1440, 15), 5), TANK)
    assert planned("time,draw_l\n" + content, TANK, **layout).bill == pytest.approx(as_written.bill)


@pytest.mark.parametrize(
    ("key", "header", "unit"),
    [
        ("base_load_kw", "Load (W)", "W"),
        ("base_load_kw", "load_w", "W"),
        ("base_load_kw", "Energy Consumed (Wh)", "Wh"),
        ("base_load_kw", "Import T1 kWh", "kWh"),
        ("import_price", "price_eur_per_mwh", "per MWh"),
        ("import_price", "Price [EUR/MWh]", "per MWh"),
        ("import_price", "Preis (ct/kWh)", "cents per kWh"),
        ("outdoor_c", "Outside (°F)", "°F"),
    ],
)
@pytest.mark.parametrize("renamed", [False, True])
def test_a_header_in_another_unit_is_refused_until_that_is_set(planned, key, header, unit, renamed):
    content = f"time,{header}\n" + rows([0, 15], 5)
    name, columns = ("a", {"a": header}) if renamed else (header, {})
    with pytest.raises(InputError, match=f'data.csv: .*unit = "{unit}"'):
        planned(content, grid={key: name}, columns=columns)

    settled = planned(content, grid={key: name}, columns={name: {"source": header, "unit": unit}})
    assert len(settled.grid_kw) == 2


@pytest.mark.parametrize(
    "header", ["price_kwh", "Price (EUR/kWh)", "eur_per_kwh", "product_per_kwh", "now"]
)
def test_a_price_per_kwh_needs_no_unit(planned, header):
    content = f"time,{header}\n" + rows([0, 15], 5)
    assert planned(content, grid={"import_price": header}).import_price == [5, 5]


def test_a_row_of_units_counts_as_a_header_does(load, refusal):
    content = "time,a,b\n,W,kW\n" + rows([0, 15], "136,2")
    assert 'unit = "W"' in refusal(content)
    assert 'unit = "W"' in refusal(content, columns={"a": "a"})

    columns = load(content, columns={"a": {"source": "a", "unit": "W"}}).columns
    assert (columns["a"][0], columns["b"][0]) == (pytest.approx(0.136), 2)


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Price (c/kWh)", "cents per kWh"),
        ("Hinta (snt/kWh)", "cents per kWh"),
        ("Price (¢/kWh)", "cents per kWh"),
        ("Price (p/kWh inc VAT)", "cents per kWh"),
        ("Preis [€/MWh] Originalauflösungen", "per MWh"),
        ("Price per kWh (ct)", "cents per kWh"),
        ("price_eur_mwh", "per MWh"),
        ("Consumption (kWh) total", "kWh"),
        ("phase_c_kwh", "kWh"),
    ],
)
def test_a_unit_is_found_anywhere_in_a_header(refusal, header, unit):
    message = refusal(f"time,{header}\n" + rows([0, 60], 20), columns={"a": header})
    assert f'unit = "{unit}"' in message


@pytest.mark.parametrize(("header", "cells"), [("Value (Wh),note", "250,"), ("v,unit", "250,Wh")])
def test_the_unit_of_a_file_with_a_row_for_each_sensor(refusal, header, cells):
    content = f"time,name,{header}\n" + rows([0, 60], f"a,{cells}")
    assert "in Wh" in refusal(content, name_column="name", value_column=header.split(",")[0])


def test_a_price_is_no_energy(planned):
    content, grid = "time,price_eur_kwh\n" + rows([0, 15], 0.2), {"import_price": "price"}
    named = planned(content, grid=grid | {"base_load_kw": 1}, columns={"price": "price_eur_kwh"})
    assert named.bill == pytest.approx(0.1)
    with pytest.raises(InputError, match='use "per kWh"'):
        planned(content, grid=grid, columns={"price": {"source": "price_eur_kwh", "unit": "kWh"}})


def test_watts_pass_as_kilowatts_only_if_the_owner_says_so(planned):
    content, grid = "time,load\n" + rows([0, 60], 400), {"base_load_kw": "load"}
    with pytest.raises(InputError, match="often near 400"):
        planned(content, grid=grid)
    assert (
        planned(content, grid=grid, columns={"load": {"source": "load", "unit": "kW"}}).bill == 800
    )


def test_solar_output_may_be_negative_only_by_its_standby(planned):
    roof = {"kind": "solar", "name": "roof", "available_kw": "pv"}
    assert planned("time,pv\n" + rows([0, 60], -0.01), roof).bill < 0.03
    with pytest.raises(InputError, match="another unit or sign"):
        planned("time,pv\n" + rows([0, 60], -2), roof)


@pytest.mark.parametrize(("step_minutes", "minute"), [(15, 10), (60, 30)])
def test_a_peak_keeps_to_the_clock_wherever_the_plan_starts(load, step_minutes, minute):
    data = load("time,load\n" + rows([0], 0) + rows([60], 8) + rows([120, 180], 0))
    peak = {"price_per_kw": 10, "so_far_kw": 0, "interval_minutes": 60}
    grid = {"import_price": 0, "base_load_kw": "load", "peak": peak}
    home = home_of(grid=grid, step_minutes=step_minutes)
    assert plan(home, data, start=MONDAY.replace(minute=minute)).bill == pytest.approx(80)
