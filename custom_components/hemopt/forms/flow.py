"""A flow whose steps are the pages of a questionnaire."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.core import HomeAssistant

from ..hemopt_core.series import Json
from .questionnaire import Pages, Questionnaire


class Paged[Result](ABC):
    """Mix it into a config, options or subentry flow."""

    hass: HomeAssistant
    async_show_form: Callable[..., Result]
    _questionnaire: Questionnaire | None = None

    def __getattr__(self, name: str) -> Any:
        """Let every page be a step, once the form has begun."""
        if name.startswith("async_step_") and self._questionnaire:
            return self._async_turn
        raise AttributeError(name)

    @property
    def texts(self) -> str:
        """Where its steps are in the translations."""
        return "config"

    @abstractmethod
    def finish(self, answers: Json) -> Result:
        """Store the answers, and end the flow."""

    async def async_ask(
        self, pages: Pages, given: Json | None, stored: Mapping[str, Any] | None = None
    ) -> Result:
        """Begin the form, or go on with it."""
        if self._questionnaire is None:
            self._questionnaire = Questionnaire(self.hass, pages, stored, self.texts)
            given = None
        return await self._async_turn(given)

    async def _async_turn(self, given: Json | None = None) -> Result:
        assert self._questionnaire
        if form := await self._questionnaire.async_next(given):
            return self.async_show_form(**form)
        return self.finish(self._questionnaire.answers)
