"""Builds the zip that HACS installs."""

from __future__ import annotations

import json
import os
import zipfile
from collections.abc import Iterator
from pathlib import Path

from .cache import INTEGRATION, ROOT

ARCHIVE = ROOT / "dist" / "hemopt.zip"
# The same sources give the same bytes, whenever and by whomever they are packed.
FIXED_DATE = (2026, 1, 1, 0, 0, 0)
READABLE_FILE = 0o100644 << 16


def build(
    target: Path = ARCHIVE, version: str | None = None, repository: str | None = None
) -> Path:
    """Pack the integration, with a release's version and its repository's address if given."""
    contents = {name: path.read_bytes() for name, path in _files()}
    contents["LICENSE"] = (ROOT / "LICENSE").read_bytes()
    manifest = json.loads(contents["manifest.json"])
    if version:
        manifest["version"] = version.removeprefix("v")
    if repository:
        manifest |= {"documentation": repository, "issue_tracker": f"{repository}/issues"}
    contents["manifest.json"] = _manifest_text(manifest).encode()

    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_suffix(f".{os.getpid()}")
    with zipfile.ZipFile(partial, "w") as archive:
        for name in sorted(contents):
            member = zipfile.ZipInfo(name, FIXED_DATE)
            member.external_attr = READABLE_FILE
            archive.writestr(member, contents[name], zipfile.ZIP_DEFLATED)
    return partial.replace(target)


def _files() -> Iterator[tuple[str, Path]]:
    """Each file and its name in the zip. HACS cannot follow links, so the core is copied."""
    for folder, subfolders, names in os.walk(INTEGRATION, followlinks=True):
        subfolders[:] = filter(_is_shipped, subfolders)
        for name in filter(_is_shipped, names):
            path = Path(folder, name)
            yield path.relative_to(INTEGRATION).as_posix(), path


def _is_shipped(name: str) -> bool:
    return name != "__pycache__" and not name.startswith(".")


def _manifest_text(manifest: dict[str, object]) -> str:
    """The manifest, in the order that hassfest asks for."""
    keys = ["domain", "name", *sorted(manifest.keys() - {"domain", "name"})]
    return json.dumps({key: manifest[key] for key in keys}, indent=2) + "\n"
