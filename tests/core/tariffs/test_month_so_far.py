"""The rolling plan under a peak charge. Its battery is empty, and energy is cheap only now."""

import json
from datetime import UTC, datetime, timedelta

import pytest

from hemopt_core import Controller, Readings, Series
from tests.core.homes import QUARTER, battery, home_of, hourly, table

NOON = datetime(2025, 1, 20, 12, tzinfo=UTC)
DAY = timedelta(days=1)
PER_KW = {"price_per_kw": 100, "margin_kw": 0}
NORWAY = {"preset": "norway", "margin_kw": 0.2}


def controller_for(peak, memory=None, **grid):
    device = battery(capacity_kwh=30, charge_kw=20, discharge_kw=2)
    return Controller(home_of(device, grid={"peak": peak, "base_load_kw": 1} | grid), memory)


def decide(controller, time=NOON, past_kw=(), now=None, cheap_hours=1, charging=True):
    """`past_kw` leads up to the present step. With `charging`, all above 1 kW was the battery's."""
    step = time - timedelta(minutes=time.minute % 15)
    drawn = [kw - 1 if charging else 0 for kw in past_kw]
    columns = {"grid.power_kw": past_kw, "battery.power_kw": drawn}
    past = table(15, step - len(past_kw) * QUARTER, **columns) if past_kw else None
    prices = hourly([0.1] * cheap_hours + [0.5] * 60, time.replace(minute=0))
    signals = {"battery.charge_kwh": 0.0} | (now or {})
    return controller.step(Readings(time, signals, past, {"price": prices}))


def days_with(*peaks_kw):
    """Whole days up to noon, each with one high hour."""
    return [kw for peak_kw in peaks_kw for kw in [peak_kw] * 4 + [1] * 92]


def test_a_peak_that_is_already_paid_for_is_used():
    assert decide(controller_for(PER_KW)).grid_kw[0] == pytest.approx(1)
    decision = decide(controller_for(PER_KW), past_kw=days_with(7))
    assert sum(decision.grid_kw[:4]) / 4 == pytest.approx(7)
    assert decision.site["peak"]["peak_kw"] == 7
    assert decision.site["peak"]["highest"] == [{"at": (NOON - DAY).timestamp(), "kw": 7}]
    assert decision.site["peak"]["limits_kw"] == [7] * 4


@pytest.mark.parametrize(("peak", "even_kw"), [(PER_KW, 7), (NORWAY, 9.8)])
def test_an_intervals_energy_is_not_spent_at_its_start(peak, even_kw):
    controller = controller_for(peak)
    decide(controller, past_kw=days_with(7, 7, 7))
    prices = Series.regular(int(NOON.timestamp()), 900, [0.08, 0.1, 0.1, 0.1] + [0.5] * 240)
    decision = controller.step(Readings(NOON, {"battery.charge_kwh": 0}, None, {"price": prices}))
    assert decision.grid_kw[0] == pytest.approx(even_kw)


def test_the_running_interval_counts():
    decision = decide(controller_for(PER_KW), NOON + 2 * QUARTER, [*days_with(7), 12, 12])
    assert decision.site["peak"]["interval_kwh"] == 6
    assert sum(decision.grid_kw[:2]) / 4 == pytest.approx(1)


@pytest.mark.parametrize("now", [{"grid.interval_kwh": 2}, {"grid.power_kw": 12}])
def test_a_plan_in_mid_step_counts_the_minutes_before_it(now):
    decision = decide(controller_for(PER_KW), NOON + timedelta(minutes=10), days_with(7), now)
    planned_kwh = decision.grid_kw[0] / 12 + sum(decision.grid_kw[1:4]) / 4
    assert planned_kwh == pytest.approx(7 - 2, abs=0.01)


def test_the_month_survives_a_restart_and_a_long_pause():
    first = controller_for(PER_KW)
    decide(first, past_kw=days_with(7))
    restarted = controller_for(PER_KW, json.loads(json.dumps(first.memory)))
    assert decide(restarted, NOON + 9 * DAY).site["peak"]["peak_kw"] == 7
    assert decide(restarted, NOON + 12 * DAY).site["peak"]["peak_kw"] == 0


