"""What all simulated entities share."""

from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.update_coordinator import CoordinatorEntity
from homeassistant.util import slugify

from .coordinator import DOMAIN, Simulation
from .house import House


class SimulatedEntity(CoordinatorEntity[Simulation]):
    """An entity of a simulated device. One without a name stands for the device itself."""

    _attr_attribution = "Simulated: all values are generated"
    _attr_has_entity_name = True

    def __init__(self, simulation: Simulation, device: str, name: str | None = None) -> None:
        super().__init__(simulation)
        self._attr_name = name
        self._attr_unique_id = slugify(f"{device} {name or ''}")
        # Each module is named after its platform. Home Assistant's own ids would repeat the area.
        self.entity_id = f"{type(self).__module__.rpartition('.')[2]}.{self._attr_unique_id}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, device)},
            name=device,
            manufacturer="Simulated",
            suggested_area=device if device in self.house.rooms else "Utility room",
        )

    @property
    def house(self) -> House:
        """The house as it is now."""
        return self.coordinator.data
