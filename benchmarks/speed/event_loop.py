"""How long real Home Assistant keeps a ping waiting while hemopt plans, learns and replays."""

import json
import time
from concurrent.futures import ThreadPoolExecutor

from websockets.sync.client import connect

from demo.client import Client
from demo.launch import launch
from hemopt_core.series import Json
from scripts.support import frontend


def run() -> Json:
    """A ping's round trip is an upper bound: it includes waiting for a processor."""
    frontend.build()
    with launch(lived_days=14) as server, ThreadPoolExecutor(1) as pool:
        client = server.client
        waits_s: list[float] = []
        with connect(f"{client.url.replace('http', 'ws', 1)}/api/websocket", proxy=None) as socket:
            socket.recv()
            socket.send(json.dumps({"type": "auth", "access_token": client.token}))
            socket.recv()
            work = pool.submit(_keep_busy, client)
            while not work.done():
                began = time.perf_counter()
                socket.send(json.dumps({"id": len(waits_s) + 1, "type": "ping"}))
                socket.recv()
                waits_s.append(time.perf_counter() - began)
                time.sleep(0.005)
        work.result()
    return {"longest_stall_ms": 1000 * max(waits_s)}


def show(results: Json) -> None:
    print(f"The slowest ping took {results['longest_stall_ms']:.0f} ms")


def _keep_busy(client: Client) -> None:
    for _ in range(30):
        client.act("hemopt.optimize")
    client.act("hemopt.learn")
    client.ask("hemopt.get_plan")
    client.ask("hemopt.what_if", days=2, battery_kwh=5)
