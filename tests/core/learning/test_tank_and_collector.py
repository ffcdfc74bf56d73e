"""Learning a tank and its collector from generated logs."""

import numpy as np
import pytest

from hemopt_core.learning.collector import Collector, Sunshine, fit_collector
from hemopt_core.learning.tank import TankLog, fit_tank

CAPACITY, LOSS = 3881.3 / 3600, 0.00829
GUESS = 0.914, 0.012


def generated_log(seed, noise_k, days=14, radiators_kw=0.0, hide_draws=False):
    """A tank that is heated to 75 °C when it falls to 50 °C, stepped by the closed formula."""
    random = np.random.default_rng(seed)
    draws_kw = radiators_kw + 8.0 * (random.random(96 * days) < 0.05)
    now_c, heating, temperatures, heater_kw = 60.0, False, [], []
    for draw_kw in draws_kw:
        heating = now_c < (75 if heating else 50)
        settled_c = 20 + (9 * heating - draw_kw) / LOSS
        now_c = settled_c + (now_c - settled_c) * np.exp(-0.25 * LOSS / CAPACITY)
        now_c += random.normal(0, 0.01)
        temperatures.append(now_c + random.normal(0, noise_k))
        heater_kw.append(9.0 * heating)
    heat_kw = np.array(heater_kw) - (0 if hide_draws else draws_kw)
    return TankLog(np.array(temperatures), heat_kw, 0.25, 20)


@pytest.mark.parametrize("seed", range(4))
def test_capacity_and_loss_are_recovered_through_a_kelvin_of_noise_and_holes(seed):
    log = generated_log(seed, noise_k=1.0)
    log.temperature_c[200:230] = log.heat_kw[700:720] = np.nan
    fit = fit_tank(log, *GUESS)
    assert fit.capacity_kwh_per_k == pytest.approx(CAPACITY, rel=0.05)
    assert fit.loss_kw_per_k == pytest.approx(LOSS, rel=0.05)


def test_unmetered_draws_are_not_taken_for_loss():
    log = generated_log(0, noise_k=0.05, days=28, hide_draws=True)
    fit = fit_tank(log, *GUESS, hidden_draws=True)
    assert fit.capacity_kwh_per_k == pytest.approx(CAPACITY, rel=0.05)
    assert fit.loss_kw_per_k == pytest.approx(LOSS, rel=0.05)


def test_unmetered_radiators_are_not_taken_for_loss():
    log = generated_log(0, noise_k=0.05, radiators_kw=1.5, hide_draws=True)
    assert fit_tank(log, *GUESS, hidden_draws=True) is None


def test_a_short_log_or_a_meter_in_watts_teaches_nothing():
    log = generated_log(0, noise_k=0.1)
    assert fit_tank(TankLog(log.temperature_c[:20], log.heat_kw[:20], 0.25, 20), *GUESS) is None
    assert fit_tank(TankLog(log.temperature_c, 1000 * log.heat_kw, 0.25, 20), *GUESS) is None


@pytest.mark.parametrize("hidden_draws", [False, True])
def test_a_collector_that_is_shaded_in_the_afternoon_is_learned(hidden_draws):
    random = np.random.default_rng(0)
    hour = np.arange(24 * 40) % 24
    light = (
        900 * np.sin((hour - 5) / 14 * np.pi).clip(0) * np.repeat(random.uniform(0.1, 1, 40), 24)
    )
    true_kw = np.where(hour < 13, 0.005, 0.001) * (light - 2 * 40).clip(0)
    draws_kw = hidden_draws * (1 + np.sin(hour) + random.normal(0, 0.2, len(hour)))
    sunshine = Sunshine(3600 * np.arange(len(hour)), light, np.full(len(hour), 40.0))

    guess = Collector.flat_plate(12, 0.75, 3.5)
    learned = fit_collector(guess, sunshine, true_kw - draws_kw, 1, hidden_draws=hidden_draws)

    learned_kw = learned.yield_kw(sunshine)
    # What a collector yields on every day alike cannot be told from a smaller demand.
    assert learned_kw.sum() == pytest.approx(true_kw.sum(), rel=0.2 if hidden_draws else 0.05)
    assert learned_kw[hour == 10].sum() == pytest.approx(true_kw[hour == 10].sum(), rel=0.12)
    assert learned_kw[hour == 15].sum() < 0.35 * learned_kw[hour == 9].sum()


def test_darkness_leaves_the_guess_as_it_is():
    guess, zeros = Collector.flat_plate(9, 0.75, 3.5), np.zeros(48)
    night = Sunshine(3600 * np.arange(48), zeros, zeros + 40)
    assert fit_collector(guess, night, zeros, 1, hidden_draws=False) == guess
