import csv
import re
from html.parser import HTMLParser

import pytest

from hemopt_core.cli.main import main

HOSTILE = "<img src=x onerror=alert(1)>"
HOME = """
time_zone = "Europe/Oslo"
currency = "NOK"
step_minutes = 60
[planning]
leftover = "worthless"
[grid]
import_price = "price"
base_load_kw = 1
[[device]]
kind = "battery"
name = "battery"
capacity_kwh = 2
initial_kwh = 0
charge_kw = 2
discharge_kw = 2
charge_efficiency = 1
discharge_efficiency = 1
"""
PRICES = [1, 3, 3, 2]


@pytest.fixture
def files(tmp_path):
    def write(home=HOME, prices=PRICES, encoding="utf-8"):
        rows = (
            f"2025-01-{6 + hour // 24:02}T{hour % 24:02}:00+01:00,{price}\n"
            for hour, price in enumerate(prices)
        )
        (tmp_path / "home.toml").write_text(home, encoding=encoding)
        (tmp_path / "data.csv").write_text("time,price\n" + "".join(rows))
        return tmp_path / "home.toml", tmp_path / "data.csv"

    return write


def test_plan_fills_the_battery_in_the_cheap_hour(hemopt, files):
    plan = hemopt("plan", *files(), "--json").json

    assert plan["bill"] == pytest.approx(3 * 1 + 1 * 2)
    assert plan["grid_kw"] == [3, 0, 0, 1]
    assert plan["devices"]["battery"]["power_kw"] == [2, -1, -1, 0]
    assert plan["time"][0] == "2025-01-05T23:00:00+00:00"


def test_a_range_without_an_offset_is_local(hemopt, files):
    limits = "--from", "2025-01-06T01:00", "--until", "2025-01-06T02:00Z"
    assert hemopt("plan", *files(), *limits, "--json").json["bill"] == pytest.approx(6)


def test_the_table_is_in_local_time_and_names_a_broken_limit(hemopt, files):
    out = hemopt("plan", *files(HOME.replace("load_kw = 1", "load_kw = 1\nimport_limit_kw = 0.5")))

    assert re.search(r"2025-01-06 00:00\W+1\.000\W+1\.00\W+0\.00", out.out)
    assert "Bill: 9.00 NOK" in out.out
    assert "grid cannot keep import_limit_kw from 2025-01-06 00:00, by up to 0.5." in out.out


def test_a_long_plan_is_shown_by_day(hemopt, files):
    out = hemopt("plan", *files(prices=[2] * 24 * 5)).out
    assert len(re.findall(r"2025-01-\d\d\W+2\.000\W+1\.00", out)) == 5


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_home_file_reads_the_same_from_any_editor(hemopt, files, encoding):
    home = HOME.replace('name = "battery"', 'name = "Bod på loft"').replace("\n", "\r\n")
    plan = hemopt("plan", *files(home, encoding=encoding), "--json").json
    assert plan["devices"]["Bod på loft"]["power_kw"] == [2, -1, -1, 0]


def test_simulate_compares_the_policies_and_traces_ours(hemopt, files, tmp_path):
    result = hemopt("simulate", *files(), "--trace", tmp_path / "trace.csv", "--json").json

    assert result["policies"]["baseline"]["bill"] == pytest.approx(sum(PRICES))
    assert result["policies"]["mpc"]["bill"] == pytest.approx(3 * 1 + 1 * 2)
    assert result["policies"]["mpc"]["stored_change_kwh"] == pytest.approx(0)
    with (tmp_path / "trace.csv").open() as file:
        rows = list(csv.DictReader(file))
    paid = sum(float(row["grid_kw"]) * price for row, price in zip(rows, PRICES, strict=True))
    assert paid == pytest.approx(result["policies"]["mpc"]["bill"])
    assert (rows[0]["time"], float(rows[0]["battery.charge_kwh"])) == (
        "2025-01-05T23:00:00+00:00",
        pytest.approx(2),
    )


