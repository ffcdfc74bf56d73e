"""The child process's first lines. It is run as a script, with the core's folder as argument."""

import importlib
import importlib.util
import json
import os
import signal
import sys
from pathlib import Path

_NICENESS = 10


def main(core: Path) -> None:
    """Load the core by its path, since the folder above it shadows the standard library."""
    # The solver prints to standard output, so the replies get a descriptor of their own.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    os.nice(_NICENESS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Home Assistant decides when to stop.
    try:
        spec = importlib.util.spec_from_file_location("hemopt_core", core / "__init__.py")
        if spec is None or spec.loader is None:
            raise ImportError(f"no core in {core}")
        sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[spec.name])
        worker = importlib.import_module("hemopt_core.worker")
    except Exception as error:
        sys.stdin.buffer.readline()
        replies.write(json.dumps({"error": "ImportError", "message": str(error)}).encode() + b"\n")
        replies.flush()
    else:
        worker.serve(sys.stdin.buffer, replies)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
