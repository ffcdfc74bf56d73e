"""Readers of what Home Assistant knows: prices, solar forecasts and weather."""
