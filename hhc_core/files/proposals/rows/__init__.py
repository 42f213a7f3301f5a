"""What becomes of each row: planned, skipped, paused, or limited by what a note says."""
