"""The peers of tscd detect that the benchmark reruns. Each returns a label for every vertex."""
import random
from typing import Optional

import igraph
import numpy
import scipy.sparse
import scipy.sparse.linalg
from numpy.typing import NDArray
from sklearn.cluster import KMeans

Labels = NDArray[numpy.int64]


def adjacency_of(ends: Labels) -> scipy.sparse.csr_matrix:
    half = scipy.sparse.coo_matrix((numpy.ones(len(ends)), ends.T), (ends.max() + 1,) * 2)
    return (half + half.T).tocsr()


def leiden(ends: Labels, weights: Optional[list[float]], iterations: int, seed: int) -> igraph.VertexClustering:
    """With -1 iterations, until it is stable."""
    random.seed(seed)
    return igraph.Graph(ends.tolist()).community_leiden("modularity", weights, n_iterations=iterations)


def leiden_merged(ends: Labels, k: int, seed: int) -> Labels:
    """Leiden, at a resolution raised until it has k clusters; then always the merge that costs least modularity."""
    random.seed(seed)
    graph, resolution = igraph.Graph(ends.tolist()), 1.0
    while len(found := graph.community_leiden("modularity", None, resolution, n_iterations=-1)) < k:
        resolution *= 1.2
    label = numpy.array(found.membership)
    between = adjacency_of(label[ends]).toarray() / (2 * len(ends))
    while len(between) > k:
        gain = between - numpy.outer(between.sum(0), between.sum(0))
        numpy.fill_diagonal(gain, -numpy.inf)
        kept, gone = sorted(divmod(int(gain.argmax()), len(between)))
        between[kept] += between[gone]
        between[:, kept] += between[:, gone]
        between = numpy.delete(numpy.delete(between, gone, 0), gone, 1)
        label = numpy.where(label == gone, kept, label - (label > gone))
    return label


def spectral_regularised(ends: Labels, k: int, seed: int) -> Labels:
    """Qin and Rohe: degrees raised by a tenth of their mean, 2k vectors weighted by squared eigenvalues, unit rows."""
    adjacency = adjacency_of(ends)
    degree = numpy.asarray(adjacency.sum(axis=1)).ravel()
    scale = scipy.sparse.diags((degree + degree.mean() / 10) ** -0.5)
    values, vectors = scipy.sparse.linalg.eigsh(scale @ adjacency @ scale, 2 * k, which="LA", v0=numpy.ones(len(degree)))
    rows = vectors * values**2
    return KMeans(k, n_init=10, random_state=seed).fit_predict(rows / numpy.linalg.norm(rows, axis=1, keepdims=True))


def poisson_learning(ends: Labels, known: Labels) -> Labels:
    """Calder, Cook, Thorpe and Slepcev's iteration. `known` is -1 for a vertex that is not."""
    adjacency = adjacency_of(ends)
    degree = numpy.asarray(adjacency.sum(axis=1))
    source = (known[:, None] == numpy.arange(known.max() + 1)).astype(float)
    source[known >= 0] -= source[known >= 0].mean(axis=0)
    potential = numpy.zeros_like(source)
    for _ in range(1000):
        potential = (source + adjacency @ potential) / degree
    return potential.argmax(axis=1)
