"""A usable model of a zone from what its owner knows, before there is any data."""

from __future__ import annotations

from enum import StrEnum

from pydantic import PositiveFloat

from .parameters import HiddenNode, Stored, ZoneParameters


class BuildingKind(StrEnum):
    """What the building is made of. Modern means built or fully insulated since about 1995."""

    UNKNOWN = "unknown"
    OLDER_TIMBER = "older_timber"
    MODERN_TIMBER = "modern_timber"
    OLDER_MASONRY = "older_masonry"
    MODERN_MASONRY = "modern_masonry"
    APARTMENT = "apartment"


class Emitter(StrEnum):
    """How heat reaches the room."""

    RADIATOR = "radiator"
    FLOOR = "floor"
    AIR = "air"


class ZoneFacts(Stored):
    """What an owner can say about a zone."""

    heater_kw: PositiveFloat
    """The most heat that can be delivered: for a heat pump, its output and not its draw."""
    floor_area_m2: PositiveFloat | None = None
    kind: BuildingKind = BuildingKind.UNKNOWN
    emitter: Emitter = Emitter.RADIATOR


# Round, typical figures for each m² of floor. Data soon overrules them.
_LOSS_KW_PER_K_AND_MASS_KWH_PER_K = {
    BuildingKind.UNKNOWN: (0.0012, 0.045),
    BuildingKind.OLDER_TIMBER: (0.0015, 0.030),
    BuildingKind.MODERN_TIMBER: (0.0008, 0.030),
    BuildingKind.OLDER_MASONRY: (0.0019, 0.075),
    BuildingKind.MODERN_MASONRY: (0.0008, 0.070),
    BuildingKind.APARTMENT: (0.0008, 0.065),
}
_AIR_KWH_PER_K = 0.006
_MASS_LINK_KW_PER_K = 0.009
_FLOOR_KWH_PER_K = 0.025
_FLOOR_LINK_KW_PER_K = 0.010
_SUN_M2 = 0.025
_OCCUPANT_KW = 0.003

_SHARE_LOST_FROM_AIR = 0.6
_HEATER_SIZED_FOR_K = 50.0
_RADIATOR_ABOVE_AIR_K = 35.0
_RADIATOR_LAG_H = 0.4


def floor_area_m2(facts: ZoneFacts) -> float:
    """Return the stated floor area, or else the one that the heater would suit."""
    loss_per_m2, _ = _LOSS_KW_PER_K_AND_MASS_KWH_PER_K[facts.kind]
    return facts.floor_area_m2 or facts.heater_kw / (_HEATER_SIZED_FOR_K * loss_per_m2)


def typical_emitter(facts: ZoneFacts) -> HiddenNode:
    """Return the heat store of a typical floor or radiator of this size."""
    if facts.emitter is Emitter.FLOOR:
        area = floor_area_m2(facts)
        capacity, link = _FLOOR_KWH_PER_K * area, _FLOOR_LINK_KW_PER_K * area
    else:
        link = facts.heater_kw / _RADIATOR_ABOVE_AIR_K
        capacity = link * _RADIATOR_LAG_H
    return HiddenNode(capacity_kwh_per_k=capacity, link_kw_per_k=link)


def typical_zone(facts: ZoneFacts) -> ZoneParameters:
    """Return air and structure, and the floor if it is heated. Radiators must show their lag."""
    area = floor_area_m2(facts)
    loss, mass = (area * figure for figure in _LOSS_KW_PER_K_AND_MASS_KWH_PER_K[facts.kind])
    link = _MASS_LINK_KW_PER_K * area
    through_mass = (1 - _SHARE_LOST_FROM_AIR) * loss
    return ZoneParameters(
        air_kwh_per_k=_AIR_KWH_PER_K * area,
        air_loss_kw_per_k=loss - through_mass,
        mass=HiddenNode(capacity_kwh_per_k=mass, link_kw_per_k=link),
        mass_loss_kw_per_k=1 / (1 / through_mass - 1 / link),
        emitter=typical_emitter(facts) if facts.emitter is Emitter.FLOOR else None,
        sun_air_m2=_SUN_M2 * area / 2,
        sun_mass_m2=_SUN_M2 * area / 2,
        gain_kw=_OCCUPANT_KW * area,
    )
