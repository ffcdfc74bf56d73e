"""The stages between a saved file and a table: text, sheet, times, numbers, readings, grid."""
