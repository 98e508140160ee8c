"""Cuts graphs: communities, partitions under constraints, flows and multiway cuts.

A graph is a NetworkX or igraph graph, a SciPy sparse matrix, a list of edges, a path or a Graph.

>>> detect([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "f"), ("f", "d")], 2).sizes
[3, 3]
"""
from ._abi import lib as _lib
from ._call import Error, FileError, Infeasible, InputError, Note, NotFound, OutOfMemory, Stopped
from ._cuts import Network, kcut, maxflow, multiway
from ._graph import Graph
from ._measures import Agreement, compare, score
from ._result import Level, Result
from ._searches import contract, detect, partition

__version__: str = _lib.tscd_version().decode()
__all__ = ["Agreement", "Error", "FileError", "Graph", "Infeasible", "InputError", "Level", "Network", "NotFound",
           "Note", "OutOfMemory", "Result", "Stopped", "compare", "contract", "detect", "kcut", "maxflow", "multiway",
           "partition", "score"]
