"""What cars and appliances share: an *errand* is an amount of energy that is due by a deadline."""
