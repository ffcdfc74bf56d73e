"""The one tank. Every kind that stores heat in water is a preset of it.

`description` says what a tank is. `balance`, `formulation`, `trajectory` and `legionella` are the
controller's side of it, and `water` and `plant` the simulator's. Neither side imports the other.
"""
