"""Frozen data: the caseload, its settings and plans. No input or output."""
