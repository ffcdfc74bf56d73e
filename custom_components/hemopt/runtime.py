"""Puts a running home together, and takes it apart."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import CALLBACK_TYPE, Event, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.start import async_at_started

from .chronicle import Chronicle
from .const import DOMAIN
from .coordinator import Coordinator
from .dispatcher import Dispatcher
from .errors import Refusal
from .health import Health
from .home import Home
from .planner import Planner
from .problems import PATIENCE
from .readings.sampler import Sampler
from .renaming import tell_renames
from .savings.estimate import Estimator
from .sentences import Sentences
from .solver.client import Solver
from .solver.memory import Memory

type HemoptEntry = ConfigEntry[Runtime]


class Runtime:
    """The entry's runtime data. Readings flow from `sampler` through `planner` to `dispatcher`."""

    def __init__(self, hass: HomeAssistant, entry: HemoptEntry, sentences: Sentences) -> None:
        self.hass = hass
        self.entry = entry
        self.sentences = sentences
        self.home = Home(hass, entry.options, entry.subentries.values())
        self.sampler = Sampler(hass, self.home.signals())
        self.solver = Solver(Memory(hass))
        self.planner = Planner(self.home, self.sampler, self.solver)
        self.dispatcher = Dispatcher(self.home, self.planner, sentences)
        self.coordinator = Coordinator(
            entry, self.home, self.sampler, self.planner, self.dispatcher
        )
        self._on_stop: list[CALLBACK_TYPE] = []
        self._stopped = False

    def on_stop(self, undo: CALLBACK_TYPE) -> None:
        """Have something called when the entry is unloaded or Home Assistant stops."""
        self._on_stop.append(undo)

    async def async_load(self) -> None:
        """Read the stores."""
        home = self.home
        for stored in (home.steering, home.forecasts, home.actuator, self.solver.memory):
            await stored.async_load()
        tell_renames(self.hass, home.actuator)
        home.steering.begin_with(self.entry.data)

    @callback
    def start(self) -> None:
        """Run, once the other integrations have had their chance to start."""
        self.on_stop(self.coordinator.async_add_listener(Health(self).check))
        self.on_stop(self.coordinator.async_add_listener(Chronicle(self).write))
        self.on_stop(self.coordinator.async_add_listener(Estimator(self).consider))
        self.on_stop(self.hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._reload))
        self.on_stop(async_at_started(self.hass, self._run_in_background))
        # A shutdown job runs while the devices' integrations still do.
        self.entry.async_on_unload(self.hass.async_add_shutdown_job(HassJob(self.async_stop)))

    async def async_stop(self) -> None:
        """Let go of every device, end the worker and write the stores."""
        if self._stopped:
            return
        self._stopped = True
        self.coordinator.stop()
        while self._on_stop:
            self._on_stop.pop()()
        await self.dispatcher.async_stop()
        await self.home.actuator.async_close()
        await self.solver.async_stop()
        await self.solver.memory.async_save()
        await self.home.steering.async_save()
        self.home.problems.clear_all()

    @callback
    def _reload(self, event: Event) -> None:
        if event.data.keys() & {"currency", "language"}:
            self.hass.config_entries.async_schedule_reload(self.entry.entry_id)

    @callback
    def _run_in_background(self, hass: HomeAssistant) -> None:
        self.coordinator.keep_applying()
        self.on_stop(async_call_later(hass, PATIENCE, self.home.problems.forget_solved))
        self.entry.async_create_background_task(hass, self._async_run(), DOMAIN, eager_start=False)

    async def _async_run(self) -> None:
        await self.coordinator.async_apply()  # Puts back what a crash has left behind.
        await self.sampler.async_backfill(self.solver.memory.logged_until)
        if not self._stopped:
            self.coordinator.start()
            self.home.tariff.start(self)


def running(hass: HomeAssistant) -> Runtime:
    """Return the home, or refuse because there is none."""
    entries: list[HemoptEntry] = hass.config_entries.async_loaded_entries(DOMAIN)
    if not entries:
        raise Refusal("not_loaded")
    return entries[0].runtime_data
