"""Storage, repair issues, errors and sentences, for every other layer."""
