"""A hybrid inverter. Owners know it as part of their battery, so the battery's form asks for it."""

from homeassistant.config_entries import ConfigSubentry

from ...forms import fields
from ...hemopt_core.series import Json
from ..context import HomeContext

LIMIT = fields.number("inverter_kw", 0.1, 100, "kW", required=False)
PANELS = fields.entity(
    "inverter_panels", "sensor", device_class=("power", "energy"), required=False, multiple=True
)


def describe_inverter(context: HomeContext, battery_id: str) -> list[Json]:
    """Return the inverter that a battery is behind, if it has one.

    Its loss is in the battery's round trip and in the panels' metered output already.
    """
    return [
        {
            "kind": "inverter",
            "name": _name(each),
            "ac_limit_kw": each.data[LIMIT.key],
            "efficiency": 1,
        }
        for each in _hybrids(context)
        if each.subentry_id == battery_id
    ]


def inverter_of_panels(context: HomeContext, meter: str) -> str | None:
    """Return the inverter that names these panels, or else the first that takes all."""
    naming = [each for each in _hybrids(context) if meter in each.data.get(PANELS.key, ())]
    taking_all = [each for each in _hybrids(context) if not each.data.get(PANELS.key)]
    return next(map(_name, naming + taking_all), None)


def _hybrids(context: HomeContext) -> list[ConfigSubentry]:
    return [each for each in context.subentries if LIMIT.key in each.data]


def _name(battery: ConfigSubentry) -> str:
    return f"inverter_{battery.subentry_id.lower()}"
