"""From a home and its data to the cheapest plan."""
