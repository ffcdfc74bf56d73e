"""A chart of values over time, as SVG that needs no script."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from zoneinfo import ZoneInfo

import numpy as np

from ...clock import local_seconds
from ...series import DAY_S, HOUR_S, Floats, Ints, to_datetime

_WIDTH, _HEIGHT = 960, 230
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 924, 10, 204
_MOST_POINTS = 900
_COLOURS = 8
_TIME_SPACINGS_H = (1, 3, 6, 12, 24, 48, 7 * 24, 28 * 24, 91 * 24, 364 * 24)
_MOST_TIME_MARKS = 10


def chart(title: str, times: Ints, lines: Mapping[str, Floats], zone: ZoneInfo) -> str:
    """Return a figure with a stepped line for each name. Long runs are drawn as means."""
    edges = np.append(times, times[-1] + (np.diff(times).min() if len(times) > 1 else HOUR_S))
    cuts = np.append(np.arange(0, len(times), -(-len(times) // _MOST_POINTS)), len(times))
    means = {
        name: np.add.reduceat(values, cuts[:-1]) / np.diff(cuts) for name, values in lines.items()
    }
    marks = _value_marks(np.concatenate(list(means.values())))

    def x(instants: Ints) -> Floats:
        return np.interp(instants, edges[[0, -1]], [_LEFT, _RIGHT])

    def y(values: Floats) -> Floats:
        return np.interp(values, marks[[0, -1]], [_BOTTOM, _TOP])

    parts = [
        f'<path class="rule" d="M{_LEFT} {at:.0f}H{_RIGHT}"/>'
        f'<text x="{_LEFT - 6}" y="{at + 4:.0f}" text-anchor="end">{mark:zg}</text>'
        for mark, at in zip(marks, y(marks), strict=True)
    ]
    instants, pattern = _time_marks(edges, zone)
    parts += [
        f'<path class="rule" d="M{at:.0f} {_TOP}V{_BOTTOM}"/>'
        f'<text x="{at:.0f}" y="{_HEIGHT - 8}" text-anchor="middle">'
        f"{to_datetime(instant).astimezone(zone):{pattern}}</text>"
        for instant, at in zip(instants, x(instants), strict=True)
    ]
    legend = []
    for index, (name, values) in enumerate(means.items()):
        style = f"c{index % _COLOURS}" + (" dashed" if index // _COLOURS % 2 else "")
        path = _steps(x(edges[cuts]), y(values))
        parts.append(f'<path class="line {style}" d="{path}"><title>{escape(name)}</title></path>')
        legend.append(f'<li><i class="{style}"></i>{escape(name)}</li>')
    return (
        f"<figure><figcaption>{escape(title)}</figcaption>"
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{escape(title)}">'
        f"{''.join(parts)}</svg><ul>{''.join(legend)}</ul></figure>"
    )


def _steps(x: Floats, y: Floats) -> str:
    """Return a path that is level in each step, and broken where a value is unknown."""
    moves, drawing = [], False
    for start, end, level in zip(x[:-1], x[1:], y, strict=True):
        if np.isfinite(level):
            moves.append(f"{'V' if drawing else f'M{start:.1f} '}{level:.1f}H{end:.1f}")
        drawing = bool(np.isfinite(level))
    return "".join(moves)


def _value_marks(values: Floats) -> Floats:
    """Return about five round numbers that span the values."""
    known = values[np.isfinite(values)]
    low, high = (known.min(), known.max()) if len(known) else (0.0, 0.0)
    rough = (high - low if high - low > 1e-6 else max(abs(high), 1.0)) / 5
    spacings = 10.0 ** np.floor(np.log10(rough)) * np.array([1, 2, 5, 10])
    spacing = spacings[np.argmax(spacings >= rough)]
    first = np.floor(low / spacing + 1e-6)
    marks: Floats = spacing * np.arange(first, max(np.ceil(high / spacing - 1e-6), first + 1) + 1)
    return marks.round(9)


def _time_marks(edges: Ints, zone: ZoneInfo) -> tuple[Ints, str]:
    """Return instants at round local times, and how to write them."""
    wanted_h = (edges[-1] - edges[0]) / HOUR_S / _MOST_TIME_MARKS
    spacing_s = HOUR_S * next((h for h in _TIME_SPACINGS_H if h >= wanted_h), _TIME_SPACINGS_H[-1])
    round_times = edges[local_seconds(edges, zone) % spacing_s == 0]
    return round_times, "%d %b" if spacing_s >= DAY_S else "%a %H:%M"
