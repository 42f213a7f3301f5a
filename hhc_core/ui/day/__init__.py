"""The pieces of the Run the day page."""
