"""What is read off a run of weeks: the weeks ahead, the cost of leave, and timesheets."""
