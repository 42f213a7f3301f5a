"""What-ifs, comparison, re-planning, the delay test and the saved workspace."""
