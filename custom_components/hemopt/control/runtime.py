"""Puts a running home together, and takes it apart."""

from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import CALLBACK_TYPE, Event, HassJob, HomeAssistant, callback
from homeassistant.helpers.entity_registry import (
    EVENT_ENTITY_REGISTRY_UPDATED,
    EventEntityRegistryUpdatedData,
)
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.start import async_at_started

from ..const import DOMAIN
from ..home.configured import ConfiguredHome
from ..readings.sampler import Sampler
from ..support.errors import ValidationError
from ..support.issues import PATIENCE
from ..support.sentences import Sentences
from .coordinator import Coordinator
from .dispatcher import Dispatcher
from .guard import LiveGuard
from .health import Health
from .possible_savings import PossibleSavings
from .renaming import is_being_renamed, tell_renames
from .replanner import Replanner
from .solver.client import SolverClient
from .solver.memory import MemoryStore
from .view import HomeView

type HemoptEntry = ConfigEntry[Runtime]


class Runtime:
    """The entry's runtime data. It hands each helper the parts that it needs."""

    def __init__(self, hass: HomeAssistant, entry: HemoptEntry, sentences: Sentences) -> None:
        self.hass = hass
        self.entry = entry
        self.home = ConfiguredHome(hass, entry.options, entry.subentries.values())
        self.sampler = Sampler(hass)
        self.solver = SolverClient(MemoryStore(hass))
        replanner = Replanner(self.home, self.sampler, self.solver)
        self.dispatcher = Dispatcher(self.home, replanner, sentences)
        guard = LiveGuard(self.home, self.sampler, self.dispatcher)
        self.view = HomeView(entry.entry_id, self.home, self.dispatcher, guard, replanner)
        self.coordinator = Coordinator(
            entry, self.home, self.sampler, replanner, self.dispatcher, guard
        )
        self.on_update: list[CALLBACK_TYPE] = []
        """Called when the home has taken new answers."""
        self._on_stop: list[CALLBACK_TYPE] = []
        self._stopped = False

    async def async_load(self) -> None:
        """Read the stores."""
        home = self.home
        for stored in (home.choices, home.forecasts, home.actuator, self.solver.memory):
            await stored.async_load()
        tell_renames(self.hass, home.actuator)
        home.choices.begin_with(self.entry.data)
        self._on_stop.append(self.entry.add_update_listener(self._async_update))
        home.update(self.entry.options, self.entry.subentries.values())

    @callback
    def start(self) -> None:
        """Run, once the other integrations have had their chance to start."""
        health = Health(self.view, self.sampler)
        self._on_stop.append(
            self.hass.bus.async_listen(
                EVENT_ENTITY_REGISTRY_UPDATED, health.check_disabled, _is_about_disabling
            )
        )
        for listener in (
            health.check,
            PossibleSavings(self.home, self.solver, self.coordinator).consider,
        ):
            self._on_stop.append(self.coordinator.async_add_listener(listener))
        self._on_stop.append(self.hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._reload))
        self._on_stop.append(async_at_started(self.hass, self._run))
        # A shutdown job runs while the devices' integrations still do.
        shut_down = HassJob(partial(self.async_stop, restarting=True))
        self.entry.async_on_unload(self.hass.async_add_shutdown_job(shut_down))

    async def async_stop(self, *, restarting: bool = False) -> None:
        """Let go of every device, end the worker and write the stores."""
        if self._stopped:
            return
        self._stopped = True
        self.coordinator.stop()
        while self._on_stop:
            self._on_stop.pop()()
        await self.dispatcher.async_stop(restarting=restarting or self.hass.is_stopping)
        await self.home.actuator.async_close()
        await self.solver.async_stop()
        await self.solver.memory.async_save()
        await self.home.choices.async_save()
        self.home.issues.clear_all()

    async def _async_update(self, hass: HomeAssistant, entry: HemoptEntry) -> None:
        """Take in any change of the entry while running. A reload would let go of everything."""
        self.home.update(entry.options, entry.subentries.values())
        self.coordinator.follow_home(at_once=not is_being_renamed(hass, entry))
        for listener in self.on_update:
            listener()

    @callback
    def _reload(self, event: Event) -> None:
        if event.data.keys() & {"currency", "language"}:
            self.hass.config_entries.async_schedule_reload(self.entry.entry_id)

    @callback
    def _run(self, hass: HomeAssistant) -> None:
        self._on_stop.append(async_call_later(hass, PATIENCE, self.home.issues.forget_solved))
        self.coordinator.start()


@callback
def _is_about_disabling(data: EventEntityRegistryUpdatedData) -> bool:
    return data["action"] == "update" and "disabled_by" in data["changes"]


def running(hass: HomeAssistant) -> Runtime:
    """Return the home, or refuse because there is none."""
    entries: list[HemoptEntry] = hass.config_entries.async_loaded_entries(DOMAIN)
    if not entries:
        raise ValidationError("not_loaded")
    return entries[0].runtime_data
