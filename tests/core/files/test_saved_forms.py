"""The same data give the same table, however they were saved."""

import pickle
from datetime import UTC, datetime
from math import nan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from hemopt_core.errors import InputError
from hemopt_core.files.data_file import load_data

HEADER = "time,load_kw,küche_c\n"
ROWS = [
    "2024-01-17T00:00Z,0.5,-3.25\n",
    "2024-01-17T00:15Z,1.125,\n",
    "2024-01-17T00:45Z,1200.5,7\n",
]
BODY = "".join(ROWS)
PLAIN = HEADER + BODY
EUROPEAN = PLAIN.replace(",", ";").replace(".", ",")
FORMS = {
    "plain": PLAIN,
    **{
        name: PLAIN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "one legacy byte": b"Caf\xe9\n" + PLAIN.encode(),
    "decomposed letters": PLAIN.replace("ü", "u\N{COMBINING DIAERESIS}"),
    "windows line ends": PLAIN.replace("\n", "\r\n"),
    "mac line ends": PLAIN.replace("\n", "\r"),
    "semicolons": PLAIN.replace(",", ";"),
    "decimal commas": EUROPEAN,
    "quoted decimal commas": '"' + EUROPEAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "tabs": EUROPEAN.replace(";", "\t").encode("utf-16"),
    "sep line": "sep=;\n" + EUROPEAN,
    "thousands points": EUROPEAN.replace("1200", "1.200"),
    "thousands spaces": EUROPEAN.replace("1200", "1\N{NO-BREAK SPACE}200"),
    "thousands commas": PLAIN.replace("1200.5", '"1,200.5"'),
    "typographic minus": PLAIN.replace("-3", "\N{MINUS SIGN}3"),
    "exponent": PLAIN.replace("0.5,-", "5E-1,-"),
    "unavailable": PLAIN.replace(",\n", ",unavailable\n"),
    "capitals": PLAIN.upper(),
    "names as words": "Time,Load (kW),Küche °C\n" + BODY,
    "foreign time name": PLAIN.replace("time", "Zeitpunkt"),
    "spaces": PLAIN.replace(",", " , ").replace("\n", " \n"),
    "title": "Time, load and heat\n\n" + PLAIN,
    "export details": "Meter,12\nDate,2024-02-01\nTime,12:30\n\n" + PLAIN,
    "details above a foreign name": "Zähler,A\nStand,2024-02-01\n" + PLAIN.replace("time", "Zeit"),
    "units row": HEADER + ",kW,°C\n" + BODY,
    "totals row": PLAIN + "Total,1202.125,\n",
    "blank rows": "\n" + PLAIN.replace("\n", "\n\n,,\n  \n"),
    "remarks": "```csv\n" + PLAIN + "# checked\n```\n",
    "trailing separators": PLAIN.replace("\n", ",\n"),
    "reversed": HEADER + "".join(reversed(ROWS)),
    "overlapping exports": HEADER + ROWS[0] + ROWS[1] + HEADER + ROWS[1] + ROWS[2],
    "empty duplicate": PLAIN + "2024-01-17T00:00Z,,\n",
}
TWO_ROWS = "time,a\n2024-01-17T00:00Z,1\n2024-01-17T01:00Z,"


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_table(load, form):
    table = load(FORMS[form])
    assert (table.start, table.step_s) == (datetime(2024, 1, 17, tzinfo=UTC).timestamp(), 900)
    assert (table.source, len(table.columns)) == ("data.csv", 2)
    assert_array_equal(table.columns["load_kw"], [0.5, 1.125, nan, 1200.5])
    assert_array_equal(table.columns["küche_c"], [-3.25, nan, nan, 7])


def test_a_stated_code_page_spells_the_names(load):
    content = (TWO_ROWS + "2").replace(",a", ",Мощность").encode("cp1251")
    assert list(load(content, encoding="cp1251").columns) == ["мощность"]
    with pytest.raises(InputError, match="set encoding"):
        load(content, columns={"a": "Мощность"})


@pytest.mark.parametrize(
    ("cell", "mark", "value"),
    [("1.234", ".", 1.234), ("1.234", ",", 1234), ("1,234", ",", 1.234), ("1,234", ".", 1234)],
)
def test_a_number_with_two_meanings_needs_a_decimal_mark(load, refusal, cell, mark, value):
    content = TWO_ROWS.replace(",", ";") + cell
    assert f"line 3: '{cell}' in column 'a' could have a decimal or" in refusal(content)
    assert load(content, decimal_mark=mark).columns["a"][1] == value


@pytest.mark.parametrize(
    "cell", ["NaN", "inf", "1e999", "1e300", "n/a", "#DIV/0!", "12 kW", "1_0", "-", "1.2.3", "1 2"]
)
def test_what_is_not_a_number_is_refused_with_its_line(refusal, cell):
    assert f"line 3: '{cell}' in column 'a' is " in refusal(TWO_ROWS + cell)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("\ufeff \n", "is empty"),
        (bytes(range(256)), "binary"),
        (b"PK\x03\x04", "workbook"),
        (PLAIN.encode("utf-16")[:-1], "not valid utf-16"),
        ("time,a\n", "line 1: no data"),
        (BODY, "line 1: found no header"),
        ("a,b\n1,2\n", "no header with a time column"),
        ("time,a\n00:00,1\n01:00,2", "no column holds a date"),
        ("date,time\n2024-01-17,00:00\n", "no column besides the time"),
        (TWO_ROWS + "2,5", "line 3: '2024-01-17T01:00Z,2,5' has 3 cells"),
        (TWO_ROWS[:-1], "line 3: '2024-01-17T01:00Z' has 1 cells"),
        (TWO_ROWS + '"2\n2024-01-17T02:00Z,3', "stray quotation mark"),
        (
            TWO_ROWS + "2\n\n2024-01-17T00:00Z,3",
            "line 5: '3' in column 'a' disagrees with '1' on line 2",
        ),
        ("time,a,A\n2024-01-17,1,2\n2024-01-18,1,2", "two columns of the header are named 'a'"),
        ("time;a\n2024-01-17;0,5\n2024-01-18;0.7", "line 3: '0.7' in column 'a' is not a number"),
        ("a,time\n1,2024-01-17\n#N/A,2024-01-18", "line 3: '#N/A'"),
    ],
)
def test_an_unusable_file_gets_its_cause(refusal, content, cause):
    assert cause in refusal(content)


