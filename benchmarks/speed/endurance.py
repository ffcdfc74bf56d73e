"""The worker's memory over ten thousand plans."""

from datetime import UTC, datetime, timedelta

from benchmarks.savings import homes
from benchmarks.speed.worker import TimedWorker
from hemopt_core.series import Json
from hemopt_core.simulation.experiment import Experiment

_PLANS = 10_000
_START = datetime(2024, 1, 1, tzinfo=UTC)


def run() -> Json:
    """The home has every common device, and learns its rooms. Its log is full after 5,376 plans."""
    end = _START + _PLANS * timedelta(minutes=15)
    worker = TimedWorker(Experiment(homes.dataset("all_devices", "de_lu", _START, end)))
    worker.run()
    megabytes = worker.megabytes
    return {
        "worker_mb": max(megabytes),
        "worker_mb_by_thousand": [max(megabytes[n : n + 1000]) for n in range(0, _PLANS, 1000)],
    }


def show(results: Json) -> None:
    sizes = ", ".join(f"{size:.0f}" for size in results["worker_mb_by_thousand"])
    print(f"The worker's MB, by thousand plans: {sizes}")
