"""Fills in forms as the browser does."""

from homeassistant.data_entry_flow import FlowResultType, section


class Refused(Exception):
    """A form came back with an error. Its text is the sentence that the owner reads."""

    def __init__(self, form):
        super().__init__(form["description_placeholders"]["reason"])
        self.form = form
        (self.field,) = form["errors"]


async def fill_in(manager, step, answers):
    """Answer each page from `answers`, else with what it suggests. None empties a field."""
    unused = dict(answers)
    while step["type"] is FlowResultType.FORM:
        if step["errors"]:
            raise Refused(step)
        step = await manager.async_configure(step["flow_id"], _answer(step["data_schema"], unused))
    assert not unused, f"the form never asked for {list(unused)}"
    return step


def _answer(schema, answers):
    page = {}
    for marker, field in schema.schema.items():
        if isinstance(field, section):
            page[marker.schema] = _answer(field.schema, answers)
            continue
        suggested = (marker.description or {}).get("suggested_value")
        if (value := answers.pop(marker.schema, suggested)) is not None:
            page[marker.schema] = value
    return page
