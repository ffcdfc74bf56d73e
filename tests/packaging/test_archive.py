"""The zip that HACS installs."""

import json
import os
import stat
import subprocess
import sys
import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement

from scripts.support import archive
from scripts.support.cache import INTEGRATION, ROOT


@pytest.fixture(scope="module")
def packed(tmp_path_factory):
    with zipfile.ZipFile(archive.build(tmp_path_factory.mktemp("dist") / "hemopt.zip")) as files:
        yield files


def test_holds_what_hacs_looks_for(packed):
    hacs = json.loads((ROOT / "hacs.json").read_text())
    assert hacs["zip_release"] and hacs["filename"] == archive.ARCHIVE.name
    assert json.loads(packed.read("manifest.json"))["domain"] == "hemopt"
    assert packed.read("brand/icon.png").startswith(b"\x89PNG")
    assert packed.read("LICENSE").startswith(b"MIT License")


def test_holds_the_whole_core_as_real_files(packed):
    core = {path.relative_to(ROOT).as_posix() for path in ROOT.glob("hemopt_core/**/*.py")}
    assert core <= set(packed.namelist())
    assert all(stat.S_ISREG(member.external_attr >> 16) for member in packed.infolist())
    assert not [name for name in packed.namelist() if name.endswith(".pyc")]


def test_the_integration_imports_from_the_zip_alone_and_without_the_solver(packed, tmp_path):
    packed.extractall(tmp_path / "custom_components" / "hemopt")
    program = (
        "import sys; sys.path.insert(0, '.'); import custom_components.hemopt.config_flow;"
        "print(*{name.partition('.')[0] for name in sys.modules})"
    )
    loaded = subprocess.check_output([sys.executable, "-I", "-c", program], cwd=tmp_path, text=True)
    assert "homeassistant" in loaded.split()
    assert not {"hemopt_core", "pyomo", "highspy", "typer"} & set(loaded.split())


def test_the_same_sources_give_the_same_bytes(tmp_path, monkeypatch):
    source = tmp_path / "hemopt"
    source.mkdir()
    manifest = source / "manifest.json"
    manifest.write_text('{"domain": "hemopt", "name": "hemopt"}')
    monkeypatch.setattr(archive, "INTEGRATION", source)
    first = archive.build(tmp_path / "first.zip").read_bytes()
    os.utime(manifest, (1e9, 1e9))
    manifest.chmod(0o700)
    (source / ".DS_Store").touch()
    assert archive.build(tmp_path / "second.zip").read_bytes() == first


def test_a_release_is_stamped_with_its_version_and_address(tmp_path):
    address = "https://example.org/owner/hemopt"
    with zipfile.ZipFile(archive.build(tmp_path / "hemopt.zip", "v1.2.3", address)) as files:
        manifest = json.loads(files.read("manifest.json"))
    assert manifest["version"] == "1.2.3"
    assert manifest["documentation"] == address
    assert manifest["issue_tracker"] == f"{address}/issues"


def test_the_manifest_agrees_with_the_package_and_leaves_numpy_to_home_assistant():
    manifest = json.loads((INTEGRATION / "manifest.json").read_text())
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert manifest["version"] == project["version"]
    allowed = {each.name: each.specifier for each in map(Requirement, project["dependencies"])}
    for requirement in map(Requirement, manifest["requirements"]):
        assert requirement.name in allowed
        assert requirement.name != "numpy" or not requirement.specifier
        for pin in requirement.specifier:
            assert pin.operator != "==" or pin.version in allowed[requirement.name]


def test_the_tests_run_on_the_oldest_home_assistant_that_hacs_admits():
    oldest = json.loads((ROOT / "hacs.json").read_text())["homeassistant"]
    assert f"homeassistant=={oldest}" in (ROOT / "requirements/test.txt").read_text().split()
