import subprocess
import sys

import pytest

import hemopt_core
from tests.conftest import ROOT


@pytest.mark.parametrize("name", hemopt_core.__all__)
def test_each_public_name_exists(name):
    assert getattr(hemopt_core, name).__name__ == name


def test_other_names_do_not():
    assert not hasattr(hemopt_core, "Planner")


def test_messages_load_without_the_solver():
    code = "import sys, hemopt_core.messages; print({'pyomo', 'scipy', 'highspy'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "set()\n"
