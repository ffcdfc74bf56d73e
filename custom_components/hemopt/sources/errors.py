"""The error that every source raises."""

from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN


class SourceError(HomeAssistantError):
    """A source could not be read. The message is translated and meant for the owner."""

    def __init__(self, key: str, **placeholders: str) -> None:
        super().__init__(
            translation_domain=DOMAIN, translation_key=key, translation_placeholders=placeholders
        )
