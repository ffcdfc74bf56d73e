"""A thermostat's modes, and what a written setpoint does to them."""

from dataclasses import dataclass
from typing import NamedTuple

ABSENT = str(None)
_TEMPORARY = ("temp", "temporary")
"""The presets that ecobee and evohome show for an override with an end."""
_OVERRIDING = ("none", "manual", "hold", "permanent", *_TEMPORARY)


class EntityMode(NamedTuple):
    """What a shown setpoint belongs to. Its text is stored."""

    main: str
    preset: str = ABSENT
    away: str = ABSENT

    def __str__(self) -> str:
        return "/".join(self)

    @classmethod
    def parse(cls, text: str | None) -> EntityMode | None:
        """Read a mode's text."""
        if text is None:
            return None
        main, _, rest = text.partition("/")
        preset, _, away = rest.rpartition("/")
        return cls(main, preset, away)

    def overrides(self, earlier: EntityMode) -> bool:
        """Tell whether writing a setpoint is known to lead from an earlier mode to this one."""
        main = self.main == earlier.main or (earlier.main, self.main) == ("auto", "heat")
        preset = self.preset == earlier.preset or self.preset.lower() in _OVERRIDING
        return main and preset and self.away == earlier.away

    def runs_out_into(self, later: EntityMode) -> bool:
        """Tell whether the end of an override, whoever began it, leads to a later mode."""
        temporary = self.preset in _TEMPORARY and later.preset == "none"
        return (self.main, later.main) == ("heat", "auto") or (
            temporary and self.main == later.main
        )


@dataclass(frozen=True)
class Modes:
    """The owner's mode, and the one that our writes have made of it."""

    owners: EntityMode
    ours: EntityMode

    @property
    def differ(self) -> bool:
        """Whether letting go must put the mode back."""
        return self.owners != self.ours

    def after_another(self, new: EntityMode) -> Modes:
        """Take in a mode that someone else has set. The parts that they changed are theirs."""
        if new.main not in (self.owners.main, self.ours.main):
            return Modes(new, new)
        parts = zip(self.owners, self.ours, new, strict=True)
        return Modes(
            EntityMode(*(owners if now == ours else now for owners, ours, now in parts)), new
        )

    def has_ended(self, new: EntityMode) -> bool:
        """Tell whether a mode shows that our override is over."""
        return self.differ and all(
            now == owners or (now != ours and ours in _TEMPORARY)
            for owners, ours, now in zip(self.owners, self.ours, new, strict=True)
        )

    def lie_around(self, mode: EntityMode) -> bool:
        """Tell whether a mode is one of the two, or on the way between them."""
        return all(now in ends for now, *ends in zip(mode, self.owners, self.ours, strict=True))
