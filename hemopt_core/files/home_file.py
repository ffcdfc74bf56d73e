"""Reads home files."""

from __future__ import annotations

import codecs
import tomllib
from os import PathLike
from pathlib import Path

from ..errors import InputError
from ..home import Home
from ..series import Json

MOST_BYTES = 2_000_000


def load_home(path: str | PathLike[str]) -> Home:
    """Read and check a home file."""
    return Home.parse(read_toml(Path(path)), source=str(path))


def read_toml(path: Path) -> Json:
    """Read a TOML file as any editor may have saved it."""
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"{path}: larger than the limit of {MOST_BYTES:,} bytes")
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return tomllib.loads(content.decode("utf-16" if wide else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}: line {line} is not UTF-8; save the file as UTF-8") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    except RecursionError:
        raise InputError(f"{path}: tables or lists are nested too deeply") from None
