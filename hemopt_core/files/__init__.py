"""Home files, data files and reports."""
