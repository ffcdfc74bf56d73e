"""What a tank can save for how much cold water, without knowing the coming draws.

The yardstick knows all else: the tank's true heat, the year's prices, and how often each size of
draw comes at each hour of that very year. It has no minimum temperature and no weekly run to keep.
Dynamic programming gives its best choices for a tank of one temperature.
"""

from concurrent.futures import ProcessPoolExecutor
from itertools import product

import numpy as np

from benchmarks.savings import homes
from benchmarks.savings.year import END, REPLAN_STEPS, START
from hemopt_core.cli.output import print_table
from hemopt_core.clock import hour_of_day
from hemopt_core.devices.plant import World
from hemopt_core.devices.water_heater.settings import WaterHeaterSettings
from hemopt_core.messages import Command
from hemopt_core.series import HOUR_S, Floats, Json, Mask
from hemopt_core.simulation.experiment import Experiment
from hemopt_core.simulation.household import Household
from hemopt_core.simulation.policies import Policy

_EUR_PER_COLD_LITRE = (0.3, 1, 3, 10, 30)
_LEVELS = 261


class Yardstick(Policy):
    """Frees the relay where that lowers the expected bill plus the price of cold water."""

    def __init__(self, experiment: Experiment, prices: Floats, eur_per_cold_l: float) -> None:
        tank = experiment.dataset.home.device[0].as_it_really_is()
        assert isinstance(tank, WaterHeaterSettings)
        self._tank: WaterHeaterSettings = tank
        self._world: World = experiment.world
        self._step_h: float = self._world.step_s / HOUR_S
        self._levels_c: Floats = np.linspace(tank.inlet_c, tank.thermostat_c, _LEVELS)
        self._heats: Mask = self._solve(prices, eur_per_cold_l)

    def commands(self, household: Household) -> dict[str, Command]:
        mean_c = household.state()[self._tank.signal("temperature_c")]
        step = (household.now - self._world.start) // self._world.step_s
        level = np.abs(self._levels_c[:-1] - mean_c).argmin()
        return {self._tank.name: {"blocked": not self._heats[step, level]}}

    def _solve(self, prices: Floats, eur_per_cold_l: float) -> Mask:
        """Go back from the year's end, and return by step and level whether to heat."""
        tank, world, levels_c = self._tank, self._world, self._levels_c
        edges = np.arange(world.start, world.end + 1, world.step_s)
        draws_l = world.columns["draw_l"].means(edges) * self._step_h
        hours = hour_of_day(edges[:-1], world.zone).astype(int)
        by_hour = [self._after_draws(draws_l[hours == hour]) for hour in range(24)]
        lift_k = tank.heat_kw * self._step_h / tank.capacity_kwh_per_k
        heated_c = np.minimum(levels_c + lift_k, tank.thermostat_c)
        bought_kwh = (heated_c - levels_c) * tank.capacity_kwh_per_k
        cost = -prices[-1] * tank.capacity_kwh_per_k * levels_c
        heats = np.zeros((len(prices), _LEVELS), dtype=bool)
        for step in reversed(range(len(prices))):
            chances, cold_l = by_hour[hours[step]]
            blocked = eur_per_cold_l * cold_l + chances @ cost
            free = prices[step] * bought_kwh + np.interp(heated_c, levels_c, blocked)
            heats[step], cost = free < blocked, np.minimum(free, blocked)
        return heats

    def _after_draws(self, draws_l: Floats) -> tuple[Floats, Floats]:
        """Return the chances of going from each level to each other, and the mean cold litres."""
        tank, levels_c = self._tank, self._levels_c
        k_per_l = tank.kwh_per_l / tank.capacity_kwh_per_k
        kept = np.exp(-self._step_h * tank.loss_kw_per_k / tank.capacity_kwh_per_k)
        chances, cold_l = np.zeros((_LEVELS, _LEVELS)), np.zeros(_LEVELS)
        for litres, count in zip(*np.unique(draws_l.round(1), return_counts=True), strict=True):
            left_c = levels_c - litres * k_per_l
            cold_l += count * ((tank.spent_c - left_c) / k_per_l).clip(0, litres)
            end_c = tank.ambient_c + kept * (left_c.clip(min=tank.inlet_c) - tank.ambient_c)
            apart = np.abs(end_c[:, None] - levels_c) / (levels_c[1] - levels_c[0])
            chances += count * (1 - apart).clip(min=0)
        return chances / len(draws_l), cold_l / len(draws_l)


def run() -> Json:
    with ProcessPoolExecutor() as pool:
        running = {
            (area, price): pool.submit(run_year, area, price)
            for price, area in product([None, *_EUR_PER_COLD_LITRE], homes.TARIFFS)
        }
        years = [
            {"area": area, "eur_per_cold_l": price} | future.result()
            for (area, price), future in running.items()
        ]
    return {"tank_limit": years}


def run_year(area: str, eur_per_cold_l: float | None) -> Json:
    """Run the yardstick, or with no price of cold water, hemopt with a thermometer."""
    whole = homes.dataset("direct_electric", area, START, END)
    experiment = Experiment(homes.tank_alone(whole, has_thermometer=True))
    usual = experiment.run(Policy())
    ours = experiment.run(
        experiment.mpc(REPLAN_STEPS)
        if eur_per_cold_l is None
        else Yardstick(experiment, np.array(usual.trace["import_price"]), eur_per_cold_l)
    )
    return {"saving": usual.bill - ours.bill, "cold_water_l": ours.cold_water_l}


def show(results: Json) -> None:
    rows = [
        [
            year["area"],
            f"yardstick, EUR {price} a cold litre" if price else "hemopt with a thermometer",
            f"{year['saving']:.0f}",
            f"{year['cold_water_l']:.0f}",
        ]
        for year in results["tank_limit"]
        for price in [year["eur_per_cold_l"]]
    ]
    print_table([["Area", "Policy", "Saving, EUR", "Cold litres"], *sorted(rows)])
