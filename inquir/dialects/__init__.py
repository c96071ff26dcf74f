"""The `circuit`, `remote` and `inquir` dialects."""
