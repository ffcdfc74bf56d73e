"""Reads the pinned files, and compares an answer with its pin."""

import base64
import json
import math
import zlib
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np

from tests.released.corrections import CORRECTIONS

GENERATED = Path(__file__).with_name("generated")
DIAGNOSTICS = GENERATED / "diagnostics.json.gz"


def read(name):
    return json.loads((GENERATED / f"{name}.json").read_text(encoding="utf-8"))


def write(name, parts):
    """One line for each part, as nobody edits these files."""
    lines = (f'"{key}":{json.dumps(part, separators=(",", ":"))}' for key, part in parts.items())
    (GENERATED / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def comparable(memory):
    """Return a controller's memory with numbers in its log. Not every zlib packs them alike."""
    memory = json.loads(json.dumps(memory))
    columns = memory["history"]["columns"]
    for signal, packed in columns.items():
        columns[signal] = np.frombuffer(zlib.decompress(base64.b64decode(packed)), "<f4").tolist()
    for device in memory["devices"].values():
        # A checksum of a borehole's settings, which says when to work its seasons out again.
        if seasons := device.get("borehole", {}).get("seasons"):
            seasons.update(settings=None, day=None)
    return memory


def assert_holds(answer, pinned, path, within=1e-9):
    """Every pinned key must be there with its value, unless corrected. There may be more keys."""
    found = list(_differences(answer, pinned, path, within))
    assert not found, "\n".join([f"{len(found)} differ from the release:", *found[:40]])


def _differences(answer, pinned, path, within):
    for correction in CORRECTIONS:
        if fnmatchcase(path, correction.path):
            pinned = pinned if correction.value is ... else correction.value
            within = correction.within or within
    if isinstance(pinned, dict) and isinstance(answer, dict):
        for key, value in pinned.items():
            if key in answer:
                yield from _differences(answer[key], value, f"{path}/{key}", within)
            elif not any(
                each.moved and fnmatchcase(f"{path}/{key}", each.path) for each in CORRECTIONS
            ):
                yield f"{path}/{key} is missing"
    elif isinstance(pinned, list) and isinstance(answer, list):
        if len(answer) != len(pinned):
            yield f"{path} has {len(answer)} entries, not {len(pinned)}"
        else:
            for index, pair in enumerate(zip(answer, pinned, strict=True)):
                yield from _differences(*pair, f"{path}/{index}", within)
    elif not _is_same(answer, pinned, within):
        yield f"{path} is {answer!r}, not {pinned!r}"


def _is_same(answer, pinned, within):
    if {type(answer), type(pinned)} <= {int, float}:
        return abs(answer - pinned) <= within or (math.isnan(answer) and math.isnan(pinned))
    return answer == pinned and isinstance(answer, bool) == isinstance(pinned, bool)
