"""A way to save text and load it as a data file."""

import pytest

from hemopt_core.data_layout import DataLayout
from hemopt_core.errors import InputError
from hemopt_core.files.data_file import load_data


@pytest.fixture(scope="session")
def load(tmp_path_factory):
    """Load text or bytes, in a home in Berlin. Keywords are those of the [data] table."""
    path = tmp_path_factory.mktemp("data") / "data.csv"

    def load(content, home_zone="Europe/Berlin", **layout):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_data(path, time_zone=home_zone, layout=DataLayout(**layout))

    return load


@pytest.fixture(scope="session")
def refusal(load):
    """Return the message with which a file, or its column `a`, is refused."""

    def refusal(content, **options):
        with pytest.raises(InputError) as caught:
            load(content, **options).columns["a"]
        message = str(caught.value)
        assert message.startswith("data.csv")
        assert "\n" not in message
        return message

    return refusal
