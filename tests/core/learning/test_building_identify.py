"""`hemopt identify`, on measured buildings and on generated files."""

import json
from datetime import datetime, timedelta

import numpy as np
import pytest

from hemopt_core.cli.identify import identify
from hemopt_core.errors import InputError
from hemopt_core.learning.building import BuildingModel, ZoneFacts, ZoneFilter
from hemopt_core.learning.building.record import ZoneRecord
from hemopt_core.learning.building.scoring import rmse_k
from hemopt_core.series import to_datetime
from tests.core.learning.generated_house import START, House, live_in


@pytest.fixture
def report(capsys):
    def run(path, **options):
        identify(path, as_json=True, **options)
        return json.loads(capsys.readouterr().out)

    return run


@pytest.fixture
def write(tmp_path):
    def save(columns, step_s=3600):
        lines = [",".join(["time", *columns])]
        for row, values in enumerate(zip(*columns.values(), strict=True)):
            cells = ("" if np.isnan(value) else f"{value:.4f}" for value in values)
            lines.append(",".join([to_datetime(START + row * step_s).isoformat(), *cells]))
        path = tmp_path / "generated.csv"
        path.write_text("\n".join(lines))
        return path

    return save


def box(hours=240, rows_per_hour=1):
    """Return the columns of a single heat capacity of 2 kWh/K that loses 0.1 kW/K."""
    random, rows = np.random.default_rng(0), hours * rows_per_hour
    outdoor = 4 * np.sin(np.arange(rows) / rows_per_hour / 17)
    heat = random.choice([0.5, 3.5], hours // 4).repeat(4 * rows_per_hour)
    indoor, kept = [20.0], np.exp(-0.1 / 2 / rows_per_hour)
    for settles_at in (outdoor + heat / 0.1)[:-1]:
        indoor.append(settles_at + kept * (indoor[-1] - settles_at))
    return {"indoor_c": np.array(indoor), "outdoor_c": outdoor, "heat_kw": heat}


def test_armadillo(shared, report):
    found = report(shared / "data/buildings/armadillo_box_undated.csv")
    assert found["validation"]["rmse_k"] <= 0.12
    assert found["heat_loss_kw_per_k"] == pytest.approx(0.051, rel=0.1)


def test_darkgreybox(shared, report):
    found = report(shared / "data/buildings/darkgreybox_demo_2019-2020.csv")
    assert found["validation"]["rmse_k"] <= 0.26


def test_quebec_as_one_zone_and_as_nine(shared, report):
    found = report(shared / "data/buildings/quebec_ehbe_9rooms_2019.csv")
    coupled = found["coupled"]
    assert found["validation"]["rmse_k"] <= 0.36
    assert len(coupled["zones"]) == 9
    assert 0 < len(coupled["links"]) <= 18
    assert coupled["validation"]["rmse_k"] <= 0.42
    assert coupled["heat_loss_kw_per_k"] == pytest.approx(found["heat_loss_kw_per_k"], rel=0.1)


@pytest.mark.parametrize("rows_per_hour", [1, 12])
def test_a_single_capacity_is_found_to_be_of_first_order(write, report, rows_per_hour):
    found = report(write(box(rows_per_hour=rows_per_hour), 3600 // rows_per_hour))
    assert (found["order"], found["temperature_read_at"]) == (1, "start")
    assert found["heat_loss_kw_per_k"] == pytest.approx(0.1, rel=0.02)
    assert found["capacity_kwh_per_k"] == pytest.approx(2, rel=0.02)
    assert found["validation"]["rmse_k"] < 0.02


def test_temperatures_read_at_the_end_of_their_row_are_noticed(write, report):
    columns = {name: column[:-1] for name, column in box().items()}
    found = report(write(columns | {"indoor_c": box()["indoor_c"][1:]}))
    assert found["temperature_read_at"] == "end"
    assert found["validation"]["rmse_k"] < 0.02


def test_the_last_quarter_changes_the_error_and_nothing_else(write, report):
    columns = box()
    clean = report(write(columns))
    columns["indoor_c"][180:] += np.random.default_rng(1).normal(0, 0.5, 60)
    columns["heat_kw"][180:] *= 2
    spoilt = report(write(columns))
    assert spoilt.pop("validation")["rmse_k"] > 0.5 > clean.pop("validation")["rmse_k"]
    assert spoilt == clean


def test_the_error_is_that_of_running_the_estimator_six_hours_ahead():
    seen = live_in(House(), days=4)
    model = BuildingModel.from_facts({"room1": ZoneFacts(heater_kw=4, floor_area_m2=100)})
    wide = model.model_dump()  # so that the estimator finds no reading an outlier
    noise = wide["zones"]["room1"]["parameters"]["noise"]
    noise.update({name: 10 * size for name, size in noise.items()})
    model, first, errors = BuildingModel.model_validate(wide), len(seen) - 40, []
    for start in range(first, len(seen) - 24):
        estimator = ZoneFilter.replay(model, seen[: start + 1])
        for step in range(start + 1, start + 25):
            weather = (seen.outdoor_c[step], seen.irradiance_w_m2[step], seen.local_hour[step])
            estimator.predict(0.25, {"room1": seen.heat_kw["room1"][step]}, *weather)
            errors.append(estimator.temperatures_c[0] - seen.indoor_c["room1"][step])
    records, tested = {"room1": ZoneRecord.of(seen, "room1")}, np.arange(len(seen)) >= first
    found = rmse_k(model, records, tested, by_start=True)["room1"]
    assert found == pytest.approx(np.sqrt(np.mean(np.square(errors))), rel=0.01)


def test_the_table_says_plainly_when_there_is_too_little_signal(write, capsys):
    columns = box()
    columns |= {"indoor_c": np.full(240, 20.0), "heat_kw": 0.1 * (20 - columns["outdoor_c"])}
    identify(write(columns))
    assert "building: too little signal" in capsys.readouterr().out


def test_a_layout_names_columns_and_units(write, report, tmp_path):
    columns = box()
    columns["heater"] = columns.pop("heat_kw") * 1000
    layout = tmp_path / "layout.toml"
    layout.write_text('[data.columns]\nheat_kw = { source = "heater", unit = "W" }')
    found = report(write(columns), layout=layout, time_zone="Europe/Oslo")
    assert found["heat_loss_kw_per_k"] == pytest.approx(0.1, rel=0.02)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"heat_kw": None}, "no column heat_kw"),
        ({"hall_heat_kw": np.ones(240)}, "no column hall_c"),
        ({"heat_kw": np.zeros(240)}, "no heat is delivered"),
        ({"indoor_c": box()["indoor_c"] + 273}, "indoor_c .* not in °C"),
        ({"outdoor_c": box()["outdoor_c"] * 1.8 + 32}, "outdoor_c .* must be in °C"),
        ({"heat_kw": box()["heat_kw"] * 1000}, "heat_kw .* not in kW"),
        ({"ghi_w_m2": np.where(np.arange(240) < 20, 1, np.nan)}, "heat and sunshine all known"),
        ({"outdoor_c": np.where(np.arange(240) < 20, 1, np.nan)}, "too few complete rows to fit"),
        ({"indoor_c": np.where(np.arange(240) < 175, 20, np.nan)}, "last quarter"),
    ],
)
def test_an_unusable_file_is_named_with_the_cause(write, change, message):
    columns = {name: column for name, column in (box() | change).items() if column is not None}
    with pytest.raises(InputError, match=f"generated.csv.*{message}"):
        identify(write(columns))


