"""Generated houses under real thermostats, stepped with none of the code under test."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import expm
from scipy.signal import lfilter

from hemopt_core.learning.building import Observations

START = 1_704_067_200
TICKS_PER_STEP = 3
TICK_H = 0.25 / TICKS_PER_STEP


@dataclass(frozen=True)
class House:
    """Equal rooms in a row. Each has air, furniture, inner walls, outer walls and an emitter."""

    area_m2: float = 100
    leakiness: float = 1
    heaviness: float = 1
    floor_heating: bool = False
    window_m2: float = 3
    rooms: int = 1
    wall_kw_per_k: float = 0

    @property
    def heat_loss_kw_per_k(self):
        return self.area_m2 * self.leakiness * 0.001

    @property
    def heater_kw(self):
        return 45 * self.heat_loss_kw_per_k

    def matrices(self):
        """Return the capacities, conductances and losses of all nodes."""
        emitter = (0.03, 0.011) if self.floor_heating else (0.0004, 0.0015)
        capacity = [0.002, 0.005, 0.025 * self.heaviness, 0.02 * self.heaviness, emitter[0]]
        loss = np.array([0.0006, 0, 0, 1 / (1 / 0.0004 - self.leakiness / 0.003), 0])
        loss *= self.leakiness
        room = np.diag(loss)
        for node, link in enumerate([0.008, 0.006, 0.003, emitter[1]], 1):
            room[np.ix_([0, node], [0, node])] += link * np.array([[1, -1], [-1, 1]])
        conductance = np.kron(np.eye(self.rooms), room * self.area_m2)
        for air in range(0, 5 * self.rooms - 5, 5):
            pair = np.ix_([air, air + 5], [air, air + 5])
            conductance[pair] += self.wall_kw_per_k * np.array([[1, -1], [-1, 1]])
        capacity, loss = (np.tile(row, self.rooms) * self.area_m2 for row in (capacity, loss))
        return capacity, conductance, loss

    def rise_k(self, hours):
        """Return how much one more kW has warmed the first room after some hours."""
        capacity, conductance, _ = self.matrices()
        left = expm(-conductance / capacity[:, None] * hours)
        return ((np.eye(len(capacity)) - left) @ np.linalg.inv(conductance))[0, 4]


def wander(random, size, hours, shape):
    kept = np.exp(-TICK_H / hours)
    return size * lfilter([np.sqrt(1 - kept**2)], [1, -kept], random.normal(size=shape), axis=0)


def live_in(
    house,
    days=21,
    *,
    seed=0,
    thermostat="pi",
    preheat_k=2.0,
    resolution_k=0.1,
    upsets=False,
    setpoint_c=20.5,
):
    """Return what a log would hold. Upsets are a wood stove and open windows, never reported."""
    random = np.random.default_rng(seed)
    ticks, rooms = days * 96 * TICKS_PER_STEP, house.rooms
    hour = (np.arange(ticks) + 0.5) * TICK_H % 24
    outdoor = 2 + wander(random, 4, 60, ticks) - 2.5 * np.cos((hour - 3) * np.pi / 12)
    clear = random.uniform(0.1, 1, days).repeat(ticks // days)
    irradiance = 600 * clear * (np.cos((hour - 12) * np.pi / 12) - 0.35).clip(0)
    people = (1 + 0.5 * np.cos((hour - 19) * np.pi / 12))[:, None]
    people = 0.0035 * house.area_m2 * (people + wander(random, 0.4, 2, (ticks, rooms))).clip(0)
    raised = random.random((days * 8, rooms)) < 0.3
    setpoint = setpoint_c + preheat_k * raised.repeat(ticks // days // 8, axis=0)
    if upsets:
        lit, aired = (random.random((2, days)) < 0.3).repeat(ticks // days, axis=1)
        upset = 0.5 * lit * (abs(hour - 19.5) < 1.5) - 1.2 * aired * (abs(hour - 8) < 0.25)
        people += house.heater_kw * upset[:, None]

    capacity, conductance, loss = house.matrices()
    carried = expm(-conductance / capacity[:, None] * TICK_H)
    gained = (np.eye(len(capacity)) - carried) @ np.linalg.inv(conductance)
    sunlit = np.tile([0.2, 0.3, 0.5, 0, 0], rooms) * house.window_m2 / 1000
    free = np.outer(outdoor, loss) + np.outer(irradiance, sunlit)
    free[:, ::5] += people
    drives, heating = free @ gained.T, gained[:, 4::5] * house.heater_kw

    state, share, integral = np.full(5 * rooms, 20.5), np.zeros(rooms), np.full(rooms, 0.35)
    indoor, heat = np.empty((2, ticks, rooms))
    for tick in range(ticks):
        short = setpoint[tick] - state[::5]
        if thermostat == "pi":
            wanted = integral + 0.5 * short
            share = np.minimum(np.maximum(wanted, 0), 1)
            integral += (share == wanted) * short * TICK_H * 0.25
        else:
            share = np.where(abs(short) > 0.3, short > 0, share)
        state = carried @ state + drives[tick] + heating @ share
        indoor[tick], heat[tick] = state[::5], share * house.heater_kw

    def means(values):
        return values.reshape(-1, TICKS_PER_STEP, *values.shape[1:]).mean(axis=1)

    read = indoor[TICKS_PER_STEP - 1 :: TICKS_PER_STEP]
    read = np.round((read + random.normal(0, 0.02, read.shape)) / resolution_k) * resolution_k
    names = [f"room{number}" for number in range(1, rooms + 1)]
    return Observations(
        START,
        900,
        dict(zip(names, read.T.copy(), strict=True)),
        dict(zip(names, means(heat).T.copy(), strict=True)),
        means(outdoor),
        means(hour),
        means(irradiance),
    )
