"""The moves. Each starts from one job, and proposes changes on its day alone or on all the days of its series."""
