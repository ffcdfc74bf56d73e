"""Which entity measures whose electric power."""

import zlib
from collections.abc import Iterable, Iterator

from ..hemopt_core.messages import Wiring
from ..readings import Signal
from .part import Part

_ELECTRIC = (".power_kw", ".meter_kw")


def wiring(parts: Iterable[Part]) -> dict[str, Wiring]:
    """Return what each electric power is read from."""
    return {
        name: {_alias(probe.entity_ids[0]): probe.factor for probe in signal.probes}
        for part in parts
        for name, signal in _meters(part)
    }


def shared_meters(parts: Iterable[Part]) -> dict[str, list[Part]]:
    """Return each meter that is counted more than once, with those that count it.

    Rooms may share one: only the first of them reads it.
    """
    readers: dict[str, list[Part]] = {}
    for part in parts:
        for entity_id in {each for _, signal in _meters(part) for each in signal.entity_ids}:
            readers.setdefault(entity_id, []).append(part)
    return {entity_id: sharing for entity_id, sharing in readers.items() if len(sharing) > 1}


def _alias(entity_id: str) -> str:
    """The readings end up in diagnostics, which hold no entity ids."""
    return f"{zlib.crc32(entity_id.encode()):08x}"


def _meters(part: Part) -> Iterator[tuple[str, Signal]]:
    return (each for each in part.signals().items() if each[0].endswith(_ELECTRIC))
