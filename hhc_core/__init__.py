"""Home-care route planning."""
