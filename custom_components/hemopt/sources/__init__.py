"""Readers of what Home Assistant knows: prices, solar forecasts, weather and meters."""
