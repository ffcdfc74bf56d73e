"""Real Home Assistant, with hemopt running a simulated home."""
