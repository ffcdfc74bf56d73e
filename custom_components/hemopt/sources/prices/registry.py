"""The price formats. A new one is a module beside this, and a line here."""

from .amber import Amber
from .base import PriceSource
from .easyenergy import EasyEnergy
from .energi_data_service import EnergiDataService
from .energyzero import EnergyZero
from .entsoe import Entsoe
from .epex_spot import EpexSpot
from .frank_energie import FrankEnergie
from .nordpool import NordPool
from .nordpool_custom import NordPoolCustom
from .octopus import Octopus
from .plain import PlainPrices
from .pvpc import Pvpc
from .tibber import Tibber

# The first to recognise an entity reads it. Suppliers know the owner's own price, so they are
# suggested before the exchanges.
SOURCES: tuple[PriceSource, ...] = (
    Tibber(),
    Octopus(),
    Amber(),
    FrankEnergie(),
    EnergyZero(),
    EasyEnergy(),
    Pvpc(),
    EnergiDataService(),
    NordPoolCustom(),
    NordPool(),
    EpexSpot(),
    Entsoe(),
    PlainPrices(),
)
