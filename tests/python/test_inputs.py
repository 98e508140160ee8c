"""What users of NetworkX, igraph, SciPy, NumPy and pandas pass means what they meant."""
import inspect
import math
import multiprocessing
import pickle
import random
import tempfile
import unittest
import warnings
from pathlib import Path
from typing import Any

import igraph
import networkx
import numpy
import pandas
import scipy.sparse
import scipy.spatial

import tscd
from tscd import Graph

Rows = list[tuple[int, int, float]]
CONSTRUCTORS = "from_edges.*from_matrix.*from_adjacency.*from_csr"


def random_rows(seed: int) -> Rows:
    """A connected graph on 0 to n - 1, in random order."""
    dice = random.Random(seed)
    n = dice.randint(12, 40)
    pairs = {(dice.randrange(v), v) for v in range(1, n)}
    pairs |= {(u, v) for v in range(n) for u in range(v) if dice.random() < 3 / n}
    rows = [(u, v, dice.randint(1, 20) / 4) for u, v in sorted(pairs)]
    dice.shuffle(rows)
    return [(v, u, w) if dice.random() < 0.5 else (u, v, w) for u, v, w in rows]


def every_form(rows: Rows) -> dict[str, Any]:
    sources, targets, weights = map(list, zip(*rows))
    graph = networkx.Graph()
    graph.add_weighted_edges_from(rows)
    dense = networkx.to_numpy_array(graph, sorted(graph))
    sparse = scipy.sparse.csr_matrix(dense)
    columns = {"weight": weights, "target": targets, "source": sources}
    frame = pandas.DataFrame(columns)
    return {
        "rows": rows,
        "lists": [list(row) for row in rows],
        "array": numpy.array(rows),
        "networkx": graph,
        "edges": graph.edges,
        "edge data": graph.edges(data="weight"),
        "adj": graph.adj,
        "dict of dicts": networkx.to_dict_of_dicts(graph),
        "pairs to weights": {(u, v): w for u, v, w in rows},
        "igraph": igraph.Graph(
            [row[:2] for row in rows], edge_attrs={"weight": weights}
        ),
        "igraph by name": igraph.Graph.TupleList(rows, weights=True),
        "frame": frame,
        "frame with more": frame.assign(colour="red", year=1999),
        "untitled frame": pandas.DataFrame(rows),
        "records": frame.to_dict("records"),
        "structured": frame.to_records(index=False),
        "columns": columns,
        "series": frame.set_index(["source", "target"])["weight"],
        "dense": dense,
        "nested lists": dense.tolist(),
        "numpy matrix": sparse.todense(),
        "labelled": networkx.to_pandas_adjacency(graph),
        "csr": sparse,
        "coo": scipy.sparse.coo_array(dense),
        "from_edges": Graph.from_edges(sources, targets, weights),
        "from_matrix": Graph.from_matrix(dense),
        "from_adjacency": Graph.from_adjacency(graph.adj),
        "from_csr": Graph.from_csr(sparse.indptr, sparse.indices, sparse.data),
    }


def answers(graph: Any) -> Any:
    return (
        tscd.detect(graph, resolution=1).parts,
        tscd.partition(graph, 3, terminals={1: 2}).parts,
        tscd.maxflow(graph, 0, 5).cut,
    )


def pairs_of(source: Any) -> set[frozenset[Any]]:
    graph = source if isinstance(source, Graph) else Graph(source)
    flows = tscd.maxflow(graph, *graph.names[:2], flows=True).flows or []
    return {frozenset(row[:2]) for row in flows}


class Strict(unittest.TestCase):
    def setUp(self) -> None:
        warnings.simplefilter("error", tscd.Note)


