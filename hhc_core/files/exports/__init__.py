"""Everything that is written: results, caseloads, templates and the reference."""
