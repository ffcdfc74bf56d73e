"""Each tariff against a month's bill that is worked out with nothing but a calendar."""

import json
from collections import defaultdict
from datetime import UTC, datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hemopt_core import InputError
from hemopt_core.planning.horizon import Horizon
from hemopt_core.planning.outlook import Outlook
from hemopt_core.tariffs.account import Account
from tests.core.homes import QUARTER, home_of

OSLO = ZoneInfo("Europe/Oslo")
WORKDAYS = ["mon", "tue", "wed", "thu", "fri"]


class Metered:
    """Generated quarter hours. The default month has a day of 25 hours."""

    def __init__(self, first=(2025, 10, 1), end=(2025, 11, 1), zone=OSLO):
        start, stop = (datetime(*day, tzinfo=zone).astimezone(UTC) for day in (first, end))
        count = (stop - start) // QUARTER
        random = np.random.default_rng(1)
        self.zone, self.start = zone, int(start.timestamp())
        self.times = [(start + QUARTER * step).astimezone(zone) for step in range(count)]
        self.spot = random.uniform(-0.2, 2, count)
        net_kw = random.gamma(2, 1.5, count) - 1
        self.import_kw, self.export_kw = net_kw.clip(min=0), (-net_kw).clip(min=0)
        self.rows = list(zip(self.times, self.spot, self.import_kw / 4, strict=True))

    def piece(self, first, end):
        horizon = Horizon.even(self.start + 900 * first, self.start + 900 * end, 900)
        outlook = Outlook(horizon, self.zone, {"price": self.spot[first:end]})
        return outlook, self.import_kw[first:end], self.export_kw[first:end]

    def bill(self, **grid):
        return Account(home_of(grid=grid).grid).bill(*self.piece(0, len(self.times)))

    def peak_fee(self, peak, **grid):
        return self.bill(import_price=0, peak=peak, **grid)

    def daily_peaks(self, minutes=60, weight=lambda time: 1):
        kwh = defaultdict(float)
        for time, _, used in self.rows:
            interval = time.hour, time.minute // minutes, time.utcoffset()
            kwh[time.date(), interval] += used * weight(time)
        days = defaultdict(float)
        for (day, _), used in kwh.items():
            days[day] = max(days[day], used * 60 / minutes)
        return days

    def mean_of_highest(self, count, **how):
        return sum(sorted(self.daily_peaks(**how).values())[-count:]) / count


@pytest.fixture(scope="module")
def month():
    return Metered()


def test_spot_with_vat_fees_and_a_separate_export_price(month):
    bought = sum((spot * 1.25 + 0.31) * kwh for _, spot, kwh in month.rows)
    sold = sum((month.spot - 0.02) * month.export_kw / 4)
    bill = month.bill(
        import_vat=0.25, import_fee_per_kwh=0.31, export_price="price", export_fee_per_kwh=0.02
    )
    assert bill == pytest.approx(bought - sold)


def test_time_of_use_by_hour_weekday_and_season():
    def fee(time):
        if time.month == 11 and time.weekday() < 5 and 6.5 <= time.hour + time.minute / 60 < 22:
            return 0.5
        return 0.1 if time.hour >= 23 or time.hour < 5 else 0.2

    autumn = Metered((2025, 10, 15), (2025, 11, 15))
    windows = [
        {"hours": [6.5, 22], "weekdays": WORKDAYS, "months": [11, 12, 1], "fee_per_kwh": 0.5},
        {"hours": [23, 5], "fee_per_kwh": 0.1},
        {"fee_per_kwh": 0.2},
    ]
    expected = sum((0.3 + fee(time)) * kwh for time, _, kwh in autumn.rows)
    assert autumn.bill(import_price=0.3, time_of_use=windows) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("scheme", "relieved"),
    [
        ({"fixed_price": {"price_per_kwh": 0.5, "monthly_kwh": 900}}, lambda market: 0.5),
        (
            {"support": {"above_per_kwh": 0.9625, "share": 0.9, "monthly_kwh": 900}},
            lambda market: min(market, 0.9625 + (market - 0.9625) / 10),
        ),
    ],
)
def test_a_scheme_covers_each_months_first_kwh(scheme, relieved):
    two_months = Metered(end=(2025, 12, 1))
    left, expected = {10: 900 - 100, 11: 900}, 0
    for time, spot, kwh in two_months.rows:
        covered = min(kwh, left[time.month])
        left[time.month] -= covered
        expected += covered * relieved(spot * 1.25) + (kwh - covered) * spot * 1.25
    assert left == {10: 0, 11: 0}
    assert two_months.bill(import_vat=0.25, so_far_kwh=100, **scheme) == pytest.approx(expected)