class Graphs(Strict):
    def test_one_graph_in_every_form_gives_one_answer(self) -> None:
        for seed in range(12):
            forms = every_form(random_rows(seed))
            wanted = answers(forms["csr"])
            flow = networkx.maximum_flow_value(forms["networkx"], 0, 5, "weight")
            self.assertEqual(wanted[2], flow)
            for name, form in forms.items():
                with self.subTest(seed=seed, form=name):
                    graph = form if isinstance(form, Graph) else Graph(form)
                    self.assertEqual(list(graph.names), sorted(forms["networkx"]))
                    self.assertEqual(answers(form), wanted)
                    self.assertEqual(answers(graph), wanted)
                    self.assertEqual(answers(pickle.loads(pickle.dumps(graph))), wanted)

    def test_numbers_with_gaps_are_in_order(self) -> None:
        for step in (1, 3, 10**12):
            rows = step * numpy.array([[5, -2], [0, 5], [1, 0], [1, 5], [-2, 1]])
            for form in (rows, rows.tolist(), rows.T, rows.astype(float)):
                self.assertEqual(
                    list(Graph(form).names), [-2 * step, 0, step, 5 * step]
                )
                self.assertEqual(pairs_of(form), set(map(frozenset, rows.tolist())))
        self.assertEqual(Graph.from_edges([(0, 2)], vertices=4).names, [0, 1, 2, 3])
        with self.assertRaisesRegex(tscd.Infeasible, "50"):
            tscd.contract([(70, 50), (50, 9)], 2, must_link=[(50, 70)], apart=[50, 70])

    def test_a_graph_has_the_flow_of_its_source(self) -> None:
        pipes = networkx.DiGraph()
        pipes.add_edge(0, 1, capacity=7, weight=1)
        pipes.add_edge(1, 2)
        pipes.add_edge(2, 3, capacity=5, weight=2)
        matrix = scipy.sparse.csr_matrix(
            [[0, 2, 0, 0], [9, 0, 4, 0], [0, 0, 0, 4], [0] * 4]
        )
        for source, value in ((pipes, 5), (pipes.edges, 5), (matrix, 2)):
            graph = Graph(source)
            for form in (source, graph, pickle.loads(pickle.dumps(graph)), graph):
                self.assertEqual(tscd.maxflow(form, 0, 3).cut, value)
                self.assertEqual(tscd.maxflow(form, 3, 0).cut, 0)
                self.assertEqual(tscd.kcut(form).cut, tscd.kcut(source).cut)
            self.assertEqual(
                tscd.maxflow(pickle.loads(pickle.dumps(graph)), 0, 3).cut, value
            )

    def test_a_shape_with_two_meanings_is_refused(self) -> None:
        points = numpy.random.default_rng(0).random((30, 2))
        triangles = scipy.spatial.Delaunay(points).simplices
        doubtful: list[Any] = [
            [[1, 3], [0, 2], [1, 3], [0, 2]],
            [[0, 1, 1], [1, 0, 1], [1, 1, 0]],
            numpy.array([[0, 0.5, 1], [2, 0, 1], [1, 1, 0]]),
            numpy.array([[0, 1, 2], [1, 2, 3]]),
            triangles,
            list(map(tuple, triangles.tolist())),
            ([0, 1, 3, 4], [1, 0, 2, 1, 7]),
            numpy.ones((3, 7)),
            [("a", "b", 1, 1999), ("b", "c", 1, 2004)],
        ]
        for source in doubtful:
            self.assertRaisesRegex(tscd.InputError, CONSTRUCTORS, Graph, source)
        self.assertEqual(Graph.from_adjacency(doubtful[0]).edge_count, 4)
        self.assertEqual(tscd.kcut(Graph.from_matrix(doubtful[1])).cut, 2)
        self.assertEqual(Graph.from_edges(*doubtful[3]).edge_count, 3)
        self.assertEqual(tscd.kcut(Graph.from_edges(doubtful[3])).cut, 2)

    def test_a_shape_with_one_meaning_is_read(self) -> None:
        star = {frozenset((0, v)) for v in range(1, 5)}
        neighbours = [[1, 2, 3, 4], [0], [0], [0], [0]]
        for source in (
            neighbours,
            list(map(numpy.array, neighbours)),
            dict(enumerate(neighbours)),
            numpy.array([[0, 0, 0, 0], [1, 2, 3, 4]]),
            ([0, 0, 0, 0], [1, 2, 3, 4]),
            ((0, v) for v in range(1, 5)),
        ):
            self.assertEqual(pairs_of(source), star)
        self.assertEqual(tscd.kcut([(0, 1, 5), (1, 2, 3), (2, 0, 4)]).cut, 7)
        self.assertEqual(tscd.kcut([[0, 1, 2.5], [1, 2, 3]]).cut, 2.5)

    def test_the_columns_of_a_data_frame(self) -> None:
        frame = pandas.DataFrame({"km": [3, 4], "to": ["b", "c"], "from": ["a", "b"]})
        with self.assertWarnsRegex(tscd.Note, "'km' was taken for weights"):
            self.assertEqual(tscd.kcut(frame).cut, 3)
        frame["year"] = 1999
        with self.assertWarnsRegex(tscd.Note, "were ignored"):
            self.assertEqual(tscd.kcut(frame).cut, 1)
        self.assertEqual(tscd.kcut(Graph(frame, weight="year")).cut, 1999)
        frame.loc[1, "to"] = None
        self.assertRaisesRegex(tscd.InputError, "missing", Graph, frame, weight=None)

    def test_bad_arrays(self) -> None:
        refused = self.assertRaisesRegex
        refused(tscd.InputError, "last offset", Graph.from_csr, [0, 1], [0, 0])
        refused(
            tscd.InputError, "0 to 1", Graph.from_csr, [0, 1, 1], numpy.array([2**32])
        )
        refused(tscd.InputError, "1 weights", Graph.from_edges, [0, 1], [1, 2], [5])
        refused(tscd.InputError, "0 to 1", Graph.from_adjacency, [[1], [2]])
        refused(tscd.InputError, "numbers", Graph, [("a", "b", "heavy")])
        refused(tscd.InputError, "real", Graph, 1j * numpy.ones((4, 4)))
        refused(tscd.InputError, "no graph", Graph, 7)


