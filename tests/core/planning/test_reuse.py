"""A compiled problem and its basis are kept between plans, and must never change an answer."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hemopt_core import load_home
from hemopt_core.example import HOME_FILE, START, generate_data
from hemopt_core.planning.connection import Connection
from hemopt_core.planning.horizon import Horizon
from hemopt_core.planning.outlook import Outlook
from hemopt_core.planning.planner import Planner
from hemopt_core.planning.solver import ROLLING

HOME = load_home(HOME_FILE)
DATA = generate_data(days=4, history_days=0)
REUSED = Planner(ROLLING)


@settings(max_examples=8)
@given(minute=st.integers(0, 1440), seed=st.integers(0, 999), limit_kw=st.sampled_from([3, np.inf]))
def test_a_reused_model_costs_what_a_fresh_one_does(minute, seed, limit_kw):
    horizon = Horizon.rolling(int(START.timestamp()) + 60 * minute, 900, 24, 4)
    columns = {name: DATA.series(name).means(horizon.edges) for name in DATA.columns}
    outlook = Outlook(horizon, HOME.zone, columns)
    price = columns["price"] * np.random.default_rng(seed).uniform(0.5, 2, horizon.steps)
    connection = Connection(price, price / 4, columns["load_kw"], import_limit_kw=limit_kw)

    def solve(planner):
        parts = {device.name: device.formulate(outlook) for device in HOME.device}
        return planner.solve(horizon, connection, parts)

    assert solve(REUSED).objective == pytest.approx(solve(Planner(ROLLING)).objective, rel=1e-5)
