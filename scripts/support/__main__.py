"""The commands behind the scripts: each sets up what it needs, then hands over."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path
from typing import NoReturn

from . import archive, frontend, tools
from .cache import ROOT, run
from .environments import HOME_ASSISTANTS, PYTHONS, SOURCES, environment


def test(arguments: list[str]) -> NoReturn:
    """Run the tests. Other arguments go to pytest."""
    parser = _parser("test", test.__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--home-assistant", metavar="VERSION", help="instead of the oldest")
    choice.add_argument("--core", action="store_true", help="the core alone, on Python 3.11")
    options, rest = parser.parse_known_args(arguments)
    # pytest lets a later option overrule an earlier one.
    pytest = ["pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]
    if options.core:
        _hand_over(environment("core"), *pytest, "--override-ini=testpaths=tests/core", *rest)
    programs = environment("test", options.home_assistant)
    frontend.build()
    tools.install_chromium()
    _hand_over(programs, *pytest, *rest)


def demo(arguments: list[str]) -> NoReturn:
    """Start Home Assistant with hemopt and a simulated home."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--home-assistant")
    programs = environment("demo", parser.parse_known_args(arguments)[0].home_assistant)
    frontend.build()
    _hand_over(programs, "demo", *arguments)


def benchmark(arguments: list[str]) -> NoReturn:
    """Run a benchmark."""
    _hand_over(environment("test"), "benchmarks", *arguments)


def screenshot(arguments: list[str]) -> NoReturn:
    """Make the README's picture."""
    programs = environment("test")
    frontend.build()
    tools.install_chromium()
    _hand_over(programs, "scripts.support.screenshot", *arguments)


def package(arguments: list[str]) -> None:
    """Build dist/hemopt.zip, which HACS installs."""
    parser = _parser("package", package.__doc__)
    parser.add_argument("--version", help="the release's version, for the manifest")
    parser.add_argument("--repository", metavar="URL", help="its address, for the manifest")
    options = parser.parse_args(arguments)
    frontend.build()
    print(archive.build(version=options.version, repository=options.repository))


def setup(arguments: list[str]) -> None:
    """Set up an environment, and print the folder of its programs."""
    parser = _parser("setup", setup.__doc__)
    parser.add_argument("name", nargs="?", choices=list(PYTHONS), default="test")
    print(environment(parser.parse_args(arguments).name))


def lock(arguments: list[str]) -> None:
    """Pin each environment's packages. Other arguments, such as --upgrade, go to uv."""
    _, rest = _parser("lock", lock.__doc__).parse_known_args(arguments)
    for name, sources in SOURCES.items():
        python = "3.11" if name == "core" else "3.14.2"
        options = ["--universal", "--no-header", "--no-annotate", f"--python-version={python}"]
        options += [f"--python={tools.python(PYTHONS[name])}", "-o", f"requirements/{name}.txt"]
        run(
            tools.uv(),
            "pip",
            "compile",
            "--quiet",
            *options,
            *sources,
            *HOME_ASSISTANTS[name],
            *rest,
        )


def npm(arguments: list[str]) -> None:
    """Run npm in the frontend's folder."""
    print(frontend.npm(*arguments))


def _parser(script: str, description: str | None) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(f"scripts/{script}", description=description, allow_abbrev=False)


def _hand_over(programs: Path, module: str, *arguments: str) -> NoReturn:
    tools.add_to_path(programs)
    os.execv(programs / "python", [str(programs / "python"), "-m", module, *arguments])


if __name__ == "__main__":
    os.chdir(ROOT)
    # Without cached bytecode, each start of Home Assistant takes several times as long.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    commands = (test, demo, benchmark, screenshot, package, setup, lock, npm)
    {each.__name__: each for each in commands}[sys.argv[1]](sys.argv[2:])