class ByVertex(Strict):
    def setUp(self) -> None:
        super().setUp()
        self.club = networkx.karate_club_graph()

    def test_known_members(self) -> None:
        wanted = tscd.detect(self.club, terminals={0: 0, 33: 1})
        marked = numpy.full(34, -1)
        marked[[0, 33]] = 0, 1
        floats = numpy.where(marked < 0, math.nan, marked)
        for known in (
            marked,
            marked.tolist(),
            floats,
            pandas.Series(floats)[::-1],
            pandas.Series(floats).astype("Int64"),
            numpy.ma.masked_less(marked, 0),  # type: ignore[no-untyped-call]
            [{0}, {33}],
        ):
            found = tscd.detect(self.club, terminals=known)
            self.assertEqual((found.labels, found.parts), ([0, 1], wanted.parts))
        spins = tscd.multiway(self.club, {0: -1, 33: 1})
        self.assertEqual(spins.labels, [-1, 1])

    def test_masks(self) -> None:
        mask = numpy.arange(34) > 30
        wanted = tscd.maxflow(self.club, [31, 32, 33], 0).cut
        for sources in (
            mask,
            mask.tolist(),
            pandas.Series(mask)[::-1],
            mask.nonzero()[0],
        ):
            self.assertEqual(tscd.maxflow(self.club, sources, 0).cut, wanted)
        self.assertRaisesRegex(
            tscd.InputError, "entries", tscd.maxflow, self.club, mask[1:], 0
        )

    def test_views(self) -> None:
        clubs = self.club.nodes(data="club")
        self.assertEqual(
            tscd.score(self.club, clubs), tscd.score(self.club, dict(clubs))
        )
        self.assertEqual(tscd.compare(clubs, dict(clubs)).ari, 1)
        degrees = self.club.degree
        wanted = tscd.partition(Graph(self.club, vertex_weights=dict(degrees)), 2).parts
        frame = pandas.DataFrame({"degree": dict(degrees)})[::-1]
        for weights in (degrees, list(degrees), frame, frame["degree"]):
            graph = Graph(self.club, vertex_weights=weights)
            self.assertEqual(tscd.partition(graph, 2).parts, wanted)

    def test_a_sequence_for_a_graph_in_another_order(self) -> None:
        graph = networkx.Graph([(2, 0), (0, 1)])
        with self.assertWarnsRegex(tscd.Note, "numerical order"):
            self.assertEqual(tscd.score(graph, ["x", "x", "y"])["cut"], 1)


class Images(Strict):
    def test_a_grid_is_the_lattice(self) -> None:
        dice = numpy.random.default_rng(1)
        for shape in ((7,), (4, 5), (3, 4, 2), (1, 6)):
            image = dice.integers(0, 9, shape)
            weights = [abs(numpy.diff(image, axis=a)) + 1 for a in range(len(shape))]
            costs = dice.integers(0, 30, (*shape, 2))
            numbers = numpy.arange(image.size).reshape(shape)
            rows = []
            for point in numpy.ndindex(shape):
                for axis in range(len(shape)):
                    after = tuple(x + (a == axis) for a, x in enumerate(point))
                    if after[axis] < shape[axis]:
                        rows.append(
                            (numbers[point], numbers[after], weights[axis][point])
                        )
            wanted = tscd.maxflow(Graph.from_edges(rows), costs=costs.reshape(-1, 2))
            for grid in (
                Graph.grid(shape, weights),
                Graph.grid(shape, [w.tolist() for w in weights]),
            ):
                for form in (costs, costs.tolist()):
                    found = tscd.maxflow(grid, costs=form)
                    self.assertEqual(found.objective, wanted.objective)
                    self.assertEqual(
                        found.image.tolist(),
                        numpy.reshape(wanted.parts, shape).tolist(),
                    )
            network = tscd.Network(grid, costs)
            self.assertEqual(network.solve(), wanted.objective)
            self.assertEqual(network.image.tolist(), found.image.tolist())

    def test_scribbles_masks_and_an_image_for_each_part(self) -> None:
        weights = numpy.full((3, 4), 9.0)
        weights[:, 1] = 1
        grid = Graph.grid((3, 4), [9, weights])
        scribbles = numpy.full((3, 4), -1)
        scribbles[0, 0], scribbles[2, 3] = 4, 7
        self.assertEqual(
            tscd.multiway(grid, scribbles).image.tolist(), [[4, 4, 7, 7]] * 3
        )
        self.assertEqual(tscd.maxflow(grid, scribbles == 4, (2, 3)).cut, 3)
        costs = (99.0 * (scribbles == 7), 99.0 * (scribbles == 4))
        self.assertEqual(tscd.maxflow(grid, costs=costs).objective, 3)
        self.assertRaisesRegex(
            tscd.InputError, "axis 1", Graph.grid, (3, 4), [1, weights.T]
        )


