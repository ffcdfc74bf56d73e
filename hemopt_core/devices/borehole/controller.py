"""Rests the ground while its heat, or its room for heat, is worth more later."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...history import Situation
from ...messages import Command, Level, Reason, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...planning.reasons import reason
from ...series import DAY_S, Floats, Json, Series, or_else, to_json_list
from .._space_load.forecaster import SpaceLoadForecaster
from ..base import DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from . import baseline
from .formulation import BoreholeFormulation
from .seasons import SeasonalPlanner
from .settings import BoreholeSettings, Machine

_GROUND_FIRST: Command = {"heat_pump": True, "free_cooling": True}
_RUNNING_KW = 0.1
_NEAR_LIMIT_K = 0.1
"""What a brine thermometer resolves."""


class BoreholeController(DeviceController):
    """Values the store by the year, and spends it by the step."""

    _formulation: BoreholeFormulation

    def __init__(self, borehole: BoreholeSettings, memory: Json) -> None:
        self._borehole = borehole
        self._load = SpaceLoadForecaster(borehole, memory.get("load"))
        self._seasons = SeasonalPlanner(borehole, memory.get("seasons", {}))
        self._pumping: bool = memory.get("pumping", True)
        self._cooling: bool = memory.get("cooling", True)
        self._planned_kw: float = memory.get("planned_kw", 0.0)
        self._spared_kwh: float = memory.get("spared_kwh", 0.0)
        self._electricity_per_heat: float = memory.get("electricity_per_heat", 0.0)
        self._temperature_c = borehole.starting_c
        self._standing = False
        self._far_forecast: Series | None = None
        self._observing = False

    def memory(self) -> Json:
        return {
            "load": self._load.memory(),
            "seasons": self._seasons.memory(),
            "pumping": self._pumping,
            "cooling": self._cooling,
            "planned_kw": self._planned_kw,
            "spared_kwh": self._spared_kwh,
            "electricity_per_heat": self._electricity_per_heat,
        }

    def observe(self, situation: Situation) -> None:
        borehole = self._borehole
        if situation.fresh_rows:
            self._complete_log(situation)
        self._load.observe(situation)
        self._far_forecast = situation.readings.forecasts.get(str(borehole.demand_forecast_kw))
        self._observing = situation.readings.observing
        self._read_ground(situation)

    def formulate(self, outlook: Outlook) -> BoreholeFormulation:
        seasons = self._seasons
        value = partial(seasons.value, outlook, self._load.kw_per_k, self._far_forecast)
        load_kw = self._load.forecast_kw(outlook)
        self._formulation = BoreholeFormulation(
            self._borehole,
            outlook,
            self._store_c,
            load_kw,
            worth=seasons.worth,
            value=value if seasons.is_due(int(outlook.horizon.edges[0])) else None,
            # Warm brine that stands would keep the free cooling blocked, and so go on standing.
            testing=self._standing and load_kw[0] < 0,
        )
        return self._formulation

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        borehole, horizon = self._borehole, outcome.horizon
        output_kw = outcome.by_step("output_kw")[:steps]
        possible_kw = horizon.spread(self._formulation.possible_kw)[:steps]
        allowed = output_kw >= possible_kw / 2 - 1e-6
        allowed[horizon.spread(self._formulation.ground_first)[:steps]] = True
        planned_c = horizon.trace(self._store_c, outcome["temperature_c"][:, 0])[:steps]
        commands: list[Command] = [
            {"heat_pump": heat, "free_cooling": cool} for heat, _, cool, _ in allowed.tolist()
        ]
        power_kw = outcome.by_step("power_kw")[:steps]
        worth = self._seasons.worth_at(self._temperature_c)
        self._pumping = self._observing or bool(commands[0]["heat_pump"])
        self._cooling = self._observing or bool(commands[0]["free_cooling"])
        self._planned_kw = float(power_kw[0])
        self._electricity_per_heat = worth / (float(np.abs(outcome.import_price).mean()) or np.inf)
        schedule = Schedule(
            commands=commands,
            reasons=list(map(self._reason, commands, output_kw.tolist(), planned_c.tolist())),
            power_kw=to_json_list(power_kw, 3),
            level=Level(
                unit="°C",
                planned=to_json_list(planned_c, 2),
                low=[borehole.min_c] * steps,
                high=[borehole.max_c] * steps,
            ),
            status=self._load.status()
            | {"level_now": round(self._temperature_c, 2), "heat_price": round(worth, 4)},
        )
        if commands[0] != _GROUND_FIRST:
            schedule["shedding"] = self._shedding(output_kw[0], possible_kw[0])
        return {borehole.name: schedule}

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        borehole = self._borehole
        weather_kw = borehole.degrees_k(review.values(borehole.outdoor_c)) @ self._load.kw_per_k
        load_kw = or_else(review.values(f"{borehole.name}.demand_kw"), weather_kw)
        more_kw, self._spared_kwh = baseline.follow(borehole, review, load_kw, self._spared_kwh)
        draw = BaselineDraw(
            review.power_kw(borehole.name) + more_kw @ borehole.metered_per_output,
            ahead_kwh=self._spared_kwh * self._electricity_per_heat,
            paid_more=float(np.nansum(borehole.own_prices(review.values) * more_kw))
            * review.step_h,
        )
        return {borehole.name: draw}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        return self._load.identified_plant(situation.history, rows)

    @property
    def _store_c(self) -> float:
        """The plan's start. Brine that the plant holds at a limit has rock behind it that is not.

        So the ground stays worth trying there. Brine that is clearly past a limit blocks it.
        """
        borehole, brine_c = self._borehole, self._temperature_c
        for limit_c, inwards in ((borehole.min_c, 1), (borehole.max_c, -1)):
            if abs(brine_c - limit_c) < _NEAR_LIMIT_K:
                return limit_c + inwards * _NEAR_LIMIT_K
        return brine_c

    def _complete_log(self, situation: Situation) -> None:
        """Log the command, and fill in whichever of the load and the power has no meter."""
        borehole, history, rows = self._borehole, situation.history, situation.fresh_rows
        history.fill_gaps(f"{borehole.name}.heat_pump", np.full(rows, float(self._pumping)))
        history.fill_gaps(f"{borehole.name}.free_cooling", np.full(rows, float(self._cooling)))
        power_kw = situation.fresh(f"{borehole.name}.power_kw")
        pump, backup, _, _ = borehole.metered_per_output
        if pump and self._pumping:
            pumped_kw = np.minimum(power_kw / pump, borehole.most_output_kw[Machine.HEAT_PUMP])
            heat_kw = pumped_kw + (power_kw - pumped_kw * pump) / (backup or np.inf)
            # Free cooling draws nothing, and a spent ground hides how the heat was made.
            telling = (situation.fresh(borehole.outdoor_c) < borehole.heating_below_c) & (
                situation.fresh(f"{borehole.name}.temperature_c")
                > borehole.min_c + 5 * _NEAR_LIMIT_K
            )
            history.fill_gaps(f"{borehole.name}.demand_kw", np.where(telling, heat_kw, np.nan))
        history.fill_gaps(f"{borehole.name}.power_kw", np.full(rows, self._planned_kw))

    def _read_ground(self, situation: Situation) -> None:
        """Average a day of readings. Standing brine takes on the room's warmth, so skip those."""
        borehole, history = self._borehole, situation.history
        present_c = situation.require(f"{borehole.name}.temperature_c")
        rows = DAY_S // history.step_s
        logged_c, power_kw, pump_allowed, cooling_allowed, load_kw = (
            history.values(f"{borehole.name}.{quantity}", last=rows)
            for quantity in ("temperature_c", "power_kw", "heat_pump", "free_cooling", "demand_kw")
        )
        hot = history.values(borehole.outdoor_c, last=rows) > borehole.cooling_above_c
        hot &= borehole.cooling_kw_per_k > 0
        cooled = (cooling_allowed == 1) & np.where(np.isnan(load_kw), hot, load_kw < 0)
        known = np.isfinite(logged_c)
        flowing = known & ((power_kw > _RUNNING_KW) & (pump_allowed != 0) | cooled)
        self._standing = not flowing.any()
        readings_c = np.append(logged_c[known], present_c) if self._standing else logged_c[flowing]
        self._temperature_c = float(readings_c.mean())

    def _reason(self, command: Command, output_kw: list[float], ground_c: float) -> Reason:
        borehole = self._borehole
        pumped_kw, backup_kw, free_kw, chilled_kw = output_kw
        if backup_kw > _RUNNING_KW and ground_c < borehole.min_c + _NEAR_LIMIT_K:
            return reason("borehole_spent", ground_c=ground_c)
        if chilled_kw > _RUNNING_KW and ground_c > borehole.max_c - _NEAR_LIMIT_K:
            return reason("borehole_full", ground_c=ground_c)
        if command != _GROUND_FIRST:
            return reason("borehole_keeping_cold" if command["heat_pump"] else "borehole_resting")
        if backup_kw > _RUNNING_KW:
            return reason("borehole_helped", backup_kw=backup_kw)
        if pumped_kw > _RUNNING_KW:
            return reason("borehole_heating", heat_kw=pumped_kw)
        if free_kw > _RUNNING_KW:
            return reason("borehole_cooling", cold_kw=free_kw)
        return reason("borehole_idle")

    def _shedding(self, output_kw: Floats, possible_kw: Floats) -> Shedding:
        """Letting the ground work again relieves the grid, and nobody notices."""
        pump_kw, _, free_kw, _ = possible_kw - output_kw
        if self._temperature_c <= self._borehole.min_c + _NEAR_LIMIT_K:
            pump_kw = 0.0
        if self._temperature_c >= self._borehole.max_c - _NEAR_LIMIT_K:
            free_kw = 0.0
        relief_kw = self._borehole.metered_per_output @ [-pump_kw, pump_kw, 0, free_kw]
        return Shedding(
            command=_GROUND_FIRST, relief_kw=round(max(0.0, float(relief_kw)), 3), harm=0.0
        )
