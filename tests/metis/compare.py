"""libtscd-metis beside METIS itself, on seeded random input. Usage: compare.py LIBRARY"""
import sys
from typing import Any

import numpy
from calls import Ints, Metis
from scipy.spatial import Delaunay

OURS, THEIRS = Metis(sys.argv[1]), Metis("libmetis.so.5")


def as_sets(graph: tuple[Ints, Ints]) -> list[list[int]]:
    return [sorted(row) for row in numpy.split(graph[1], graph[0][1:-1])]


def is_within(part: Ints, weights: Any, shares: Any, limits: Any) -> bool:
    loads = numpy.zeros(shares.shape)
    numpy.add.at(loads, part, weights)
    targets = weights.sum(0) * shares
    return bool(((loads <= targets * limits * (1 + 1e-6)) & (loads >= targets // limits)).all())


def compare(seed: int) -> bool:
    """Returns whether METIS met the tolerance, above and below."""
    dice = numpy.random.default_rng(seed)
    simplices = Delaunay(dice.random((400, 2 + seed % 2))).simplices
    elements = [row[: dice.choice([2, 3, 4, 4, 4])] for row in simplices]
    offsets = numpy.cumsum([0, *map(len, elements)])
    for shared in (None, 1, 3, 2):
        mesh = (offsets, numpy.concatenate(elements), shared)
        graph = THEIRS.graph_of(*mesh)
        assert as_sets(OURS.graph_of(*mesh)) == as_sets(graph), (seed, shared)
    k, width = dice.integers(2, 12), 1 + seed % 3
    weights = dice.integers(0, 10, (len(elements), width))
    shares = dice.uniform(1, 1.5, (k, width))
    wishes = (weights, shares / shares.sum(0), dice.uniform(1.01, 1.1, width))
    ours, theirs = (
        is_within(library.divide(graph, k, {}, *wishes)[1], *wishes)
        for library in (OURS, THEIRS)
    )
    assert ours or not theirs, seed
    return theirs


assert sum(map(compare, range(24))) > 6
