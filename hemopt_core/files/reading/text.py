"""From bytes to lines of text, whichever program saved them."""

from __future__ import annotations

import codecs
from pathlib import Path

from ...errors import InputError
from .limits import MAX_LINES, MAX_MEGABYTES

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORKBOOKS_AND_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")
_ESCAPED_TO_WESTERN = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)
}


def read_lines(path: Path, encoding: str | None) -> list[str]:
    """Return a text file's lines, without their ends."""
    content = _read_bytes(path)
    if content.startswith(_WORKBOOKS_AND_ARCHIVES):
        raise InputError(f"{path.name}: is a workbook or an archive; save or unpack it as CSV")
    text = decode(content, encoding, path.name).replace("\ufeff", "").rstrip("\x1a")
    if "\0" in text:
        raise InputError(f"{path.name}: is a binary or damaged file, not text; save it as CSV")
    if not text or text.isspace():
        raise InputError(f"{path.name}: is empty; export the data again")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise InputError(f"{path.name}: has more than {MAX_LINES:,} lines; export a shorter period")
    return text.split("\n")


def _read_bytes(path: Path) -> bytes:
    most = MAX_MEGABYTES * 1_000_000
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder; name the CSV file in it")
        if path.stat().st_size <= most:
            with path.open("rb") as file:
                content = file.read(most + 1)  # A pipe does not know its size.
            if len(content) <= most:
                return content
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    raise InputError(f"{path.name}: is larger than {MAX_MEGABYTES} MB; export a shorter period")


def decode(content: bytes, stated: str | None, source: str) -> str:
    """Return text by its byte-order mark, else the stated encoding, else the likeliest."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if content.startswith(codecs.BOM_UTF8):
        stated = None
    encoding = marked or stated or _unmarked_utf16(content)
    if encoding is None:
        return _decode_utf8_or_western(content)
    try:
        return content.decode(encoding)
    except UnicodeError as error:
        raise InputError(
            f"{source}: is not valid {encoding} text ({error}); "
            "save it as UTF-8, or set encoding under [data]"
        ) from error
    except (LookupError, ValueError) as error:
        raise InputError(
            f'{source}: encoding {encoding!r} under [data] is unknown; use one like "cp1250"'
        ) from error


def _unmarked_utf16(content: bytes) -> str | None:
    """Digits and separators leave every second byte of UTF-16 zero."""
    for name, high_bytes in (("utf-16-le", content[1:2000:2]), ("utf-16-be", content[:2000:2])):
        if 2 * high_bytes.count(0) > len(high_bytes):
            return name
    return None


def _decode_utf8_or_western(content: bytes) -> str:
    """Code pages agree on digits, so a wrong one can garble a name but never a value."""
    try:
        return content.decode()
    except UnicodeDecodeError:
        return content.decode(errors="surrogateescape").translate(_ESCAPED_TO_WESTERN)
