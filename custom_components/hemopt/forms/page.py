"""One page of a form."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import probatio
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import Selector, SelectSelector

from ..hemopt_core.series import Json

ADVANCED = "advanced"


def _unchanged(value: Any) -> Any:
    return value


@dataclass(frozen=True)
class Field:
    """One question. An optional one that is left empty is not stored."""

    key: str
    selector: Selector[Any]
    default: Any = None
    required: bool = True
    show: Callable[[Any], Any] = _unchanged
    keep: Callable[[Any], Any] = _unchanged
    """`show` and `keep` convert from and to the stored value."""

    def takes(self, stored: Any) -> bool:
        """Tell whether a stored answer, or None, is still one of those on offer."""
        if stored is None:
            return not self.required
        try:
            if isinstance(self.selector, SelectSelector):
                self.selector(self.show(stored))
        except probatio.Invalid:
            return False
        return True


@dataclass(frozen=True)
class Page:
    """Its id is its step's in texts/. Advanced fields are folded away, and stored like the rest."""

    step_id: str
    fields: Sequence[Field]
    advanced: Sequence[Field] = ()
    placeholders: Mapping[str, str] = field(default_factory=dict)

    def suggest(self, stored: Mapping[str, Any]) -> Json:
        """Return the stored answers, or the defaults. What the owner has emptied stays empty."""
        fields = [*self.fields, *self.advanced]
        answered = any(each.key in stored for each in fields)
        values = {
            each.key: stored.get(each.key, each.default if each.required or not answered else None)
            for each in fields
        }
        return {key: value for key, value in values.items() if value is not None}

    def schema(self, values: Mapping[str, Any]) -> probatio.Schema:
        """Return the page, filled in."""
        schema = _schema(self.fields, values)
        if self.advanced:
            folded = section(probatio.Schema(_schema(self.advanced, values)), {"collapsed": True})
            schema[probatio.Optional(ADVANCED)] = folded
        return probatio.Schema(schema)

    def read(self, given: Mapping[str, Any], values: Mapping[str, Any]) -> Json:
        """Return the answers as they are stored. A section that is not sent keeps its values."""
        if ADVANCED in given:
            return _kept(self.fields, given) | _kept(self.advanced, given[ADVANCED])
        unsent = {each.key: values[each.key] for each in self.advanced if each.key in values}
        return _kept(self.fields, given) | unsent


def _kept(fields: Sequence[Field], given: Mapping[str, Any]) -> Json:
    answered = (each for each in fields if given.get(each.key) not in (None, "", []))
    return {each.key: each.keep(given[each.key]) for each in answered}


def _schema(fields: Sequence[Field], values: Mapping[str, Any]) -> dict[Any, Any]:
    schema: dict[Any, Any] = {}
    for each in fields:
        marker = probatio.Required if each.required else probatio.Optional
        if each.key not in values:
            schema[marker(each.key)] = each.selector
        elif each.required:
            schema[marker(each.key, default=each.show(values[each.key]))] = each.selector
        else:
            suggestion = {"suggested_value": each.show(values[each.key])}
            schema[marker(each.key, description=suggestion)] = each.selector
    return schema