@pytest.mark.parametrize(
    ("hours", "step_s", "message"),
    [(4, 3600, "3 days"), (48, 3600, "3 days"), (48, 86400, "apart")],
)
def test_too_short_or_too_coarse_a_file_is_refused(write, hours, step_s, message):
    with pytest.raises(InputError, match=message):
        identify(write(box(hours), step_s))


def test_a_room_with_a_faulty_cell_is_not_left_out(write):
    one = box()
    rooms = {"a_c": one["indoor_c"], "a_heat_kw": one["heat_kw"], "b_c": one["indoor_c"]}
    path = write(rooms | {"outdoor_c": one["outdoor_c"], "B heat (kW)": np.full(240, 7.0)})
    path.write_text(path.read_text().rpartition(",")[0] + ",n/a")
    with pytest.raises(InputError, match="'n/a' in column 'b heat"):
        identify(path)


def test_the_sun_is_found_under_a_header_with_its_unit(write):
    with pytest.raises(InputError, match="heat and sunshine all known"):
        identify(write(box() | {"GHI (W/m²)": np.where(np.arange(240) < 20, 1, np.nan)}))


def test_a_home_file_gives_its_time_zone(write, report, tmp_path):
    path, layout = write(box()), tmp_path / "home.toml"
    in_utc = report(path)["validation"]["from"]
    path.write_text(path.read_text().replace("+00:00", ""))
    layout.write_text('time_zone = "Etc/GMT-2"\n[data]')
    in_zone = report(path, layout=layout)["validation"]["from"]
    assert datetime.fromisoformat(in_utc) - datetime.fromisoformat(in_zone) == timedelta(hours=2)


def test_a_header_that_the_layout_names_is_no_room(write, report, tmp_path):
    columns, layout = box(), tmp_path / "layout.toml"
    columns["Space heat (kW)"] = columns.pop("heat_kw")
    layout.write_text('[data.columns]\nheat_kw = "Space heat (kW)"')
    found = report(write(columns), layout=layout)
    assert found["heat_loss_kw_per_k"] == pytest.approx(0.1, rel=0.02)


def test_a_summer_with_standby_between_the_cooling(write, report):
    winter = box()
    summer = {name: 45 - winter[name] for name in ("indoor_c", "outdoor_c")}
    found = report(write(summer | {"heat_kw": 0.003 - winter["heat_kw"]}))
    assert found["heat_loss_kw_per_k"] == pytest.approx(0.1, rel=0.05)
