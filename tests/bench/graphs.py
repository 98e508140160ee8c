"""Graphs of many shapes, each of about n vertices, as arrays of edges; and their METIS files."""
import random
from pathlib import Path

import igraph
import numpy
import scipy.sparse
from numpy.typing import NDArray
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

Edges = NDArray[numpy.int64]


def path(n: int) -> Edges:
    return numpy.c_[numpy.arange(n - 1), numpy.arange(1, n)]


def star(n: int) -> Edges:
    return numpy.c_[numpy.zeros(n - 1, int), numpy.arange(1, n)]


def grid(n: int, dimensions: int = 2) -> Edges:
    return numpy.array(igraph.Graph.Lattice([round(n ** (1 / dimensions))] * dimensions, circular=False).get_edgelist())


def planar(n: int) -> Edges:
    """The triangulation of random points."""
    corners = Delaunay(numpy.random.default_rng(1).random((n, 2))).simplices
    return numpy.unique(numpy.sort(numpy.vstack([corners[:, [0, 1]], corners[:, [1, 2]], corners[:, [0, 2]]]), 1), axis=0)


def road_like(n: int) -> Edges:
    """The shortest tree through those points, and some more of their triangulation."""
    dice = numpy.random.default_rng(1)
    points = dice.random((n, 2))
    edges = planar(n)
    lengths = numpy.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1)
    tree = minimum_spanning_tree(scipy.sparse.coo_matrix((lengths, edges.T), (n, n))).tocoo()
    return numpy.vstack([numpy.c_[tree.row, tree.col], edges[dice.random(len(edges)) < 0.15]])


def scale_free(n: int) -> Edges:
    random.seed(1)
    return numpy.array(igraph.Graph.Barabasi(n, 5).get_edgelist())


def bipartite(n: int) -> Edges:
    """Nine tenths of the vertices, each joined to up to 5 of the rest, chosen by 1 / rank."""
    chance = 1 / numpy.arange(1, n // 10 + 1)
    hubs = numpy.random.default_rng(1).choice(n // 10, 5 * (n - n // 10), p=chance / chance.sum())
    return numpy.c_[hubs, numpy.repeat(numpy.arange(n // 10, n), 5)]


def dense(n: int) -> Edges:
    """All pairs, among as many vertices as make 12.5 n edges."""
    return numpy.array(numpy.triu_indices(round(5 * n**0.5), 1)).T


def components(n: int) -> Edges:
    """Paths of 7 vertices on average."""
    return path(n)[numpy.random.default_rng(1).random(n - 1) > 1 / 7]


def write_metis(edges: Edges, file: Path, weighted: bool = False) -> int:
    """Returns the number of vertices."""
    n, edges = int(edges.max()) + 1, numpy.unique(numpy.sort(edges, 1), axis=0)
    half = scipy.sparse.coo_matrix((numpy.random.default_rng(1).integers(1, 100, len(edges)), edges.T), (n, n))
    both = (half + half.T).tocsr()
    words = [f"{u + 1} {weight}" if weighted else str(u + 1) for u, weight in zip(both.indices.tolist(), both.data.tolist())]
    starts = both.indptr.tolist()
    file.write_text(f"{n} {len(edges)}{' 1' * weighted}\n" + "".join(" ".join(words[starts[v]:starts[v + 1]]) + "\n" for v in range(n)))
    return n
