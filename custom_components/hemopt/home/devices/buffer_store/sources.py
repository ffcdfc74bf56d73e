"""Turns figures from data sheets into the core's sources."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ....hemopt_core.series import Json
from ....support.errors import ValidationError
from ...context import Settings

_MAIN = ""
_MOST_SOURCES, _MOST_OUTPUTS = 8, 12
_RATED_COOLING_C = 35
_COOLING_GAIN_AT_20_C = 1.5


def describe_sources(settings: Settings) -> list[Json]:
    """Points without a machine's name replace the heat pump's simple figures for their season."""
    points: defaultdict[tuple[str, bool], list[Json]] = defaultdict(list)
    for point in settings.get("data_sheet", []):
        cooling = point.get("cooling", False)
        # With a chiller but nothing that tells the season, the core would keep the last one told.
        if not cooling or "season_entity" in settings:
            points[point.get("machine", _MAIN).strip(), cooling].append(point)
    heat_kw = settings["heat_kw"]
    simple = [_point(-7, heat_kw, settings["cold_cop"]), _point(7, heat_kw, settings["mild_cop"])]
    points.setdefault((_MAIN, False), simple)
    if "cold_kw" in settings:
        cold_kw, eer = settings["cold_kw"], settings["eer"]
        mild = _point(20, cold_kw, _COOLING_GAIN_AT_20_C * eer)
        points.setdefault((_MAIN, True), [mild, _point(_RATED_COOLING_C, cold_kw, eer)])
    sources = [_source(name, cooling, rows) for (name, cooling), rows in points.items()]
    if len(sources) > _MOST_SOURCES or any(len(s["output_kw"]) > _MOST_OUTPUTS for s in sources):
        raise ValidationError("buffer_store_too_many_points", "data_sheet")
    return sources


def _point(outdoor_c: float, output_kw: float, cop: float) -> Json:
    return {"outdoor_c": outdoor_c, "output_kw": output_kw, "cop": cop}


def _source(name: str, cooling: bool, points: Sequence[Json]) -> Json:
    """Fill the table's holes along each outdoor temperature.

    A smaller output in harsher weather is the machine's limit, and in milder weather a part load.
    """
    outdoor_c = sorted({point["outdoor_c"] for point in points})
    output_kw = sorted({point["output_kw"] for point in points})
    rows = [
        sorted((p["output_kw"], p["cop"]) for p in points if p["outdoor_c"] == row_c)
        for row_c in outdoor_c
    ]
    mildest_last = slice(None, None, -1 if cooling else 1)
    most_kw = np.maximum.accumulate([row[-1][0] for row in rows][mildest_last])[mildest_last]
    return {
        "name": name[:100] or "heat pump",
        "serves": "cooling" if cooling else "heating",
        "outdoor_c": outdoor_c,
        "output_kw": output_kw,
        "most_kw": most_kw.tolist(),
        "cop": [np.interp(output_kw, *np.transpose(row)).tolist() for row in rows],
    }
