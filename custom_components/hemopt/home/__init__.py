"""The home as the owner has set it up: its site, its tariff and its devices."""
