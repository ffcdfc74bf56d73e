"""One page of a form."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import EntitySelector, NumberSelector, Selector, SelectSelector

from ..hemopt_core.series import Json
from ..support.errors import ValidationError
from .selectors import EntityPicker, NumberBox, own_entities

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
    columns: Sequence[Field] = ()
    """Those of each row, if the answer is a list of rows."""

    @property
    def must_be_sent(self) -> bool:
        """The browser opens such a field at its lowest number or first option, if it has no value.

        That would be a guess, so those are left for `check` to insist on.
        """
        guessed = isinstance(self.selector, NumberSelector | SelectSelector)
        return self.required and not (guessed or self.columns)

    def on_offer(self, stored: Any) -> Any:
        """Return what can still be chosen of a stored answer, or None."""
        if not isinstance(self.selector, SelectSelector):
            return stored
        options = self.selector.config["options"]
        if isinstance(stored, list):
            return [each for each in stored if each in options]
        return stored if stored in options else None

    def takes(self, stored: Any) -> bool:
        """Tell whether a stored answer, or None, is still one of those on offer."""
        return not self.required if stored is None else self.on_offer(stored) == stored

    def check(self, hass: HomeAssistant, answer: Any, at: str | None = None) -> None:
        """Refuse an answer that is lacking, out of its limits, or one of hemopt's entities."""
        at = at or self.key
        if answer is None:
            # A form says in its own words why it needs at least one of several.
            if self.required and (self.columns or not self.selector.config.get("multiple")):
                raise ValidationError("answer_needed", at)
        elif isinstance(self.selector, NumberBox):
            box = self.selector.config
            if not box["min"] <= self.show(answer) <= box["max"]:
                high = f"{box['max']:.10g} {box.get('unit_of_measurement', '')}".strip()
                raise ValidationError("out_of_range", at, low=f"{box['min']:.10g}", high=high)
        elif isinstance(self.selector, EntitySelector):
            picked = answer if isinstance(answer, list) else [answer]
            for entity_id in set(picked).intersection(own_entities(hass)):
                raise ValidationError("own_entity", at, entity_id=entity_id)
        else:
            for column in self.columns:
                for row in answer:
                    column.check(hass, row.get(column.key), at)


@dataclass(frozen=True)
class Page:
    """Its id is its step's in texts/. Advanced fields are folded away, and stored like the rest."""

    step_id: str
    fields: Sequence[Field]
    advanced: Sequence[Field] = ()
    placeholders: Mapping[str, str] = field(default_factory=dict)
    subject: str = ""
    """What it is about, if the same step is shown for several things."""

    @property
    def key(self) -> tuple[str, str]:
        """What tells it from the form's other pages."""
        return self.step_id, self.subject

    @property
    def questions(self) -> dict[str, Field]:
        """All its fields, by key."""
        return {each.key: each for each in (*self.fields, *self.advanced)}

    def suggest(self, stored: Mapping[str, Any]) -> Json:
        """Return the stored answers, or the defaults. What the owner has emptied stays empty."""
        answered = any(key in stored for key in self.questions)
        values = {}
        for key, each in self.questions.items():
            value = each.on_offer(stored.get(key))
            values[key] = (
                each.default if value is None and (each.required or not answered) else value
            )
        return {key: value for key, value in values.items() if value is not None}

    def schema(
        self, values: Mapping[str, Any], hass: HomeAssistant | None = None, *, folded: bool = True
    ) -> probatio.Schema:
        """Return the page, filled in. With `hass`, hemopt's own entities are not offered."""
        schema = _schema(self.fields, values, hass)
        if self.advanced:
            inner = probatio.Schema(_schema(self.advanced, values, hass))
            schema[probatio.Optional(ADVANCED)] = section(inner, {"collapsed": folded})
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


def _schema(
    fields: Sequence[Field], values: Mapping[str, Any], hass: HomeAssistant | None
) -> dict[Any, Any]:
    schema: dict[Any, Any] = {}
    for each in fields:
        marker: probatio.Marker
        if each.key not in values:
            marker = (probatio.Required if each.must_be_sent else probatio.Optional)(each.key)
        elif each.required:
            marker = probatio.Required(each.key, default=each.show(values[each.key]))
        else:
            suggestion = {"suggested_value": each.show(values[each.key])}
            marker = probatio.Optional(each.key, description=suggestion)
        schema[marker] = each.selector
        if hass and isinstance(each.selector, EntitySelector):
            schema[marker] = EntityPicker(hass, each.selector)
    return schema
