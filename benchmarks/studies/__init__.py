"""The main experiment of each of the five studies, run again. `python -m benchmarks.studies --help` says how."""
