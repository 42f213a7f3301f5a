"""Why a visit is left out, what would let it in, and what else she should know of a caseload or a plan."""

from hhc_core.explain.cautions import cautions
from hhc_core.explain.clashes import contradictions
from hhc_core.explain.left_out import why_declined, why_left_out
from hhc_core.explain.stand_ins import why_stand_ins
from hhc_core.explain.threshold import remarks

__all__ = ["cautions", "contradictions", "remarks", "why_declined", "why_left_out", "why_stand_ins"]
