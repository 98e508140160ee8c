"""What the Python package adds to the library's time and memory."""
import ctypes
import shutil
import sys
import time
from pathlib import Path

import igraph
import numpy
import scipy.sparse

from common import SCRATCH, TSCD, heading, measured, row

shutil.copytree("src/python/tscd", SCRATCH / "tscd")
shutil.copy(Path(TSCD).with_name("libtscd.so"), SCRATCH / "tscd")
sys.path.insert(0, str(SCRATCH))
import tscd  # noqa: E402

EDGES = 2_000_000
DICE = numpy.random.default_rng(1)


def seconds(work, repeats=5):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def compare(job, ours, peer, theirs):
    row(job, ours, peer, theirs, ours / theirs)


def in_c(vertices, sources, targets):
    handle = ctypes.c_void_p()
    tscd._abi.lib.tscd_graph_from_edges(None, vertices, len(sources), sources.ctypes.data, targets.ctypes.data,
                                        None, None, ctypes.byref(handle))
    tscd._abi.lib.tscd_graph_free(handle)


def planted(vertices, edges):
    """Eight communities, with three edges in ten between them."""
    sources = DICE.integers(0, vertices, edges)
    inside = DICE.integers(0, vertices // 8, edges) * 8 + sources % 8
    return numpy.stack([sources, numpy.where(DICE.random(edges) < 0.3, DICE.integers(0, vertices, edges), inside)], 1)


def bytes_an_edge(vertices):
    program = (f"import sys; sys.path.insert(0, {str(SCRATCH)!r}); import numpy, tscd;"
               f"edges = numpy.random.default_rng(1).integers(0, {vertices}, ({EDGES}, 2));")
    return (measured(sys.executable, "-c", program + "tscd.Graph(edges)")[1] - measured(sys.executable, "-c", program)[1]) / EDGES


heading("Job", "Seconds", "Beside", "Seconds", "Ratio")
for vertices, first in ((200_000, 0), (200_000, 1), (1_000_000, 0)):
    edges = planted(vertices, EDGES)
    columns = [edges[:, c].astype("int32") for c in (0, 1)]
    edges += first
    compare(f"`Graph` of 2 million edges among {vertices} numbers from {first}", seconds(lambda: tscd.Graph(edges)),
            "`tscd_graph_from_edges`", seconds(lambda: in_c(vertices, *columns)))

network = tscd.Network(tscd.Graph.grid((1000, 1000), 20), DICE.integers(0, 100, (1000, 1000, 2)))
solving = seconds(network.solve, 1)
compare("`Network.parts` of a million pixels", seconds(lambda: network.parts), "the first solve", solving)

edges = planted(100_000, 1_000_000)
theirs = igraph.Graph(edges.tolist()).simplify()
matrix = scipy.sparse.csr_matrix(theirs.get_adjacency_sparse())
leiden = seconds(lambda: theirs.community_leiden("modularity"), 2)
for name, graph in (("an igraph graph", theirs), ("a SciPy matrix", matrix)):
    compare(f"`detect` on {name} of a million edges", seconds(lambda: tscd.detect(graph, threads=1), 2), "igraph's Leiden", leiden)
print(f"\nThe `Graph` takes {bytes_an_edge(200_000):.0f} bytes an edge at its peak, and {bytes_an_edge(1_000_000):.0f} among a million numbers.")
