"""From rows of values to a consistent caseload."""
