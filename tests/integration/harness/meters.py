"""Main meters with habits. Each stands between a home's true power and the entity that shows it."""

from homeassistant.util import dt as dt_util

from .home import GRID


class MainMeter:
    """Shows `habit(true kW)` in watts. `log` has the time and the state of each report."""

    def __init__(self, home, habit=lambda kw: kw, entity_id=GRID):
        self.home, self.habit, self.entity_id, self.log = home, habit, entity_id, []

    def fit(self, house):
        """Take the place of a `House`'s own main meter."""
        show = house._show
        house._show = lambda entity_id, value, unit: (
            self.measure(value / 1000) if entity_id == GRID else show(entity_id, value, unit)
        )
        return self

    def measure(self, kw):
        """Take the power that has flowed since the last call."""
        self.show(round(1000 * self.habit(kw)), "W")

    def show(self, value, unit, **attributes):
        self.log.append((dt_util.utcnow(), value))
        self.home.sensor(self.entity_id, value, unit, **attributes)


def reversed_sign(kw):
    """As SolaX's and Sungrow's meters have it: export is positive."""
    return -kw


def stuck(kw):
    """The last value of a meter that is polled but has lost its clamp."""
    return 0.5


class DailyCounter(MainMeter):
    """Today's import in tenths of a kWh, as GivTCP has it. It may show yesterday's total again."""

    def __init__(self, home, kwh=0.0, entity_id=GRID):
        super().__init__(home, entity_id=entity_id)
        self.kwh, self.yesterday_kwh, self._at = kwh, None, dt_util.now()
        self.shift(0)

    def measure(self, kw):
        before, self._at = self._at, dt_util.now()
        if before.date() != self._at.date():
            self.yesterday_kwh, self.kwh = self.kwh, 0.0
        self.shift(max(0, kw) * (self._at.timestamp() - before.timestamp()) / 3600)

    def shift(self, kwh):
        self.kwh += kwh
        self.flash(self.kwh)

    def flash(self, kwh):
        """Show a false total, until the next measurement."""
        self.show(round(kwh, 1), "kWh", state_class="total_increasing")
