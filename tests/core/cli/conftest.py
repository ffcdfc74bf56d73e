import json
from types import SimpleNamespace

import pytest

from hemopt_core.cli.main import main


@pytest.fixture
def hemopt(capsys):
    """Run the command, and return its exit code and what it printed."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        answer = json.loads(out) if "--json" in arguments and not stopped.value.code else None
        return SimpleNamespace(code=stopped.value.code, out=out, err=err, json=answer)

    return run
