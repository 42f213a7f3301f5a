"""Seeded caseloads, one module per study. Every person, address and need in them is invented."""
