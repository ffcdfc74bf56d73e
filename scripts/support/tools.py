"""Finds or fetches the programs that the scripts need: uv, Python and Chromium."""

from __future__ import annotations

import functools
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

from .cache import CACHE, ROOT, SetupError, keep_current, locked, run, say

UV = "uv==0.13.15"
HOME_ASSISTANT_PYTHON = ">=3.14.2,<3.15"
_SYSTEM_PYTHON = "/usr/bin/python3"


@functools.cache
def uv() -> Path:
    """The installer that makes every environment."""
    folder = CACHE / "uv"

    def install() -> None:
        say("Installing uv")
        run(*_pip(), "install", "--quiet", "--upgrade", "--target", folder, UV)

    keep_current(folder, [UV.encode()], install)
    # uv does not read pip's settings, and a machine behind a mirror has only those.
    index = os.environ.get("PIP_INDEX_URL") or _try(*_pip(), "config", "get", "global.index-url")
    if index and "UV_INDEX_URL" not in os.environ:
        os.environ.setdefault("UV_DEFAULT_INDEX", index)
    return folder / "bin" / "uv"


def python(version: str) -> str:
    """An interpreter of that version: the machine's own, else Debian's, else uv's."""
    find = (uv(), "python", "find", "--system", "--no-project", version)
    with locked("python"):
        if found := _try(*find):
            return found
        if shutil.which("pyenv") and (prefix := _try("pyenv", "prefix", version)):
            return f"{prefix}/bin/python"
        # Debian's comes first because it is within reach of a machine that has only mirrors.
        if version == HOME_ASSISTANT_PYTHON and (found := _debian_python()):
            return found
        run(uv(), "python", "install", "--no-bin", version)
        return run(*find)


def install_chromium() -> None:
    """Install Debian's Chromium if there is none and we may. Browser tests say if it is missing."""
    with locked("apt"):
        if not shutil.which("chromium") and _may_use_apt():
            _apt_install("chromium")


def add_to_path(folder: Path) -> None:
    """Let this process and its children find the programs in `folder` first."""
    os.environ["PATH"] = f"{folder}{os.pathsep}{os.environ['PATH']}"


def _debian_python() -> str | None:
    if not Path("/etc/debian_version").exists():
        return None
    folder, patchelf = CACHE / "debian-python", CACHE / "patchelf"

    def unpack() -> None:
        say("Unpacking Python 3.14 from Debian's packages")
        shutil.rmtree(folder, ignore_errors=True)
        run(*_pip(), "install", "--quiet", "--upgrade", "--target", patchelf, "patchelf")
        add_to_path(patchelf / "bin")
        run(ROOT / "scripts" / "support" / "debian-python", folder)

    try:
        keep_current(folder, [], unpack)
    except SetupError:
        say("Debian's Python is not to be had here; trying uv's")
        return None
    return str(folder / "usr" / "bin" / "python3.14")


def _pip() -> list[str | Path]:
    """The command that runs pip, which Debian's own Python comes without."""
    pip = ["-m", "pip", "--disable-pip-version-check"]
    os.environ["PIP_ROOT_USER_ACTION"] = "ignore"
    if importlib.util.find_spec("pip"):
        return [sys.executable, *pip]
    folder = CACHE / "pip"

    def create() -> None:
        creator = sys.executable if importlib.util.find_spec("ensurepip") else _SYSTEM_PYTHON
        if _try(creator, "-c", "import ensurepip") is None and _may_use_apt():
            _apt_install("python3-venv")
        run(creator, "-m", "venv", "--clear", folder)

    keep_current(folder, [], create)
    return [folder / "bin" / "python", *pip]


def _may_use_apt() -> bool:
    return os.geteuid() == 0 and shutil.which("apt-get") is not None


def _apt_install(package: str) -> None:
    say(f"Installing {package}")
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    run("apt-get", "-qq", "update")
    run("apt-get", "-qq", "install", "--no-install-recommends", package)


def _try(*command: str | Path) -> str | None:
    """What a command printed, or None if it failed."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return None if done.returncode else done.stdout.strip()
