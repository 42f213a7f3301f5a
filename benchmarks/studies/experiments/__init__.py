"""One module per study. Each has `run(bench)`, which yields its tables."""
