"""Requests to METIS's graph calls, in families that each press on one weak spot; and what an answer to one is worth."""
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Iterator, NamedTuple, Optional

import numpy
import scipy.sparse
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import cKDTree

import graphs
from calls import CONTIG, OBJTYPE, Ints, Metis

Graph = scipy.sparse.csr_matrix


@dataclass
class Case:
    family: str
    name: str
    graph: Graph
    k: int
    options: dict[int, int] = field(default_factory=dict)
    weights: Optional[Ints] = None
    recursive: bool = False


class Outcome(NamedTuple):
    seconds: float
    value: int
    over: float  # the heaviest part over the most that it may weigh
    under: float  # the least that a part may weigh over the lightest
    pieces: int


def run(library: Metis, case: Case) -> Outcome:
    """The time is the processor's, and the least of a few runs."""
    lists = (case.graph.indptr, case.graph.indices)
    call = "METIS_PartGraphRecursive" if case.recursive else "METIS_PartGraphKway"
    times: list[float] = []
    while len(times) < 9 and sum(times) < 0.03:
        value, part = library.divide(lists, case.k, case.options, case.weights, call=call)
        times.append(library.seconds)
    weights = numpy.ones((len(part), 1)) if case.weights is None else case.weights
    loads = numpy.zeros((case.k, weights.shape[1]))
    numpy.add.at(loads, part, weights)
    bisecting = 1.001 if weights.shape[1] == 1 else 1.01
    share, tolerance = weights.sum(0) / case.k, bisecting if case.recursive else 1.03
    most = numpy.maximum(numpy.maximum(share * tolerance, numpy.ceil(share)), weights.max(0))
    least = numpy.floor(share / tolerance)
    arcs = case.graph.tocoo()
    inner = part[arcs.row] == part[arcs.col]
    pieces = connected_components(Graph((arcs.data[inner], (arcs.row[inner], arcs.col[inner])), arcs.shape))[0]
    return Outcome(min(times), value, (loads / most).max(), (least / numpy.maximum(1, loads)).max(), pieces)


def of_edges(edges: graphs.Edges, lone: int = 0) -> Graph:
    n = int(edges.max()) + 1 + lone
    half = scipy.sparse.coo_matrix((numpy.ones(len(edges)), edges.T), (n, n))
    return (half + half.T).tocsr()


def of_file(path: Path) -> Graph:
    lines = [line for line in path.read_text().split("\n") if not line.startswith("%")]
    rows = lines[1:1 + int(lines[0].split()[0])]
    return of_edges(numpy.array([(v, int(u) - 1) for v, row in enumerate(rows) for u in row.split()]))


