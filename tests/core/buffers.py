"""A buffer store of 1 kWh per kelvin, with round numbers."""

HEAT_PUMP = {"name": "heat pump", "output_kw": 10, "cop": 4}
CHILLER = {"name": "chiller", "serves": "cooling", "output_kw": 10, "cop": 5}
TWO_MODES = {"name": "two modes", "output_kw": [3, 4, 8], "cop": [[2, 5, 5]]}
EXCHANGER = {"kw_per_k": 0.25}


def buffer(**settings):
    return {
        "kind": "buffer_store",
        "name": "tank",
        "volume_l": 1 / 0.00116,
        "loss_kw_per_k": 0,
        "power_rise_per_k": 0,
        "outdoor_c": 18,
        "heating_curve": [[0, 40]],
        "source": [HEAT_PUMP],
    } | settings