def test_the_weight_on_co2_is_not_billed(month):
    assert month.bill(co2={"g_per_kwh": 400, "price_per_kg": 1}) == month.bill()


def test_norway(month):
    assert 5 < month.mean_of_highest(3) < 10
    assert month.peak_fee({"preset": "norway"}) == 336 * 1.25
    by_kw = month.peak_fee({"preset": "norway", "price_per_kw": 1})
    assert by_kw == pytest.approx(month.mean_of_highest(3))


def test_a_peak_exactly_on_an_edge_pays_the_higher_step():
    flat = Metered()
    flat.import_kw[:] = 5
    assert flat.peak_fee({"preset": "norway"}) == 420
    flat.import_kw[:] = 4.999
    assert flat.peak_fee({"preset": "norway"}) == 250


def test_sweden_counts_nights_half(month):
    peak_kw = month.mean_of_highest(3, weight=lambda time: 1 if 6 <= time.hour < 22 else 0.5)
    assert month.peak_fee({"preset": "sweden"}) == pytest.approx(81.25 * peak_kw)


def test_flanders_bills_a_quarter_hour_and_at_least_its_floor(month):
    assert month.peak_fee({"preset": "flanders"}) == pytest.approx(3.53 * month.import_kw.max())
    frugal = Metered()
    frugal.import_kw[:] = 1
    assert frugal.peak_fee({"preset": "flanders"}) == pytest.approx(3.53 * 2.5)


def test_a_us_demand_charge_follows_the_billing_cycle():
    home = Metered((2025, 7, 1), (2025, 8, 1), ZoneInfo("America/Phoenix"))
    days = home.daily_peaks(weight=lambda time: time.weekday() < 5 and 16 <= time.hour < 19)
    cycles = [[kw for day, kw in days.items() if (day.day >= 12) == late] for late in (0, 1)]
    fee = home.peak_fee({"preset": "us_demand"}, billing_day=12)
    assert fee == pytest.approx(15 * sum(map(max, cycles)))


def test_intervals_follow_a_clock_that_is_half_an_hour_off():
    home = Metered(zone=ZoneInfo("Asia/Kolkata"))
    assert home.peak_fee({"price_per_kw": 1}) == pytest.approx(home.mean_of_highest(1))


def test_only_the_rise_over_the_peak_so_far_is_billed(month):
    highest_kw = month.mean_of_highest(1)
    assert month.peak_fee({"price_per_kw": 4, "so_far_kw": 3}) == pytest.approx(
        4 * (highest_kw - 3)
    )
    assert month.peak_fee({"price_per_kw": 4, "so_far_kw": 30}) == 0


@given(cuts=st.sets(st.integers(1, 383), max_size=8))
def test_pieces_booked_across_restarts_add_up_to_the_bill(cuts):
    days = Metered((2025, 10, 30), (2025, 11, 3))
    tariff = {
        "peak": {"preset": "sweden", "floor_kw": 1},
        "fixed_price": {"price_per_kwh": 0.5, "monthly_kwh": 60},
    }
    total, memory = 0, None
    for first, end in pairwise([0, *sorted(cuts), 384]):
        account = Account(home_of(grid=tariff).grid, memory)
        total += account.book(*days.piece(first, end))
        memory = json.loads(json.dumps(account.memory()))
    assert total == pytest.approx(days.bill(**tariff))


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"peak": {}}, "grid, peak: give either price_per_kw or steps"),
        ({"peak": {"preset": "norwey"}}, "did you mean 'norway'"),
        ({"peak": {"preset": "norway", "interval_minutes": 7}}, "interval_minutes"),
        (
            {"peak": {"steps": [{"from_kw": 5, "fee": 9}, {"from_kw": 2, "fee": 20}]}},
            "steps must rise, but 20 from 2 kW follows 9 from 5 kW",
        ),
        ({"time_of_use": [{"hours": [6, 6], "fee_per_kwh": 1}]}, "time_of_use 1, hours"),
        ({"import_vat": 25}, "import_vat"),
        (
            {"fixed_price": {"price_per_kwh": 1}, "support": {"above_per_kwh": 1, "share": 1}},
            "either fixed_price or support",
        ),
    ],
)
def test_a_wrong_tariff_is_named(grid, message):
    with pytest.raises(InputError, match=message):
        home_of(grid=grid)
