"""Column names: how they are compared, and how they appear in messages."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Collection


def fold(name: str) -> str:
    """Return the form in which two spellings of a name are equal."""
    return unicodedata.normalize("NFC", " ".join(name.split()).casefold())


def words(name: str) -> list[str]:
    """Return what `load_kw`, `Load kW` and `Load (kW)` have in common."""
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", fold(name)))


def quote(cell: str) -> str:
    """Return a cell as it is shown in a message: short, and without control characters."""
    return repr(cell if len(cell) <= 60 else f"{cell[:60]}…")


def describe_missing(name: str, present: Collection[str]) -> str:
    """Say that a name is not among those of a file, and what may have been meant."""
    nearest = difflib.get_close_matches(fold(name), present, n=1)
    listed = ", ".join(map(quote, list(present)[:12])) + (", …" if len(present) > 12 else "")
    hint = f"the nearest is {quote(nearest[0])}" if nearest else f"it has {listed}"
    if not name.isascii():
        hint += "; if its letters look wrong, set encoding under [data]"
    return f"has no column {quote(name)}; {hint}"
