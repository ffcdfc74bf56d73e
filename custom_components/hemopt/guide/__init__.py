"""The pages of the first set-up that add the usual devices, from what is already there."""
