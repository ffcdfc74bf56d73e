"""What planning the far hours coarsely costs, in closed loop."""

from datetime import UTC, datetime, timedelta

from benchmarks.speed import home
from hemopt_core.series import Json

_WEEKS = {"january": 1, "april": 4, "november": 11}


def run() -> Json:
    bills = {
        name: [_bill(month, **planning) for planning in ({}, {"detailed_hours": 48})]
        for name, month in _WEEKS.items()
    }
    coarse, full = map(sum, zip(*bills.values(), strict=True))
    return {"coarse_over_full_bill": coarse / full, "coarse_and_full_bills": bills}


def show(results: Json) -> None:
    for name, (coarse, full) in results["coarse_and_full_bills"].items():
        print(f"A week in {name.title()}: {coarse:.2f} EUR, and {full:.2f} at full resolution")
    print(f"Together: {results['coarse_over_full_bill'] - 1:+.2%}")


def _bill(month: int, **planning: float) -> float:
    start = datetime(2024, month, 16, tzinfo=UTC)
    experiment = home.experiment(start, timedelta(days=7), 4, **planning)
    return experiment.run(experiment.mpc()).settled_bill
