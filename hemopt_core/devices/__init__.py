"""One plugin for each kind of device."""