class Calls(Strict):
    def test_every_keyword_is_spelt_out_and_documented(self) -> None:
        functions: list[Any] = [
            tscd.detect,
            tscd.partition,
            tscd.contract,
            tscd.maxflow,
            tscd.multiway,
            tscd.kcut,
            tscd.score,
            Graph,
        ]
        for function in functions:
            for name, parameter in inspect.signature(function).parameters.items():
                self.assertNotEqual(parameter.kind, parameter.VAR_KEYWORD)
                self.assertRegex(function.__doc__, rf"\b{name}\b[\w, ]*:")

    def test_the_papers_parameters(self) -> None:
        ring = networkx.ring_of_cliques(3, 6)
        found = tscd.detect(
            ring,
            3,
            candidates="centrality",
            candidate_count=18,
            area_size=3,
            nearest=4,
            locality="hops",
            select="cut",
        )
        self.assertEqual(found.cut, 3)
        self.assertEqual(
            tscd.contract(ring, 3, merge="uniform", min_size=6).sizes, [6] * 3
        )

    def test_warnings_point_at_the_caller(self) -> None:
        ring = networkx.ring_of_cliques(3, 6)
        with self.assertWarnsRegex(tscd.Note, "103%") as caught:
            tscd.partition(ring, 2, imbalance=1.03)
        self.assertEqual(caught.filename, __file__)
        with self.assertWarnsRegex(tscd.Note, "no communities"):
            tscd.detect(networkx.gnm_random_graph(300, 2000, seed=1))
        with self.assertWarnsRegex(tscd.Note, "ignore direction"):
            tscd.detect(ring.to_directed())

    def test_progress(self) -> None:
        seen: list[float] = []
        grid = Graph.grid((20, 20))
        self.assertFalse(tscd.partition(grid, 2, progress=seen.append).stopped)
        self.assertEqual((seen[0], seen[-1], seen), (0, 1, sorted(seen)))
        endless = 2**30
        stopped = tscd.partition(
            grid, 2, trials=endless, progress=lambda done: done > 0
        )
        self.assertTrue(stopped.stopped)
        with self.assertRaises(ZeroDivisionError):
            tscd.partition(
                grid, 2, trials=endless, progress=lambda done: done and 1 / 0
            )

    def test_graphs_and_results_cross_processes(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            metis = Path(folder, "path.graph")
            metis.write_text("4 3 10 2\n3 0.5 2\n1 0.25 1 3\n1 0.125 2 4\n1 0.125 3\n")
            dimacs = Path(folder, "pipes.max")
            dimacs.write_text("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n")
            weighted, pipes = Graph(metis), Graph(dimacs)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            self.assertEqual(pool.apply(tscd.partition, (weighted, 2)).groups[0], {"1"})
            self.assertEqual(pool.apply(tscd.maxflow, (pipes,)).cut, 4)
            found = pool.apply(tscd.detect, (Graph(networkx.ring_of_cliques(99, 5)),))
        self.assertLess(len(repr(found) + repr(found.levels)), 300)


class Meshes(unittest.TestCase):
    def test_dual_and_nodal_graphs(self) -> None:
        mesh = scipy.spatial.Delaunay(numpy.random.default_rng(1).random((300, 2)))
        inner_sides = (mesh.neighbors >= 0).sum() // 2
        for elements in (mesh.simplices, mesh.simplices.tolist()):
            self.assertEqual(
                Graph.from_mesh(elements, shared_nodes=2).edge_count, inner_sides
            )
            nodal = Graph.from_mesh(elements, nodal=True)
            self.assertEqual(nodal.edge_count, inner_sides + len(mesh.convex_hull))
        for bad in ([[0, -1]], [[0.5, 1]], [1, 2]):
            self.assertRaises(tscd.InputError, Graph.from_mesh, bad)

    def test_volume_goes_by_the_sizes_even_after_pickling(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "ring.graph")
            path.write_text("6 6 100\n9 2 6\n9 1 3\n1 2 4\n1 3 5\n9 4 6\n5 5 1\n")
            ring = pickle.loads(pickle.dumps(Graph(path)))
        found = tscd.partition(ring, 2, objective="volume")
        self.assertEqual(tscd.score(ring, found)["volume"], 16)


if __name__ == "__main__":
    unittest.main()
