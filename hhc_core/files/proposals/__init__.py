"""Proposes how to read the sheets: each proposer offers answers with a score, and the resolver writes the recipe."""
