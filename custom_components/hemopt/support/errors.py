"""The errors that an owner gets to read. Their keys are under `exceptions` in texts/."""

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from ..const import DOMAIN


class ValidationError(ServiceValidationError):
    """An answer or a request cannot be accepted. In a form it is shown at `field`."""

    def __init__(self, key: str, field: str = "base", **placeholders: str) -> None:
        super().__init__(
            translation_domain=DOMAIN, translation_key=key, translation_placeholders=placeholders
        )
        self.field = field


class Failure(HomeAssistantError):
    """A sound request could not be carried out."""

    def __init__(self, key: str, **placeholders: str) -> None:
        super().__init__(
            translation_domain=DOMAIN, translation_key=key, translation_placeholders=placeholders
        )