def weightings(graph: Graph) -> dict[str, Ints]:
    n, dice = graph.shape[0], numpy.random.default_rng(1)
    hops = dijkstra(graph, indices=dice.choice(n, 12), unweighted=True)
    region, rank = hops.argmin(0), hops[0].argsort().argsort()
    ones, disc = numpy.ones(n, int), (rank < n // 10).astype(int)
    columns = {
        "random": [dice.integers(1, 100, n)],
        "heavy-tailed": [numpy.minimum(dice.pareto(1.2, n) + 1, n).astype(int)],
        "one huge": [numpy.where(numpy.arange(n) == n // 2, n // 10, 1)],
        "by region": [8 ** (region % 3)],
        "coarse": [1000 * dice.integers(1, 3, n)],
        "only in a disc": [disc],
        "second in a disc": [ones, disc],
        "three by region": list(dice.integers(1, 21, (3, 12))[:, region]),
        "three phases": [(region % 3 == c).astype(int) for c in range(3)],
        "eight random": list(dice.integers(1, 21, (8, n))),
    }
    return {name: numpy.stack(them, 1).astype(numpy.int32) for name, them in columns.items()}


def cases(data: Path) -> Iterator[Case]:
    public = {name: of_file(data / "partition" / f"{name}.graph")
              for name in ("3elt", "4elt", "cti", "t60k", "uk", "add20", "power", "PGPgiantcompo", "as-22july06", "astro-ph")}
    meshes = {name: public[name] for name in ("3elt", "4elt", "cti", "t60k", "uk")}
    meshes |= {"grid": of_edges(graphs.grid(10000)), "cubes": of_edges(graphs.grid(27000, 3))}
    networks = {name: graph for name, graph in public.items() if name not in meshes}
    networks |= {"scale-free": of_edges(graphs.scale_free(10000)), "bipartite": of_edges(graphs.bipartite(10000))}
    odd = {name: of_edges(getattr(graphs, name)(5000)) for name in ("path", "star", "dense", "components", "road_like")}
    odd["grid and strays"] = of_edges(graphs.grid(4900), 600)
    dice = numpy.random.default_rng(1)
    odd["half of all pairs"] = of_edges(graphs.dense(20000)[dice.random(249571) < 0.5])
    odd["nearest 100"] = of_edges(cKDTree(dice.random((2000, 2))).query_pairs(0.13, output_type="ndarray"))
    odd["random tree"] = of_edges(numpy.c_[numpy.arange(1, 5000), dice.integers(0, numpy.arange(1, 5000))])
    odd["cliques"] = of_edges(numpy.vstack([graphs.dense(16) + 20 * i for i in range(150)]))
    odd["no edges"] = of_edges(graphs.path(2), 5000)
    small = {f"grid of {n}": of_edges(graphs.grid(n)) for n in (9, 16, 64, 400)}
    small |= {f"{shape} of {n}": of_edges(getattr(graphs, shape)(n)) for shape in ("planar", "scale_free") for n in (12, 100, 1000)}
    for family, group in (("meshes", meshes), ("networks", networks), ("odd shapes", odd)):
        for (name, graph), k in product(group.items(), (2, 16, 128)):
            yield Case(family, name, graph, k)
    for (name, graph), k in product(small.items(), (2, 4, 8, 32)):
        if 2 * k <= graph.shape[0]:
            yield Case("small graphs", name, graph, k)
            yield Case("small graphs, recursive", name, graph, k, recursive=True)
    for (name, graph), k in product(odd.items(), (2, 16)):
        yield Case("odd shapes, recursive", name, graph, k, recursive=True)
        if name not in ("star", "dense", "half of all pairs"):  # METIS takes too long
            yield Case("volume", name, graph, k, {OBJTYPE: 1})
        if connected_components(graph)[0] == 1:
            yield Case("CONTIG", name, graph, k, {CONTIG: 1})
    mixed = {"3elt": meshes["3elt"], "grid": meshes["grid"], "power": networks["power"], "PGP": networks["PGPgiantcompo"],
             "add20": networks["add20"], "road_like": odd["road_like"], "planar of 100": small["planar of 100"]}
    for name, graph in mixed.items():
        n = graph.shape[0]
        for k in (n // 3, n // 12):
            yield Case("large k", name, graph, k)
        for k in (2, 16, 128)[:2 if n < 1000 else 3]:
            yield Case("recursive", name, graph, k, recursive=True)
            yield Case("volume", name, graph, k, {OBJTYPE: 1})
            yield Case("CONTIG", name, graph, k, {CONTIG: 1})
    for name in ("grid", "power", "planar of 100"):
        for (kind, weights), k in product(weightings(mixed[name]).items(), (2, 16, 128)):
            family = "one weight" if weights.shape[1] == 1 else "several weights"
            if 4 * k <= len(weights):
                yield Case(family, f"{name}, {kind}", mixed[name], k, weights=weights)
                yield Case(f"{family}, recursive", f"{name}, {kind}", mixed[name], k, weights=weights, recursive=True)
                yield Case(f"CONTIG, {family}", f"{name}, {kind}", mixed[name], k, {CONTIG: 1}, weights)
