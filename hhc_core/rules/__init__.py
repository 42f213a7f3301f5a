"""The one statement of what is valid and how a plan scores. Shares no logic with the solvers."""
