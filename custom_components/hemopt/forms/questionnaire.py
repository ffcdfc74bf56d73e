"""Leads a flow through the pages of a form."""

import re
from collections.abc import AsyncIterator, Callable, Mapping
from textwrap import shorten
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import translation

from ..const import DOMAIN
from ..hemopt_core.series import Json
from ..support.errors import ValidationError
from ..support.sentences import explain
from .page import ADVANCED, Page

type Pages = Callable[[HomeAssistant, Json], AsyncIterator[Page]]

_TITLE_CHARACTERS = 50
"""What fits into the two lines of a title on a phone."""


class Questionnaire:
    """A form is a generator of pages, which is run from its start after every page.

    After a `yield`, its `answers` hold that page's. So it can choose the next page, take defaults
    from an entity, or raise a translated error to have the page corrected.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        pages: Pages,
        stored: Mapping[str, Any] | None = None,
        texts: str = "config",
    ) -> None:
        self._hass = hass
        self._pages = pages
        self._stored = dict(stored or {})
        self._texts = texts
        self._given: dict[tuple[str, str], Json] = {}
        self._page: Page | None = None
        self._values: Json = {}
        self._seen: list[Page] = []
        self.answers: Json = {}

    async def async_next(self, given: Mapping[str, Any] | None) -> Json | None:
        """Take in a page. Return the arguments of `async_show_form`, or None after the last."""
        if self._page and given is not None:
            self._values = self._given[self._page.key] = self._page.read(given, self._values)
        try:
            page = await self._async_first_open_page()
        except HomeAssistantError as error:
            return await self._async_refuse(error)
        if page is None:
            return None
        self._page, self._values = page, page.suggest({} if page.subject else self._stored)
        return self._form(page)

    async def async_accept_defaults(self, known: Mapping[str, Any]) -> Json:
        """Answer every page with what is known, be it None, else with its defaults. May raise."""
        while page := await self._async_first_open_page():
            values = {**page.suggest({}), **known}
            asked = (key for key in page.questions if values.get(key) is not None)
            self._given[page.key] = {key: values[key] for key in asked}
        return self.answers

    async def async_still_holds(self) -> bool:
        """Tell whether the stored answers answer just what is asked now. Raises what pages do."""
        asked: set[str] = set()
        while page := await self._async_first_open_page():
            fields = page.questions
            given = {key: self._stored[key] for key in fields.keys() & self._stored.keys()}
            if any(not each.takes(given.get(key)) for key, each in fields.items()):
                return False
            self._given[page.key] = given
            asked |= fields.keys()
        return asked >= self._stored.keys()

    async def _async_first_open_page(self) -> Page | None:
        self.answers, self._seen = {}, []
        async for page in self._pages(self._hass, self.answers):
            if (given := self._given.get(page.key)) is None:
                return page
            self._seen.append(page)
            for key, field in page.questions.items():
                field.check(self._hass, given.get(key))
            self.answers.update(given)
        return None

    async def _async_refuse(self, error: HomeAssistantError) -> Json:
        """Go back to the page that holds the field at fault, which by default is the latest."""
        if (page := self._page) is None:
            raise error
        # Before the first set-up, Home Assistant has not loaded our messages.
        await translation.async_load_integrations(self._hass, {DOMAIN})
        culprit, reason = self._culprit(error), explain(self._hass, error)
        page = next((each for each in reversed(self._seen) if culprit in each.questions), page)
        self._page, self._values = page, self._given.get(page.key, self._values)
        # The later pages are asked again, since they may depend on the correction.
        keys = list(self._given)
        for key in keys[keys.index(page.key) :] if page.key in keys else ():
            self._stored |= self._given.pop(key)
        label = await self._async_label(page, culprit)
        named = f"{label}: {reason}" if label else reason
        # The dialog stays scrolled to where it was, so only its title is sure to be in view.
        fault = f" ⚠ {shorten(named, _TITLE_CHARACTERS, placeholder=' …')}"
        if any(each.key == culprit for each in page.fields):
            return self._form(page, reason, fault) | {"errors": {culprit: "refused"}}
        # The browser shows no error inside a section, so this one names its field.
        return self._form(page, named, fault, folded=False) | {"errors": {"base": "refused"}}

    def _culprit(self, error: HomeAssistantError) -> str:
        if isinstance(error, ValidationError) and error.field != "base":
            return error.field
        details = error.translation_placeholders or {}
        if error.translation_key == "core_refused":
            named = re.findall(r"\w+_\w+", details["reason"])
            return next((key for key in named if key in self.answers), "")
        latest_first = reversed(self.answers.items())
        return next(
            (key for key, value in latest_first if _names(value, details.get("entity_id"))), ""
        )

    async def _async_label(self, page: Page, key: str) -> str | None:
        hass, category = self._hass, self._texts.partition(".")[0]
        texts = await translation.async_get_translations(
            hass, hass.config.language, category, {DOMAIN}
        )
        step = f"component.{DOMAIN}.{self._texts}.step.{page.step_id}"
        return texts.get(f"{step}.data.{key}") or texts.get(
            f"{step}.sections.{ADVANCED}.data.{key}"
        )

    def _form(self, page: Page, reason: str = "", fault: str = "", *, folded: bool = True) -> Json:
        return {
            "step_id": page.step_id,
            "data_schema": page.schema(self._values, self._hass, folded=folded),
            "description_placeholders": {**page.placeholders, "reason": reason, "fault": fault},
        }


def _names(answer: object, entity_id: str | None) -> bool:
    return answer == entity_id or (isinstance(answer, list) and entity_id in answer)
