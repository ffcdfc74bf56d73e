"""Solar panels.

Signal: `power_kw`, negative while generating. Command: `curtailed`, and then `limit_kw`, the most
that may be generated.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pyomo.core as pyo

from ..history import Situation
from ..learning.forecast import Forecast
from ..learning.solar import CLIPPING, EXPORT_CAPPED, SolarForecaster
from ..messages import Command, Schedule
from ..planning.buses import AC
from ..planning.formulation import Formulation, Outcome
from ..planning.horizon import Horizon
from ..planning.objective import TieBreak
from ..planning.outlook import Outlook
from ..planning.reasons import reason
from ..planning.site import Site
from ..series import Floats, Json, to_json_list
from ..spec import Output, OutputForecast
from .base import Device, DeviceController, IdentifiedPlant
from .baseline import BaselineDraw, Review
from .inverter.plant import DcPlant
from .inverter.settings import OnDcBus
from .plant import Stage, Stance, World

_NEGLIGIBLE_KW = 0.03
_AT_LIMIT = 0.9
_UNLIMITED: Command = {"curtailed": False}


class Solar(OnDcBus, Device):
    """The `solar` kind."""

    kind: str = "solar"
    available_kw: Output
    forecast_kw: OutputForecast | None = None
    curtailable: bool = False

    def formulate(self, outlook: Outlook) -> SolarFormulation:
        available = Forecast.certain(outlook.by_step(self.available_kw))
        return SolarFormulation(self, outlook.horizon, available)

    def controller(self, memory: Json | None) -> SolarController:
        return SolarController(self, memory or {})

    def plant(self, world: World) -> SolarPlant:
        return SolarPlant(self, world)


class SolarFormulation(Formulation):
    """Gives up sun on command, or by itself behind an inverter that cannot pass it on."""

    def __init__(
        self, solar: Solar, horizon: Horizon, available: Forecast, steered: float | Floats = 1.0
    ) -> None:
        """`steered` is the share of each period in which it takes commands."""
        available_kw = horizon.mean(available.expected)
        self._error_scenarios_kw = horizon.mean(available.error_scenarios)
        most_limited_kw = available_kw.clip(min=0) * steered * solar.curtailable
        passed_kw = solar.inverter.passed_of_each_kw if solar.inverter else np.inf
        most_clipped_kw = (available_kw - most_limited_kw - passed_kw).clip(min=0)
        self.bus = solar.bus
        self.power_range_kw = (-available_kw, most_limited_kw + most_clipped_kw - available_kw)
        self.inputs = {
            "available_kw": available_kw,
            "most_limited_kw": most_limited_kw,
            "most_clipped_kw": most_clipped_kw,
        }

    def build(self, block: pyo.Block, site: Site) -> None:
        """Generate what is available, less what is given up.

            P[t] = limited[t] + clipped[t] − available[t]

        limited  by hemopt's command
        clipped  by the inverter
        """
        block.limited_kw = pyo.Var(site.periods, bounds=lambda b, t: (0, b.most_limited_kw[t]))
        site.add_hourly_cost(
            lambda t: TieBreak.CURTAIL_LAST * site.earliness[t] * block.limited_kw[t]
        )
        clipped_kw = [0] * len(site.periods)
        if self.bus != AC:
            clipped_kw = pyo.Var(site.periods, bounds=lambda b, t: (0, b.most_clipped_kw[t]))
            block.clipped_kw = clipped_kw
            # It does not clip to avoid a negative price, so that gain is taken out.
            price = [TieBreak.CLIP_LAST * site.earliness[t] for t in site.periods]
            site.add_hourly_cost(lambda t: (site.waste_gain[t] + price[t]) * clipped_kw[t])
        block.curtailed_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.limited_kw[t] + clipped_kw[t]
        )
        block.power_kw = pyo.Expression(
            site.periods, rule=lambda b, t: b.curtailed_kw[t] - b.available_kw[t]
        )

    def error_scenarios_kw(self, results: Mapping[str, Floats]) -> Floats:
        return -self._error_scenarios_kw - results["curtailed_kw"]

    def report(self, outcome: Outcome) -> Json:
        return {"curtailed_kw": to_json_list(outcome["curtailed_kw"])}


class SolarController(DeviceController):
    """Forecasts the output, and limits it only while exporting would cost money."""

    stage = Stage.GENERATION
    _situation: Situation

    def __init__(self, solar: Solar, memory: Json) -> None:
        self._solar = solar
        self._forecaster = SolarForecaster()
        self._limited_steps: list[int] = memory.get("limited_steps", [])
        self._expected_kw: float = memory.get("expected_kw", 0.0)

    def memory(self) -> Json:
        return {"limited_steps": self._limited_steps, "expected_kw": self._expected_kw}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        name = self._solar.name
        limits_kw = [(command or {}).get("limit_kw", np.inf) for command in review.commands[name]]
        generated_kw = -review.power_kw(name)
        at_limit = generated_kw >= _AT_LIMIT * np.array(limits_kw, dtype=float)
        available_kw = np.where(at_limit, generated_kw.clip(min=self._expected_kw), generated_kw)
        review.history.write(f"{name}.unlimited_kw", np.where(at_limit, available_kw, np.nan))
        return {name: BaselineDraw(-available_kw)}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        history, name = situation.history, self._solar.name
        column = f"{name}.unlimited_kw"
        available_kw = np.fmax(-history.values(f"{name}.power_kw"), history.values(column))[-rows:]
        return IdentifiedPlant(self._solar.changed(available_kw=column), {column: available_kw})

    def observe(self, situation: Situation) -> None:
        self._situation = situation
        history, signal = situation.history, f"{self._solar.name}.curtailed"
        if self._limited_steps:
            times = history.end - history.step_s * np.arange(situation.fresh_rows, 0, -1)
            history.write(
                signal, np.fmax(situation.fresh(signal), np.isin(times, self._limited_steps))
            )

    def formulate(self, outlook: Outlook) -> SolarFormulation:
        ours = 1 - outlook.horizon.mean(outlook.overridden(self._solar.name, "released"))
        available = self._available(outlook)
        self._expected_kw = float(available.expected[0])
        return SolarFormulation(self._solar, outlook.horizon, available, ours)

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        power_kw = outcome.by_step("power_kw")[:steps]
        curtailed = outcome.by_step("limited_kw")[:steps] > _NEGLIGIBLE_KW
        schedule = Schedule(commands=[], reasons=[], power_kw=to_json_list(power_kw, 3))
        for step, planned_kw in enumerate(power_kw.tolist()):
            # The inverter keeps the export limit by itself, and better than a forecast could.
            price = min(outcome.export_price[step], outcome.import_price[step])
            if curtailed[step] and price < 0:
                limit_kw = round(max(0.0, -planned_kw) + _margin_kw(outcome, step), 3)
                schedule["commands"].append({"curtailed": True, "limit_kw": limit_kw})
                schedule["reasons"].append(reason("solar_curtailed", price=price))
            else:
                schedule["commands"].append(dict(_UNLIMITED))
                code = "solar_generating" if planned_kw < -_NEGLIGIBLE_KW else "solar_dark"
                schedule["reasons"].append(reason(code, power_kw=abs(planned_kw)))
        self._note_limits(outcome.horizon, schedule["commands"])
        return {self._solar.name: schedule}

    def _available(self, outlook: Outlook) -> Forecast:
        solar, history = self._solar, self._situation.history
        known_kw = outlook.known(solar.available_kw)
        if not np.isnan(known_kw).any():
            return Forecast.certain(known_kw)
        curtailed = np.fmax(
            history.values(f"{solar.name}.curtailed"), history.values(EXPORT_CAPPED)
        )
        if solar.behind:
            curtailed = np.fmax(curtailed, history.values(f"{solar.behind}.{CLIPPING}"))
        return self._forecaster.forecast(
            history,
            outlook.zone,
            output_kw=-history.values(f"{solar.name}.power_kw"),
            curtailed=curtailed,
            supplied_kw=history.values(np.nan if solar.forecast_kw is None else solar.forecast_kw),
            starts=outlook.horizon.edges[:-1],
            ahead_kw=outlook.known(solar.forecast_kw),
        ).overruled_by(known_kw)

    def _note_limits(self, horizon: Horizon, commands: list[Command]) -> None:
        """Remember which steps are limited, by this plan or by an earlier one in the same step."""
        running = self._situation.history.end
        starts = [running, *horizon.edges[1 : len(commands)].tolist()]
        limited = {running} & {*self._limited_steps}
        if not self._situation.readings.observing:
            limited |= {
                start for start, told in zip(starts, commands, strict=True) if told["curtailed"]
            }
        self._limited_steps = sorted(limited)


def _margin_kw(outcome: Outcome, step: int) -> float:
    """Allow for more load than expected, as far as buying it costs more than exporting does."""
    error_scenarios_kw = outcome.connection.error_scenarios_kw
    buy, sell = outcome.import_price[step], outcome.export_price[step]
    if error_scenarios_kw is None or buy <= 0:
        return 0.0
    return max(0.0, float(np.quantile(error_scenarios_kw[:, step], buy / (buy - sell))))


class SolarPlant(DcPlant):
    """Generates what is available, within its command and the export limit."""

    stage = Stage.GENERATION

    def __init__(self, solar: Solar, world: World) -> None:
        super().__init__()
        self._solar = solar
        self._available_kw = world.by_minute(solar.available_kw)
        self._generated_kw: Floats = np.zeros(0)

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        return {self._solar.name: _UNLIMITED}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        limit_kw = float(commands[self._solar.name].get("limit_kw", np.inf))
        self._generated_kw = np.minimum(self._available_kw[minutes], limit_kw)
        self.metered[f"{self._solar.name}.power_kw"] -= self._generated_kw.sum()
        return -self._generated_kw

    def curtail(self, excess_kw: Floats) -> Floats:
        can_curtail = self._solar.curtailable or bool(self._solar.behind)
        given_up_kw = np.minimum(excess_kw, self._generated_kw.clip(min=0)) * can_curtail
        self._generated_kw = self._generated_kw - given_up_kw
        self.metered[f"{self._solar.name}.power_kw"] += given_up_kw.sum()
        return np.asarray(given_up_kw)


DEVICE = Solar
