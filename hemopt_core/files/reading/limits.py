"""How much a data file may hold. Ten years of quarter hours are 350,000 rows."""

MAX_MEGABYTES = 200
MAX_LINES = 3_000_000
MAX_COLUMNS = 1000
MAX_YEARS = 50
MAX_STEPS = 6_000_000
MAX_VALUES = 40_000_000
"""Rows times columns, in the file and again on the grid."""
MAX_MAGNITUDE = 1e15
