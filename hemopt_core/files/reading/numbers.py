"""Numbers with either decimal mark. One that could mean two values is refused."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...series import Floats
from .cells import Cells
from .limits import MAX_MAGNITUDE

_MISSING = frozenset({"", "unavailable", "unknown"})
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = {
    mark: re.compile(
        rf"[-+]?(\d*|[1-9]\d{{0,2}}([{other} '\u2019]\d{{3}})+)([{mark}]\d*)?([eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_SAMPLED_CELLS = 2000


@dataclass(frozen=True)
class NumberStyle:
    """A file's decimal mark, if that is known, and whether its owner said so."""

    mark: str | None
    is_stated: bool = False
    has_commas_between: bool = False

    @classmethod
    def detect(cls, columns: Iterable[Cells], separator: str) -> NumberStyle:
        """Take the mark from the cells that can be read in one way only."""
        marks = {mark for cells in columns if (mark := _proven_mark(cells.texts))}
        has_commas_between = separator == ","
        unproven = "." if has_commas_between else None
        return cls(
            marks.pop() if len(marks) == 1 else unproven, has_commas_between=has_commas_between
        )

    def parse(self, cells: Cells) -> Floats:
        """Return a column's values, with NaN where a cell is empty or unavailable."""
        mark = self.mark if self.is_stated else _proven_mark(cells.texts) or self._borrowed(cells)
        plain = _parse_plain(cells.texts, mark) if mark else None
        if plain is not None:
            return plain
        values = {text: self._value(text, mark, cells) for text in dict.fromkeys(cells.texts)}
        return np.array([values[text] for text in cells.texts])

    def _borrowed(self, cells: Cells) -> str | None:
        """Return the file's mark for a column that proves none, unless it seems to differ."""
        return self.mark if self.has_commas_between or not _has_thousands(cells.texts) else None

    def _value(self, cell: str, mark: str | None, cells: Cells) -> float:
        text = unicodedata.normalize("NFKC", cell).replace("\N{MINUS SIGN}", "-")
        if text.casefold() in _MISSING:
            return math.nan
        if _EITHER_WAY.fullmatch(text) and not self.is_stated and text[-4] != mark:
            raise cells.fault_in(
                cell,
                f"could have a decimal or a thousands {text[-4]!r}; "
                'set decimal_mark = "," or "." under [data]',
            )
        mark = mark or ("," if "," in text else ".")
        value = math.nan
        if _NUMBER[mark].fullmatch(text):
            with suppress(ValueError):
                value = float(re.sub(rf"[^-+\deE{mark}]", "", text).replace(",", "."))
        if math.isnan(value):
            example = f"1{mark}5"
            raise cells.fault_in(
                cell, f"is not a number; write one like {example}, or leave the cell empty"
            )
        if abs(value) > MAX_MAGNITUDE:
            raise cells.fault_in(cell, "is too large; correct it, or leave the cell empty")
        return value


def _proven_mark(texts: list[str]) -> str | None:
    """Return the mark of the first cell that only one mark can explain."""
    for text in texts[:: len(texts) // _SAMPLED_CELLS + 1]:
        if ("." in text or "," in text) and not _EITHER_WAY.fullmatch(text):
            fitting = [mark for mark in ".," if mark in text and _NUMBER[mark].fullmatch(text)]
            if fitting and text not in fitting:
                return fitting[0]
    return None


def _has_thousands(texts: list[str]) -> bool:
    """Whether values such as 950 stand beside 1.250, whatever mark the other columns have."""
    has_hundreds = any(len(text) == len("950") and text.isdigit() for text in texts)
    return has_hundreds and any(map(_EITHER_WAY.fullmatch, texts))


def _parse_plain(texts: list[str], mark: str) -> Floats | None:
    """The fast way, for a column that holds nothing but bare numbers and empty cells."""
    if re.search(rf"[^-+0-9eE{mark}]", "".join(texts)):
        return None
    try:
        values = np.array([float(text.replace(",", ".") or "nan") for text in texts])
    except ValueError:
        return None
    return None if (np.abs(values) > MAX_MAGNITUDE).any() else values
