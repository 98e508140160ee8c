"""Cuts graphs: communities, partitions under constraints, flows and multiway cuts.

A graph is a NetworkX or igraph graph, a data frame or list of edges, a matrix, a path
or a `Graph`.

>>> left = [("a", "b"), ("b", "c"), ("c", "a")]
>>> right = [("d", "e"), ("e", "f"), ("f", "d")]
>>> detect(left + [("c", "d")] + right).sizes
[3, 3]
"""
from ._abi import lib as _lib
from ._cuts import kcut, maxflow, multiway
from ._errors import (
    Error,
    FileError,
    Infeasible,
    InputError,
    Note,
    NotFound,
    OutOfMemory,
    Stopped,
)
from ._graph import Graph
from ._measures import Agreement, compare, score
from ._network import Network
from ._result import Level, Result
from ._searches import contract, detect, partition

__version__: str = _lib.tscd_version().decode()
__all__ = [
    "Agreement",
    "Error",
    "FileError",
    "Graph",
    "Infeasible",
    "InputError",
    "Level",
    "Network",
    "NotFound",
    "Note",
    "OutOfMemory",
    "Result",
    "Stopped",
    "compare",
    "contract",
    "detect",
    "kcut",
    "maxflow",
    "multiway",
    "partition",
    "score",
]
