"""The rolling controller: the same code in Home Assistant and in simulation."""
