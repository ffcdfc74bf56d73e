import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import expm

from hemopt_core.thermal import Network


def test_one_store_cools_exponentially():
    carried, gained = Network.of([2.0], [0.5]).discretise(4)

    assert carried.item() == pytest.approx(np.exp(-1))
    assert gained.item() == pytest.approx((1 - np.exp(-1)) / 0.5)


def test_a_store_without_loss_keeps_all_heat():
    network = Network.of([1.0, 3.0], [0, 0], [(0, 1, 0.7)])
    carried, gained = network.discretise(2)

    after_c = carried @ [50, 20] + gained @ [1.5, 0]

    assert after_c @ [1, 3] == pytest.approx(50 + 60 + 2 * 1.5)


@given(seed=st.integers(0, 999), size=st.integers(1, 6), hours=st.floats(0.01, 24))
def test_any_network_steps_as_its_matrix_exponential(seed, size, hours):
    random = np.random.default_rng(seed)
    capacity, loss = 10 ** random.uniform(-2, 2, size), random.uniform(0, 0.3, size)
    links = [(node, node + 1, random.uniform(0, 2)) for node in range(size - 1)]
    rates = np.zeros((2 * size, 2 * size))
    rates[:size] = np.hstack([-np.diag(loss), np.eye(size)])
    for first, second, kw_per_k in links:
        rates[first : second + 1, first : second + 1] += kw_per_k * np.array([[-1, 1], [1, -1]])
    rates[:size] /= capacity[:, None]

    stepped = np.hstack(Network.of(capacity, loss, links).discretise(hours))

    assert stepped == pytest.approx(expm(rates * hours)[:size], abs=1e-7)
