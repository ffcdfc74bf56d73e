"""Reads TOML files."""

from __future__ import annotations

import tomllib
from pathlib import Path

from ..errors import InputError
from ..series import Json
from .reading.text import decode

MOST_BYTES = 2_000_000


def read_toml(path: Path) -> Json:
    """Read a TOML file as any editor may have saved it."""
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"{path.name}: is larger than the limit of {MOST_BYTES:,} bytes")
    text = decode(content, None, path.name).removeprefix("\ufeff")
    try:
        return tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except ValueError as error:
        raise InputError(f"{path.name}: is not valid TOML: {error}") from None
    except RecursionError:
        raise InputError(f"{path.name}: tables or lists are nested too deeply") from None
