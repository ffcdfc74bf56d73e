"""Hands the command line to the benchmark that it names."""

import argparse
import importlib
import sys

BENCHMARKS = ("savings", "published", "speed")


def main() -> int | None:
    parser = argparse.ArgumentParser("scripts/benchmark", description="Run a benchmark.")
    parser.add_argument("name", choices=BENCHMARKS)
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="its own, such as --json")
    options = parser.parse_args()
    status: int | None = importlib.import_module(f"benchmarks.{options.name}").main(
        options.arguments
    )
    return status


if __name__ == "__main__":
    sys.exit(main())
