"""Leads a flow through the pages of a form."""

from collections.abc import AsyncIterator, Callable, Mapping
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import translation

from ..const import DOMAIN
from ..hemopt_core.series import Json
from ..support.errors import ValidationError
from ..support.sentences import explain
from .page import Page

type Pages = Callable[[HomeAssistant, Json], AsyncIterator[Page]]


class Questionnaire:
    """A form is a generator of pages, which is run from its start after every page.

    After a `yield`, its `answers` hold that page's. So it can choose the next page, take defaults
    from an entity, or raise a translated error to have the page corrected.
    """

    def __init__(
        self, hass: HomeAssistant, pages: Pages, stored: Mapping[str, Any] | None = None
    ) -> None:
        self._hass = hass
        self._pages = pages
        self._stored = dict(stored or {})
        self._given: dict[str, Json] = {}
        self._page: Page | None = None
        self._values: Json = {}
        self._seen: list[Page] = []
        self.answers: Json = {}

    async def async_next(self, given: Mapping[str, Any] | None) -> Json | None:
        """Take in a page. Return the arguments of `async_show_form`, or None after the last."""
        if self._page and given is not None:
            self._values = self._given[self._page.step_id] = self._page.read(given, self._values)
        try:
            page = await self._async_first_open_page()
        except HomeAssistantError as error:
            # Before the first set-up, Home Assistant has not loaded our messages.
            await translation.async_load_integrations(self._hass, {DOMAIN})
            return self._refuse(error)
        if page is None:
            return None
        self._page, self._values = page, page.suggest(self._stored)
        return self._form(page)

    async def async_accept_defaults(self, known: Mapping[str, Any]) -> Json:
        """Answer every page with what is known, be it None, else with its defaults. May raise."""
        while page := await self._async_first_open_page():
            values = {k: v for k, v in {**page.suggest({}), **known}.items() if v is not None}
            fields = [*page.fields, *page.advanced]
            if lacking := [each.key for each in fields if each.required and each.key not in values]:
                raise ValidationError("answer_needed", lacking[0], question=lacking[0])
            self._given[page.step_id] = {f.key: values[f.key] for f in fields if f.key in values}
        return self.answers

    async def async_still_holds(self) -> bool:
        """Tell whether the stored answers answer just what is asked now. Raises what pages do."""
        asked: set[str] = set()
        while page := await self._async_first_open_page():
            fields = {each.key: each for each in (*page.fields, *page.advanced)}
            given = {key: self._stored[key] for key in fields.keys() & self._stored.keys()}
            if any(not each.takes(given.get(key)) for key, each in fields.items()):
                return False
            self._given[page.step_id] = given
            asked |= fields.keys()
        return asked >= self._stored.keys()

    async def _async_first_open_page(self) -> Page | None:
        self.answers, self._seen = {}, []
        async for page in self._pages(self._hass, self.answers):
            if page.step_id not in self._given:
                return page
            self.answers.update(self._given[page.step_id])
            self._seen.append(page)
        return None

    def _refuse(self, error: HomeAssistantError) -> Json:
        """Go back to the page with the answer at fault, which by default is the latest."""
        if (page := self._page) is None:
            raise error
        culprit = self._culprit(error)
        page = next((each for each in self._seen if culprit in self._given[each.step_id]), page)
        self._page, self._values = page, self._given.get(page.step_id, self._values)
        # The later pages are asked again, since they may depend on the correction.
        steps = list(self._given)
        for step_id in steps[steps.index(page.step_id) :] if page.step_id in steps else ():
            self._stored |= self._given.pop(step_id)
        field = culprit if any(each.key == culprit for each in page.fields) else "base"
        return self._form(page, explain(self._hass, error)) | {"errors": {field: "refused"}}

    def _culprit(self, error: HomeAssistantError) -> str | None:
        if isinstance(error, ValidationError) and error.field != "base":
            return error.field
        entity_id = (error.translation_placeholders or {}).get("entity_id")
        latest_first = reversed(self.answers.items())
        return next((key for key, value in latest_first if _names(value, entity_id)), None)

    def _form(self, page: Page, reason: str = "") -> Json:
        return {
            "step_id": page.step_id,
            "data_schema": page.schema(self._values),
            "description_placeholders": {**page.placeholders, "reason": reason},
        }


def _names(answer: object, entity_id: str | None) -> bool:
    return answer == entity_id or (isinstance(answer, list) and entity_id in answer)
