"""Runs the parts of one benchmark on all cores, and prints their results.

A part is a module with `run() -> dict`, whose result is JSON, and `show(results)`.
"""

from __future__ import annotations

import argparse
import importlib
import json
import multiprocessing
import os
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout

from hemopt_core.errors import HemoptError
from hemopt_core.series import Json
from hemopt_core.spec import suggest


def run_suite(
    package: str, parts: Sequence[str], arguments: Sequence[str], *, one_at_a_time: bool = False
) -> int:
    """Run the parts that the command line names, or all, and return the exit status.

    Parts start in the order given, so list the slowest first. With `--json`, the keys of all
    results are merged into one object. A part that fails does not hide the others' results.
    """
    options = _parse(package, parts, arguments)
    modules = [f"{package}.{name}" for name in dict.fromkeys(options.names or parts)]
    # The processes already fill every core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    workers = 1 if one_at_a_time else min(len(modules), os.cpu_count() or 1)
    merged: Json = {}
    status = 0
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
        running = {module: pool.submit(_run, module) for module in modules}
        for module, future in running.items():
            if (error := future.exception()) is not None:
                _report(module, error)
                status = 1
            elif clash := merged.keys() & future.result().keys():
                _report(module, HemoptError(f"the key '{min(clash)}' is already taken"))
                status = 1
            else:
                merged |= future.result()
                if not options.json:
                    importlib.import_module(module).show(future.result())
    if options.json:
        print(json.dumps(merged, indent=2, allow_nan=False))
    return status


def _parse(package: str, parts: Sequence[str], arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(f"scripts/benchmark {package.rpartition('.')[2]}")
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(parts)}; by default all")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_intermixed_args(arguments)
    for name in options.names:
        if name not in parts:
            parser.error(f"unknown part '{name}'; {suggest(name, list(parts))}")
    return options


def _run(module: str) -> Json:
    with redirect_stdout(sys.stderr):
        results: Json = importlib.import_module(module).run()
    return results


def _report(module: str, error: BaseException) -> None:
    """Name an expected failure, such as missing data; give any other its traceback."""
    expected = isinstance(error, HemoptError | SystemExit | FileNotFoundError)
    print(f"{module}: {error if expected else error.__cause__ or repr(error)}", file=sys.stderr)