def test_the_demo_saves_files_that_give_the_same_result(hemopt, tmp_path):
    shown = hemopt("demo", "--days", 1, "--save", tmp_path / "mine").out
    saved = tmp_path / "mine/home.toml", tmp_path / "mine/generated-data.csv"
    policies = hemopt("simulate", *saved, "--from", "2025-02-17", "--json").json["policies"]

    assert "generated, not measured" in shown
    assert re.search(
        r"Bill, EUR\W+" + r"\W+".join(f"{p['bill']:.2f}" for p in policies.values()), shown
    )
    assert "exists already" in hemopt("demo", "--save", tmp_path / "mine").err


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.texts = [], [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += [name for name, _ in attrs]

    def handle_data(self, data):
        self.texts.append(data)


@pytest.mark.parametrize(("command", "charts"), [("plan", 3), ("simulate", 4)])
def test_a_report_has_charts_loads_nothing_and_keeps_names_as_text(
    hemopt, files, tmp_path, command, charts
):
    home = HOME.replace('name = "battery"', f'name = "{HOSTILE}"').replace("NOK", "<script>")
    assert hemopt(command, *files(home), "--report", tmp_path / "report.html").code == 0

    page = Page(tmp_path / "report.html")
    assert page.tags.count("svg") == charts
    assert HOSTILE in page.texts
    assert not {"img", "script", "link"} & set(page.tags)
    assert not {"src", "href", "onerror"} & set(page.attributes)


def test_a_report_keeps_a_rooms_power_off_its_temperature_chart(hemopt, files, tmp_path):
    house = 'kind = "building"\nname = "house"\noutdoor_c = 0\n'
    home = f'{HOME}\n[[device]]\n{house}[[device.room]]\nname = "flat_c"\nheater_kw = 2\n'
    assert hemopt("plan", *files(home), "--report", tmp_path / "report.html").code == 0

    texts = Page(tmp_path / "report.html").texts
    assert "temperature_c.flat_c" in texts and "heater_kw.flat_c" not in texts


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("capacity_kwh", "capacty_kwh", "device 'battery': unknown key 'capacty_kwh'; did you "),
        ("[planning]", "[planing]", "unknown key 'planing'; did you mean 'planning'?"),
        ("capacity_kwh = 2", "", "device 'battery': capacity_kwh is missing"),
        ("capacity_kwh = 2", "capacity_kwh = -2", "capacity_kwh: must be greater than 0, not -2"),
        ("capacity_kwh = 2", "capacity_kwh = nan", "capacity_kwh: must be a finite number"),
        ("capacity_kwh = 2", "capacity_kwh = true", "capacity_kwh: must be a number, not true"),
        ("initial_kwh = 0", "initial_kwh = 3", "initial_kwh (3) is above capacity_kwh (2)"),
        ('kind = "battery"', 'kind = "batery"', "unknown kind 'batery'; did you mean 'battery'?"),
        ('kind = "battery"', "", "kind is missing"),
        ('name = "battery"', 'name = "grid"', "the device name 'grid' is already taken"),
        ("Europe/Oslo", "Oslo", "time_zone: 'Oslo' is not a time zone"),
        ("base_load_kw = 1", "base_load_kw = 1e5", "base_load_kw: must be between"),
        ("base_load_kw = 1", "base_load_kw = [1]", "must be a number or the name of a column"),
        ("step_minutes = 60", "version = 99", "version 99 needs a newer hemopt"),
        ("step_minutes = 60", "step_minutes = ", "is not valid TOML: Invalid value (at line 4"),
        ("step_minutes = 60", 'version = "2"', "version: must be a valid integer"),
        ("step_minutes = 60", 'data.timezone = "UTC"', "data: unknown key 'timezone'; did you "),
        ("step_minutes = 60", 'data.columns.a.sorce = "b"', "'sorce'; did you mean 'source'?"),
        ("step_minutes = 60", "data.columns.a = []", "data, columns, a: must list at least 1"),
        ("[[device]]", "[device]", "device: must be a list of tables; give its heading double"),
        ("base_load_kw = 1", "peak = 3", "grid, peak: must be a table, not 3"),
        ("base_load_kw = 1", "time_of_use = 3", "time_of_use: must be a list, not 3"),
        pytest.param("load_kw = 1", "load_kw = " + "9" * 400, "must be a number", id="no float"),
        pytest.param("load_kw = 1", "load_kw = " + "9" * 5000, "not valid TOML", id="no integer"),
        pytest.param("[grid]", "#" * 2_000_000, "larger than the limit", id="huge"),
    ],
)
def test_a_faulty_home_gets_one_message_with_place_and_cause(hemopt, files, old, new, message):
    result = hemopt("plan", *files(HOME.replace(old, new)))

    assert (result.code, result.out, result.err.count("\n")) == (2, "", 1)
    assert result.err.startswith("hemopt: home.toml: ") and message in result.err


@pytest.mark.parametrize("command", ["plan", "simulate"])
@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({"home": HOME.replace('"price"', '"prise"')}, [], "no column 'prise'; did you mean"),
        ({"prices": [1, "", 3]}, [], "column 'price' at 2025-01-06T01:00+01:00 has no value"),
        ({"prices": [1, 1e9, 3]}, [], "column 'price' at 2025-01-06T01:00+01:00 must be"),
        ({}, ["--from", "2025-02-01"], "data.csv covers 2025-01-06T00:00+01:00 to"),
        ({}, ["--from", "soon"], "--from: 'soon' is not a time such as"),
        ({}, ["--until", "9999-12-31"], "--until: the year of '9999-12-31' must be"),
        ({}, ["--report", "nowhere/report.html"], "its folder does not exist"),
        ({}, ["--report", "."], "is a folder"),
    ],
)
def test_faulty_data_or_options_exit_2(hemopt, files, command, changes, options, message):
    result = hemopt(command, *files(**changes), *options)
    assert result.code == 2 and message in result.err


def test_an_output_never_replaces_an_input(hemopt, files):
    home, data = files()
    before = data.read_text()

    assert hemopt("simulate", home, data, "--trace", data).code == 2
    assert data.read_text() == before


def test_a_missing_file_is_named(hemopt, files):
    assert "absent.toml: cannot be read" in hemopt("plan", "absent.toml", files()[1]).err


def test_the_version_is_shown(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out.startswith("hemopt ")


def test_plan_says_when_its_time_ran_out(hemopt, files):
    dear_export = files(HOME.replace("base_load_kw = 1", "export_price = 4"), [3] * 6)

    hurried = hemopt("plan", *dear_export, "--time-limit", "1e-9")
    finished = hemopt("plan", *dear_export, "--json").json

    assert "The time ran out" in hurried.out
    assert (finished["bill"], finished["gap"]) == pytest.approx((3 * 2 * (3 - 4), 0))
    assert hemopt("plan", *dear_export, "--time-limit", "0").code == 2
