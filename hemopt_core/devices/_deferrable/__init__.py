"""What cars and appliances share: a *deferrable load* is energy that is due by a deadline."""
