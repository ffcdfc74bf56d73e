"""The file that `--layout` names."""

import pytest

from hemopt_core.data_layout import DataLayout
from hemopt_core.errors import InputError
from hemopt_core.files.layout_file import load_layout


@pytest.mark.parametrize("above", ["", "[data]\n", 'time_zone = "UTC"\n[grid]\n[data]\n'])
def test_a_layout_may_stand_alone_or_in_a_home_file(tmp_path, above):
    path = tmp_path / "layout.toml"
    path.write_text(above + 'time = "Början"', encoding="utf-16")
    assert load_layout(path) == DataLayout(time="Början")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time = Start", "not valid TOML.*line 1"),
        ('timezone = "UTC"', "data: unknown key 'timezone'; did you mean 'time_zone'"),
        ('columns.a.sorce = "x"', "data, columns, a: unknown key 'sorce'; did you mean 'source'"),
        ('columns.a = { source = "x", unit = "hp" }', "columns, a, unit: 'hp' is not a known"),
        ('[data]\n[columns]\na = "x"', "columns belongs under"),
    ],
)
def test_a_faulty_layout_names_its_key(tmp_path, text, cause):
    path = tmp_path / "layout.toml"
    path.write_text(text)
    with pytest.raises(InputError, match=f"^layout.toml: .*{cause}"):
        load_layout(path)