def test_a_changed_tariff_counts_the_month_again():
    first = controller_for(PER_KW)
    assert decide(first, past_kw=[9, 1, 1, 1] * 96).site["peak"]["peak_kw"] == 3
    changed = controller_for(PER_KW | {"interval_minutes": 15}, first.memory)
    assert decide(changed).site["peak"]["peak_kw"] == 9


def test_a_stated_or_metered_peak_is_believed():
    stated = decide(controller_for(PER_KW | {"so_far_kw": 4}), past_kw=days_with(7))
    metered = decide(controller_for(PER_KW), now={"grid.month_peak_kw": 4})
    for decision in (stated, metered):
        assert decision.site["peak"]["peak_kw"] == 4
        assert sum(decision.grid_kw[:4]) / 4 == pytest.approx(4)


def test_the_old_months_peak_ends_at_midnight():
    late = datetime(2025, 1, 31, 23, tzinfo=UTC)
    decision = decide(controller_for(PER_KW), late, days_with(7), cheap_hours=2)
    assert sum(decision.grid_kw[:4]) / 4 == pytest.approx(7)
    assert sum(decision.grid_kw[4:8]) / 4 <= 1


@pytest.mark.parametrize(
    ("day", "unavoidable", "used_kw"), [(1, True, 6), (1, False, 1.3), (27, True, 1)]
)
def test_early_in_the_month_a_peak_that_will_come_anyway_is_not_fought(day, unavoidable, used_kw):
    """Every evening takes 8 kW, of which the battery can cover 2; or else it was the battery's."""
    controller = controller_for(PER_KW | {"so_far_kw": 0})
    time = datetime(2025, 2, day, 12, tzinfo=UTC)
    decision = decide(controller, time, days_with(*[8] * 7), charging=not unavoidable)
    assert sum(decision.grid_kw[:4]) / 4 == pytest.approx(used_kw, abs=0.02)


def test_intervals_outside_the_windows_are_free():
    decision = decide(controller_for(PER_KW | {"windows": [{"hours": [13, 15]}]}))
    assert decision.grid_kw[0] > 15
    assert decision.site["peak"]["limits_kw"] == [None, 0, 0, None]


@pytest.mark.parametrize(
    ("peaks_kw", "fee", "ceiling_kw"),
    [((3, 3, 3), 250, 5), ((7, 3, 3), 250, 4), ((7, 6, 3), 420, 10)],
)
def test_steps_leave_the_same_room_for_every_further_day(peaks_kw, fee, ceiling_kw):
    past_kw = days_with(*peaks_kw)
    decision = decide(controller_for(NORWAY), past_kw=past_kw)
    assert decision.site["peak"]["fee"] == fee
    assert sum(decision.grid_kw[:4]) / 4 == pytest.approx(ceiling_kw - 0.2)
    assert decision.site["peak"]["limits_kw"][0] == pytest.approx(ceiling_kw - 0.1)


def test_a_step_that_cannot_be_held_is_given_up_at_once():
    decision = decide(controller_for(NORWAY, base_load_kw=6))
    assert sum(decision.grid_kw[:4]) / 4 == pytest.approx(9.8)
    assert decision.site["peak"]["next_step"] == {"from_kw": 2, "fee": 250}


def test_the_top_step_has_no_ceiling():
    decision = decide(controller_for(NORWAY), past_kw=days_with(30, 30, 30))
    assert decision.site["peak"]["limits_kw"][0] is None
    assert decision.site["peak"]["next_step"] is None


def test_the_months_energy_decides_whether_the_fixed_price_still_holds():
    scheme = {"fixed_price": {"price_per_kwh": 0.3, "monthly_kwh": 500}}
    assert decide(controller_for(None, **scheme), past_kw=[10] * 96).import_price[0] == 0.3
    assert decide(controller_for(None, **scheme), past_kw=[30] * 96).import_price[0] == 0.1


def test_an_allowance_that_was_off_for_a_while_counts_those_days_too():
    memory = None
    for number, monthly_kwh in enumerate([200, None, None, 200]):
        scheme = {"fixed_price": {"price_per_kwh": 0.05, "monthly_kwh": monthly_kwh}}
        now = NOON + 3 * number * DAY
        past = table(15, now - 3 * DAY, **{"grid.power_kw": [1] * 288})
        controller = Controller(home_of(grid=scheme), memory)
        decision = controller.step(Readings(now, {}, past, {"price": hourly([0.3] * 60, now)}))
        memory = controller.memory
    assert decision.import_price[0] == 0.3
