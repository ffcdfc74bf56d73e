"""The forms of the home and of its devices, and the guide through the first set-up."""
