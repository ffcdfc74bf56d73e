"""The heat or cold that a building takes from a central plant. Heat is positive, cold negative."""
