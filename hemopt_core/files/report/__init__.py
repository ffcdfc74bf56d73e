"""Results as tables, sentences and self-contained pages."""
