"""One module or package for each kind of device. It calls its `DeviceAdapter` class `DEVICE`."""
