"""One module or package for each kind of device. It calls its `Device` class `DEVICE`."""
