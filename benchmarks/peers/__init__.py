"""PyVRP, VROOM and OR-Tools beside the planner, on days that have windows and identical teams only."""
