"""One thing varied step by step, to draw what it costs."""

from hhc_core.scenarios.sweeps.curve import solve_curve, submit_sweep
from hhc_core.scenarios.sweeps.kinds import SWEEPS, Point, Sweep, step_text

__all__ = ["SWEEPS", "Point", "Sweep", "solve_curve", "step_text", "submit_sweep"]
