"""What the owner can fix, as repair issues that are logged once and clear themselves."""

from datetime import datetime, timedelta

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, LOGGER
from .clock import Clock, Moment
from .sentences import explain
from .units import now_s

PATIENCE = timedelta(minutes=30)
"""Long enough for another integration to start, or to get over a hiccup."""
OF_METERS = ("main_meter_shared", "meter_reversed", "meter_shared", "meter_unresponsive")
FIXABLE = (
    *OF_METERS,
    "entity_disabled",
    "entity_gone",
    "entity_unusable",
    "ignoring_commands",
    "prices_stale",
    "unit_changed",
)
"""Their subject is an entity, and repairs.py has a flow for each."""
_OF_SOURCES = ("forecast_failing", "other_currency")
"""These are found by reading the forecasts, and the others after a round of commands."""


class RepairIssues:
    """An issue is a key under `issues` in texts/, and the subject that it is about."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._since: dict[tuple[str, str], Moment] = {}
        self._found: set[tuple[str, str]] = set()
        self.raised: dict[tuple[str, str], dict[str, str]] = {}
        """The placeholders of each issue that the owner has been told of."""

    def report(
        self, key: str, subject: str = "", *, after: timedelta = timedelta(0), **details: object
    ) -> None:
        """Raise an issue once it has been reported for `after` without being cleared."""
        topic, now = (key, subject), Clock.of(self._hass).mark(now_s())
        self._found.add(topic)
        if max(0, self._since.setdefault(topic, now).age_s) < after.total_seconds():
            return
        placeholders = {
            name: explain(self._hass, detail) if isinstance(detail, Exception) else str(detail)
            for name, detail in details.items()
        }
        if topic not in self.raised:
            LOGGER.warning("%s: %s", _as_words(key), "; ".join(placeholders.values()))
        self.raised[topic] = placeholders
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            _issue_id(topic),
            data={"key": key, "subject": subject},
            is_fixable=key in FIXABLE,
            severity=ir.IssueSeverity.WARNING,
            translation_key=key,
            translation_placeholders=placeholders,
        )

    def keep(self, key: str, subject: str = "") -> None:
        """Leave an issue as it is at the next sweep, because there is no telling."""
        self._found |= {(key, subject)} & self._since.keys()

    def sweep(self, *, of_sources: bool) -> None:
        """Clear the issues of one sort that have not been reported since their last sweep."""
        swept = {topic for topic in self._since if (topic[0] in _OF_SOURCES) == of_sources}
        for topic in swept - self._found:
            self.clear(*topic)
        self._found -= swept

    def clear(self, key: str, subject: str = "") -> None:
        """Take an issue back, if it was reported."""
        self._since.pop((key, subject), None)
        self._found.discard((key, subject))
        if self.raised.pop((key, subject), None) is not None:
            LOGGER.info("Solved: %s %s", _as_words(key), subject)
            ir.async_delete_issue(self._hass, DOMAIN, _issue_id((key, subject)))

    def clear_all(self) -> None:
        """Take every issue back, except those that the owner has chosen to ignore."""
        for topic in list(self._since):
            issue = ir.async_get(self._hass).async_get_issue(DOMAIN, _issue_id(topic))
            if not (issue and issue.dismissed_version):
                self.clear(*topic)

    @callback
    def forget_solved(self, _: datetime) -> None:
        """Delete the ignored issues of an earlier run that have not come back in this one."""
        present = {_issue_id(topic) for topic in self._since}
        for issue in _issues(self._hass):
            if issue.dismissed_version and issue.issue_id not in present:
                ir.async_delete_issue(self._hass, DOMAIN, issue.issue_id)


def delete_issues(hass: HomeAssistant) -> None:
    """Delete all of hemopt's issues, the ignored ones too."""
    for issue in _issues(hass):
        ir.async_delete_issue(hass, DOMAIN, issue.issue_id)


def _issues(hass: HomeAssistant) -> list[ir.IssueEntry]:
    return [issue for issue in ir.async_get(hass).issues.values() if issue.domain == DOMAIN]


def _issue_id(topic: tuple[str, str]) -> str:
    return "_".join(filter(None, topic))


def _as_words(key: str) -> str:
    return key.replace("_", " ").capitalize()