def test_an_unknown_encoding_is_named(refusal):
    assert "'klingon' under [data] is unknown" in refusal(PLAIN, encoding="klingon")


def test_a_folder_or_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        load_data(tmp_path)
    with pytest.raises(InputError, match=r"gone\.csv: cannot be read"):
        load_data(tmp_path / "gone.csv")


def test_a_text_column_harms_only_whoever_uses_it(load):
    table = load('note,time,a\n"two\nlines",2024-01-17,1\n,2024-01-18,2\nx,2024-01-19,3')
    table = pickle.loads(pickle.dumps(table))
    assert len(table) == 3
    assert table.to_json()["columns"] == {"a": [1, 2, 3]}
    assert "note" in table.columns
    assert table.columns.get("absent") is None
    with pytest.raises(InputError, match=r"line 2: 'two\\nlines' in column 'note'"):
        table.series("note")


@settings(max_examples=300)
@given(
    st.sampled_from([PLAIN, EUROPEAN]),
    st.integers(0, 120),
    st.integers(0, 9),
    st.text(',;."\n -:0129TZé\t', max_size=4),
)
def test_a_damaged_file_loads_or_is_refused_but_never_crashes(load, text, at, cut, junk):
    try:
        table = load(text[:at] + junk + text[at + cut :])
    except InputError as error:
        message = str(error)
    else:
        assert {len(values) for values in table.columns.values()} == {len(table)}
        return
    assert message.startswith("data.csv")
