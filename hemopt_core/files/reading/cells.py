"""One column of text, and errors that point into it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import InputError
from .names import quote


@dataclass(frozen=True)
class Cells:
    """A column's trimmed cells, and the line of the file that each came from."""

    source: str
    name: str
    texts: list[str]
    lines: list[int]
    unit: str = ""
    """Its cell in the row of units, if the file has one."""

    def fault(self, row: int, cause: str) -> InputError:
        """Return an error that names the file, the line and the value, followed by a cause."""
        value = quote(self.texts[row]) if self.texts[row] else "the empty cell"
        return InputError(
            f"{self.source}, line {self.lines[row]}: {value} in column {quote(self.name)} {cause}"
        )

    def fault_in(self, text: str, cause: str) -> InputError:
        """Return the error for the first cell that holds a text."""
        return self.fault(self.texts.index(text), cause)

    def pick(self, rows: Sequence[int], name: str | None = None) -> Cells:
        """Return some rows as a column of their own."""
        texts, lines = [self.texts[row] for row in rows], [self.lines[row] for row in rows]
        return Cells(self.source, name or self.name, texts, lines, self.unit)
