"""A buffer store's settings, as the weather and the season select them."""

from __future__ import annotations

import numpy as np

from ...series import Floats
from .._space_load.settings import ValuesOf
from .settings import BufferSettings


class BufferConditions:
    """Each attribute has a value for each row: a minute, a step or a period."""

    def __init__(self, store: BufferSettings, values_of: ValuesOf, cooling_share: Floats) -> None:
        cooling = cooling_share > 0.5
        self.sign = np.where(cooling, -1.0, 1.0)
        """How charging moves the tank's temperature."""
        self.outdoor_c, self.ambient_c = values_of(store.outdoor_c), values_of(store.ambient_c)
        self.supply_c = np.where(
            cooling,
            np.interp(self.outdoor_c, *np.transpose(store.cooling_curve)),
            np.interp(self.outdoor_c, *np.transpose(store.heating_curve)),
        )
        useful_c = self.supply_c
        self.charges_until_c = self.draws_until_c = self.supply_c
        """Where the flow through an exchanger ends."""
        if exchanger := store.exchanger:
            useful_c = np.where(cooling, exchanger.cooling_max_c, exchanger.heating_min_c)
            spread_k = np.where(cooling, exchanger.cooling_rise_k, exchanger.heating_drop_k)
            self.charges_until_c = self.supply_c - self.sign * exchanger.margin_k
            self.draws_until_c = self.supply_c - self.sign * (spread_k - exchanger.margin_k)
        min_c, max_c = values_of(store.min_c), values_of(store.max_c)
        self.empty_c = np.minimum(np.maximum(useful_c, min_c), max_c)
        self.full_c = np.where(cooling, min_c, max_c)
        self.backup_kw = ~cooling * store.backup_kw * store.backup_efficiency
        self.limits_kw = []
        """The most that each source can make."""
        for source in store.source:
            most_kw = (cooling == (source.serves == "cooling")) * source.output_kw[-1]
            if source.most_kw:
                most_kw = most_kw.clip(
                    max=np.interp(self.outdoor_c, source.outdoor_c, source.most_kw)
                )
            if source.available_kw is not None:
                most_kw = np.minimum(most_kw, values_of(source.available_kw))
            self.limits_kw.append(most_kw)
        self.sources_kw = np.sum(self.limits_kw, axis=0)

    def served_kw(self, load_kw: Floats) -> Floats:
        """Return the load that the season serves, as a positive number."""
        return np.asarray(np.maximum(self.sign * load_kw, 0))
