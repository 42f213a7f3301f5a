"""The ways to find a plan."""
