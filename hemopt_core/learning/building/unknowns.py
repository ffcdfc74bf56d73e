"""A zone's parameters as the numbers that a fit moves, and how far each may plausibly move.

Sizes are fitted as logarithms and gains have a floor at zero, so every result is physical.
"""

from __future__ import annotations

from collections.abc import Mapping
from math import exp, log
from typing import TypeAlias

from .parameters import HiddenNode, Noise, ZoneParameters

Unknowns: TypeAlias = dict[str, float]

WAVES = tuple(f"wave {index}" for index in range(6))
GAINS = ("sun_air", "sun_mass", "gain", *WAVES, "start")
"""The unknowns that leave the network as it is. `start` is the mass's first temperature."""
STORAGE = ("air", "mass", "mass_link", "emitter", "emitter_link")
"""The unknowns that only a changing temperature reveals."""
_DRIFTS = ("air_drift_k", "mass_drift_k", "unexplained_k")
_LINK = "link to "

_LOG_SPREADS = {
    "loss": 0.7,
    "air_share": 1.0,
    "air": 0.7,
    "mass": 0.6,
    "mass_link": 0.6,
    "emitter": 0.8,
    "emitter_link": 0.7,
    **dict.fromkeys(_DRIFTS, 1.0),
    # A structure that may jump about would soak up a stove's heat, and then seem too light.
    "mass_drift_k": 0.4,
}


def link_key(neighbour: str) -> str:
    """Return the name of the conductance to a neighbour."""
    return _LINK + neighbour


def is_never_negative(key: str) -> bool:
    """Tell whether an unknown has a floor at zero."""
    return key in ("sun_air", "sun_mass", "gain") or key.startswith(_LINK)


def encode(zone: ZoneParameters, links: Mapping[str, float]) -> Unknowns:
    """Return the unknowns of a zone and of its links to its neighbours."""
    loss = zone.heat_loss_kw_per_k
    unknowns = {
        "loss": log(loss),
        "air": log(zone.air_kwh_per_k),
        "sun_air": zone.sun_air_m2,
        "gain": zone.gain_kw,
        **dict(zip(WAVES, zone.gain_waves_kw, strict=False)),
        **{key: log(getattr(zone.noise, key) / zone.noise.sensor_k) for key in _DRIFTS},
        **{link_key(name): kw_per_k for name, kw_per_k in links.items()},
    }
    if zone.mass:
        through_mass = max(loss - zone.air_loss_kw_per_k, 1e-6 * loss)
        unknowns |= {
            "air_share": log(zone.air_loss_kw_per_k / through_mass),
            "mass": log(zone.mass.capacity_kwh_per_k),
            "mass_link": log(zone.mass.link_kw_per_k - through_mass),
            "sun_mass": zone.sun_mass_m2,
            "start": 0.0,
        }
    if zone.emitter:
        unknowns |= {
            "emitter": log(zone.emitter.capacity_kwh_per_k),
            "emitter_link": log(zone.emitter.link_kw_per_k),
        }
    return unknowns


def decode(unknowns: Unknowns) -> tuple[ZoneParameters, dict[str, float]]:
    """Return the zone and links that `encode` was given, with noise relative to the sensor's."""
    size = {key: exp(value) for key, value in unknowns.items() if key in _LOG_SPREADS}
    mass = emitter = None
    through_mass = mass_loss = 0.0
    if "mass" in size:
        through_mass = size["loss"] / (1 + size["air_share"])
        link = size["mass_link"] + through_mass
        mass = HiddenNode(capacity_kwh_per_k=size["mass"], link_kw_per_k=link)
        mass_loss = through_mass * link / size["mass_link"]
    if "emitter" in size:
        emitter = HiddenNode(capacity_kwh_per_k=size["emitter"], link_kw_per_k=size["emitter_link"])
    zone = ZoneParameters(
        air_kwh_per_k=size["air"],
        air_loss_kw_per_k=size["loss"] - through_mass,
        mass=mass,
        mass_loss_kw_per_k=mass_loss,
        emitter=emitter,
        sun_air_m2=unknowns["sun_air"],
        sun_mass_m2=unknowns.get("sun_mass", 0.0),
        gain_kw=unknowns["gain"],
        gain_waves_kw=tuple(unknowns[key] for key in WAVES if key in unknowns),
        noise=Noise(sensor_k=1.0, **{key: size[key] for key in _DRIFTS}),
    )
    links = {key[len(_LINK) :]: value for key, value in unknowns.items() if key.startswith(_LINK)}
    return zone, links


def spreads(prior: Unknowns) -> Unknowns:
    """Return the standard deviation of each unknown about its prior value."""
    sun_m2 = prior["sun_air"] + prior.get("sun_mass", 0.0)
    spread = _LOG_SPREADS | {
        "sun_air": sun_m2 * 1.5,
        "sun_mass": sun_m2 * 1.5,
        "gain": prior["gain"] * 0.6,
        "start": 2.0,
        **dict.fromkeys(WAVES, prior["gain"] * 0.3),
    }
    return {key: spread.get(key, 2 * exp(prior["loss"])) for key in prior}
