"""Starts Home Assistant on this machine alone, with hemopt running a simulated home."""

import argparse
import signal
import sys

from .check import check
from .client import DemoError
from .launch import launch
from .server import PASSWORD, USERNAME

USUAL_PORT = 8123
LIVED_DAYS = 14


def main() -> None:
    parser = argparse.ArgumentParser("scripts/demo", description=__doc__, allow_abbrev=False)
    task = parser.add_mutually_exclusive_group()
    task.add_argument("--check", action="store_true", help="see that prices steer it, then exit")
    task.add_argument("--empty", action="store_true", help="leave setting up hemopt to you")
    parser.add_argument("--port", type=int, default=USUAL_PORT, help="if taken, a free one is used")
    parser.add_argument("--home-assistant", metavar="VERSION", help="instead of the newest")
    options = parser.parse_args()
    if not 0 <= options.port < 2**16:
        parser.error(f"--port must be from 0 to 65535, not {options.port}")

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    print("Starting Home Assistant", flush=True)
    try:
        lived_days = 0 if options.check else LIVED_DAYS
        with launch(
            with_hemopt=not options.empty, lived_days=lived_days, port=options.port
        ) as server:
            print(f"Home Assistant {server.client.request('GET', '/api/config')['version']}")
            print(f"Address: {server.url}\nLogin:   {USERNAME}, password {PASSWORD}")
            if options.check:
                check(server)
            else:
                print(f"Folder:  {server.folder}")
                print("The home, its past, its weather and its prices are simulated.")
                print("Ctrl+C stops the demo and deletes the folder.", flush=True)
                server.serve()
    except DemoError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("Interrupted" if options.check else 0)


if __name__ == "__main__":
    main()
