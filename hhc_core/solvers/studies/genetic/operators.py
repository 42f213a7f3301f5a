"""The paper's repair, crossover, mutation and selection. Each works on a whole array of chromosomes, one per row."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from hhc_core.solvers.studies.genetic.decoding import Genes, Reals

UNIFORM_MUTATION_RATE = 0.4
ELITISM_RATE = 0.08  # the paper's text says 0.8, but the levels that it tried are 0.05, 0.08 and 0.1


class Repair:
    """Gives each gene whose carer is not qualified a random one who is."""

    def __init__(self, qualified: list[list[int]], shifts: int) -> None:
        self._genes = np.arange(len(qualified))
        self._counts = np.array([len(choices) for choices in qualified], np.intp)
        self._is_qualified = np.zeros((len(qualified), shifts), dtype=np.bool_)
        self._choices = np.zeros((len(qualified), self._counts.max(initial=0)), dtype=np.int32)
        for gene, choices in enumerate(qualified):
            self._is_qualified[gene, choices] = True
            self._choices[gene, : len(choices)] = choices

    def __call__(self, rng: Generator, chromosomes: Genes) -> Genes:
        rows, genes = np.nonzero(~self._is_qualified[self._genes, chromosomes])
        chromosomes[rows, genes] = self._choices[genes, _below(rng, self._counts[genes], len(genes))]
        return chromosomes


def cross(rng: Generator, mothers: Genes, fathers: Genes) -> Genes:
    """Two children for each couple: half of the couples are cut at one point, the others at two."""
    count, length = mothers.shape
    cuts = 1 + _below(rng, length - 1, (2, count, 1))
    cuts[1, rng.random(count) < 0.5] = length
    genes = np.arange(length)
    exchanged = (genes >= cuts[0]) != (genes >= cuts[1])
    return np.concatenate([np.where(exchanged, fathers, mothers), np.where(exchanged, mothers, fathers)])


def mutate(rng: Generator, parents: Genes, shifts: int) -> Genes:
    """A child for each parent, by swap, inversion or uniform mutation with equal chances."""
    count, length = parents.shape
    kind, genes = _below(rng, 3, (count, 1)), np.arange(length)
    low, high = np.sort(_below(rng, length, (2, count, 1)), axis=0)
    # A swap mirrors the two ends of a stretch, and an inversion all of it.
    mirrored = np.where(kind == 0, (genes == low) | (genes == high), (kind == 1) & (low <= genes) & (genes <= high))
    children: Genes = parents[np.arange(count)[:, None], np.where(mirrored, low + high - genes, genes)]
    redrawn = (kind == 2) & (rng.random(parents.shape) < UNIFORM_MUTATION_RATE)
    children[redrawn] = _below(rng, shifts, int(redrawn.sum()))
    return children


def select(rng: Generator, values: Reals, count: int) -> NDArray[np.intp]:
    """The rows of the next generation: the elite, then a roulette wheel that favours low values."""
    elite = np.argsort(values, kind="stable")[: max(1, round(ELITISM_RATE * count))]
    wheel = np.cumsum(1 / (1 + values - values[elite[0]]))
    return np.concatenate([elite, np.searchsorted(wheel, rng.random(count - len(elite)) * wheel[-1])])


def _below(rng: Generator, limit: int | NDArray[np.intp], shape: int | tuple[int, ...]) -> NDArray[np.intp]:
    """Random whole numbers. On arrays this small `Generator.integers` takes several times as long."""
    return (rng.random(shape) * limit).astype(np.intp)
