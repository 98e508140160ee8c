"""Meshes of 100,000 elements and more: libtscd-metis beside METIS, call against call, and threads."""
import os
import sys
from pathlib import Path

import numpy
from scipy.spatial import Delaunay

import graphs
from common import SCRATCH, TSCD, geometric_mean, heading, row, tscd

sys.path.append(str(Path(__file__).parents[1] / "metis"))
from calls import OBJTYPE, Metis  # noqa: E402

OURS, THEIRS = Metis(os.path.abspath(Path(TSCD).with_name("libtscd-metis.so"))), Metis("libmetis.so.5")


def simplices(points: int, dimensions: int):
    return Delaunay(numpy.random.default_rng(1).random((points, dimensions))).simplices


def cubes(side: int):
    node = numpy.arange((side + 1) ** 3).reshape([side + 1] * 3)
    return numpy.stack([node[x:x + side, y:y + side, z:z + side].ravel() for x in (0, 1) for y in (0, 1) for z in (0, 1)], 1)


def timed(library: Metis, graph, k: int, objective: int) -> tuple[float, int, bool]:
    """The processor's seconds, the objective, and whether a part is above its limit or below its floor."""
    value, part = library.divide(graph, k, {OBJTYPE: objective})
    sizes, share = numpy.bincount(part, minlength=k), len(part) / k
    return library.seconds, value, bool(sizes.max() > 1.03 * share or sizes.min() < share // 1.03)


heading("Mesh", "Cut", "Worst", "Time", "Worst", "Volume", "Worst", "Time", "Worst", "Out of balance", "METIS's")
for name, elements, shared in (("120,000 triangles", simplices(60000, 2), 2), ("500,000 triangles", simplices(250000, 2), 2),
                               ("200,000 tetrahedra", simplices(30000, 3), 3), ("their nodes", simplices(30000, 3), None),
                               ("125,000 cubes", cubes(50), 4)):
    graph = OURS.graph_of(numpy.arange(0, elements.size + 1, elements.shape[1]), elements.ravel(), shared)
    cells, outside = [], numpy.zeros(2, int)
    for objective in (0, 1):
        runs = [[min(timed(library, graph, k, objective) for _ in range(2 - objective)) for library in (OURS, THEIRS)] for k in (2, 16, 256)]
        values, times = ([ours[i] / theirs[i] for ours, theirs in runs] for i in (1, 0))
        cells += [geometric_mean(values), max(values), geometric_mean(times), max(times)]
        outside += numpy.sum([(ours[2], theirs[2]) for ours, theirs in runs], 0)
    row(name, *cells, *outside)

heading("One run", "Two threads over one", "Serial share")
for name, edges, words in (("mesh", graphs.planar(500000), ("partition", "-k", 64, "--effort", "fast")),
                           ("scale-free", graphs.scale_free(300000), ("partition", "-k", 64, "--effort", "fast")),
                           ("communities", graphs.scale_free(300000), ("detect", "--resolution", 1, "--trials", 1))):
    graphs.write_metis(edges, SCRATCH / "g.graph")
    one, two = (min(tscd(words[0], SCRATCH / "g.graph", *words[1:], "--threads", threads, "-o", SCRATCH / "parts")["seconds"]
                    for _ in range(2)) for threads in (1, 2))
    row(name, one / two, f"{min(1, 2 * two / one - 1):.0%}")
