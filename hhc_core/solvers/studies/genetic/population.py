"""One run of the genetic algorithm, a generation at a time (the paper's figure 1)."""

from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator

from hhc_core.solvers.studies.genetic.decoding import Genes, Reals
from hhc_core.solvers.studies.genetic.encoding import Encoding
from hhc_core.solvers.studies.genetic.operators import cross, mutate, select

CROSSOVER_RATE, MUTATION_RATE = 0.5, 0.1
# The paper has as many chromosomes as jobs. A tiny day would then have no mutants, and a huge one few generations.
SMALLEST_POPULATION, LARGEST_POPULATION = 30, 200


@dataclass(frozen=True, order=True)
class Individual:
    """The lower is the better: one that breaks no rule beats all that do."""

    penalty: float
    score: float
    genes: Genes = field(compare=False)


class Population:
    def __init__(self, rng: Generator, encoding: Encoding, severity: float, start: Genes | None = None) -> None:
        """Equation 29 leaves P to the data: a minute of penalty costs `severity` times a job of a random plan."""
        self._rng, self._encoding = rng, encoding
        self._size = min(max(SMALLEST_POPULATION, encoding.jobs), LARGEST_POPULATION)
        chromosomes = rng.integers(encoding.shifts, size=(self._size, encoding.genes), dtype=np.int32)
        if start is not None:
            chromosomes[0] = start
        self._chromosomes = encoding.repair(rng, chromosomes)
        scores, penalties = encoding.evaluate(self._chromosomes)
        self._coefficient = severity * (float(scores.mean()) / encoding.jobs or 1)
        self._values = scores + self._coefficient * penalties
        self.best = _best(self._chromosomes, scores, penalties)
        self.idle_generations = 0

    def breed(self) -> None:
        rng, couples, mutants = self._rng, round(CROSSOVER_RATE * self._size / 2), round(MUTATION_RATE * self._size)
        parents = self._chromosomes[rng.integers(self._size, size=2 * couples + mutants)]
        crossed = cross(rng, parents[:couples], parents[couples : 2 * couples])
        # Children of a crossover need no repair: each gene comes from a parent, in its own place.
        mutated = self._encoding.repair(rng, mutate(rng, parents[2 * couples :], self._encoding.shifts))
        children = np.concatenate([crossed, mutated])
        scores, penalties = self._encoding.evaluate(children)
        self.best = min(self.best, _best(children, scores, penalties))

        values = np.concatenate([scores + self._coefficient * penalties, self._values])
        survivors = select(rng, values, self._size)
        has_improved = values[survivors[0]] < self._values.min() - 1e-9
        self.idle_generations = 0 if has_improved else self.idle_generations + 1
        self._chromosomes, self._values = np.concatenate([children, self._chromosomes])[survivors], values[survivors]


def _best(chromosomes: Genes, scores: Reals, penalties: Reals) -> Individual:
    row = np.lexsort((scores, penalties))[0]
    return Individual(float(penalties[row]), float(scores[row]), chromosomes[row])
