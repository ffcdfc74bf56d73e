"""`hemopt plan`."""

from __future__ import annotations

from typing import Annotated

import typer

from . import options
from .output import print_json, print_table, search_progress


def plan(
    home_file: options.HomeFile,
    data_file: options.DataFile,
    start: options.From = None,
    end: options.Until = None,
    report: options.Report = None,
    as_json: options.AsJson = False,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="Then return the best plan so far.")
    ] = 30,
) -> None:
    """Find the cheapest plan for the whole range, taking the data as certain."""
    from ..control import optimum
    from ..files.report import pages, summaries

    first, last = options.read_time(start, "--from"), options.read_time(end, "--until")
    options.check_outputs([report], [home_file, data_file])
    home, data = options.read_files(home_file, data_file)
    with search_progress(time_limit, home.currency) as progress:
        planned = optimum.plan(
            home, data, start=first, end=last, time_limit_s=time_limit, progress=progress
        )
    if report:
        pages.save_plan(report, planned, home.zone)
    if as_json:
        print_json(planned.to_json())
    else:
        print_table(summaries.plan_table(planned, home.zone))
        typer.echo("\n".join(summaries.plan_verdict(planned, home.zone)))
