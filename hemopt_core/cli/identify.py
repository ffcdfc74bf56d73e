"""`hemopt identify`: learn a building from a data file, and say how well that went."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ..data_layout import DataLayout
from ..files.data_file import load_data
from ..files.layout_file import home_zone_in, load_layout
from ..files.reading.local_time import find_zone
from ..learning.building import LearningState
from ..series import Json
from .options import AsJson
from .output import print_json, print_table

_HEADINGS = (
    *("Zone", "Order", "Loss\nW/K", "Capacity\nkWh/K", "Time\nconstant h"),
    *("Sun\nm²", "Gains\nW", "Error\nK"),
)
_CAVEATS = {
    LearningState.PRIOR: "no fit predicted better than a typical building, whose figures these are",
    LearningState.TOO_LITTLE_SIGNAL: (
        "too little signal. Heating hardly moved the temperature, so the capacity and time "
        "constant are typical values. Vary the setpoint by 1 to 2 K for a few days"
    ),
}


def identify(
    data: Annotated[
        Path,
        typer.Argument(
            help="CSV with indoor_c, outdoor_c, heat_kw and, if known, ghi_w_m2 or solar_w_m2. "
            "For several rooms: ROOM_c and ROOM_heat_kw."
        ),
    ],
    layout: Annotated[
        Path | None, typer.Option(help="TOML file that names the data's columns and units.")
    ] = None,
    time_zone: Annotated[
        str | None, typer.Option(help="The home's time zone, such as Europe/Oslo.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Fit a thermal model on the first 75 % of a file, and test it on the rest."""
    from ..learning.building.report import identify_building  # SciPy would slow every command

    described = load_layout(layout) if layout else DataLayout()
    time_zone = time_zone or (home_zone_in(layout) if layout else None)
    clock = find_zone(time_zone or described.time_zone or "UTC", data.name)
    report = identify_building(load_data(data, time_zone=time_zone, layout=described), clock)
    if as_json:
        print_json(report)
    else:
        _show(report)


def _show(report: Json) -> None:
    coupled = report.get("coupled", {})
    zones = {"building": report, **coupled.get("zones", {})}
    print_table([_HEADINGS, *(_row(name, zone) for name, zone in zones.items())])
    validation = report["validation"]
    typer.echo(
        f"Errors are up to {validation['horizon_h']:g} hours ahead, "
        f"on unseen rows from {validation['from']}."
    )
    if not report["sun_aperture_m2"]:
        typer.echo("No gain from the sun was fitted. It takes a column ghi_w_m2 or solar_w_m2.")
    for link in coupled.get("links", ()):
        typer.echo(f"{' and '.join(link['between'])} exchange {link['kw_per_k'] * 1000:.0f} W/K.")
    if coupled:
        typer.echo(
            f"Error of all rooms, as coupled zones: {coupled['validation']['rmse_k']:.3f} K."
        )
    for state, caveat in _CAVEATS.items():
        if names := [name for name, zone in zones.items() if zone["state"] == state]:
            typer.echo(f"{', '.join(names)}: {caveat}.")


def _row(name: str, zone: Json) -> list[str]:
    return [
        name,
        str(zone["order"]),
        f"{zone['heat_loss_kw_per_k'] * 1000:.1f}",
        f"{zone['capacity_kwh_per_k']:.2f}",
        f"{zone['time_constant_h']:.0f}",
        f"{zone['sun_aperture_m2']:.1f}",
        f"{zone['gain_kw'] * 1000:.0f}",
        f"{zone['validation']['rmse_k']:.3f}",
    ]
