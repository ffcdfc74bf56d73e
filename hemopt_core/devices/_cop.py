"""The controller's one model of a heat pump's or a chiller's COP."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..series import Floats

_FIELD_FIT, _FITTED_LIFT_K = (0.000630, -0.121, 6.81), (15.0, 60.0)
"""The COP of air-source heat pumps against their lift, and the range of that fit.

Staffell et al. (2012), "A review of domestic heat pumps", doi:10.1039/C2EE22653G.
"""


@dataclass(frozen=True)
class CopCurve:
    """COP(source, supply) = rated(source) * typical(lift) / typical(rated lift).

    | Symbol  | Is                                                                   |
    | rated   | Straight lines through the rated points, and level beyond the ends   |
    | lift    | From the source up to the supply; in cooling, from the supply up     |
    | typical | The field's fit; in cooling one less, as the compressor's work is    |
    |         | no part of the cold                                                  |

    The source is the outdoor air or the brine, also in cooling. One point is a constant COP.
    """

    cop: Sequence[float]
    source_c: Sequence[float] = (0.0,)
    supply_c: float = 35.0
    """At which the points were rated. EN 14511 has 35 °C for heating, and 7 °C for cooling."""
    cooling: bool = False

    def at(self, source_c: ArrayLike = 0.0, supply_c: ArrayLike | None = None) -> Floats:
        """Return the COP. A supply temperature that is not known counts as the rated one."""
        source = np.asarray(source_c, dtype=float)
        rated = np.asarray(np.interp(source, self.source_c, self.cop))
        if supply_c is None:
            return rated
        gain = self._typical(source, supply_c) / self._typical(source, self.supply_c)
        return np.asarray(rated * gain)

    def _typical(self, source_c: Floats, supply_c: ArrayLike) -> Floats:
        lift_k = np.subtract(supply_c, source_c) * (-1 if self.cooling else 1)
        return np.asarray(np.polyval(_FIELD_FIT, lift_k.clip(*_FITTED_LIFT_K)) - self.cooling)
