"""The genetic algorithm of Mirabnejad, Jolai, Sazvar and Mirzabaghi (2021)."""

from hhc_core.solvers.studies.genetic.evolution import solve, warm_up

__all__ = ["solve", "warm_up"]
