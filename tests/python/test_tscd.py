"""The installed package, beside NetworkX's, igraph's and SciPy's own answers."""
import doctest
import math
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import igraph
import networkx
import numpy
import scipy.sparse

import tscd

TRIANGLES = [
    ("a", "b"),
    ("b", "c"),
    ("c", "a"),
    ("c", "d"),
    ("d", "e"),
    ("e", "f"),
    ("f", "d"),
]


class Graphs(unittest.TestCase):
    def test_every_kind_gives_one_answer(self) -> None:
        graph = networkx.les_miserables_graph()
        names, edges = list(graph), list(graph.edges(data="weight"))
        value = networkx.maximum_flow_value(
            graph, "Valjean", "Marius", capacity="weight"
        )
        narrow = scipy.sparse.csr_matrix(networkx.to_numpy_array(graph), dtype="int16")
        wide = narrow.copy()
        wide.indptr, wide.indices = wide.indptr.astype("int64"), wide.indices.astype(
            "int64"
        )
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "mis\u00e9rables.gexf")
            networkx.write_gexf(graph, path)
            for source in (
                graph,
                edges,
                iter(graph.edges(data=True)),
                path,
                igraph.Graph.TupleList(edges, weights=True),
            ):
                self.assertEqual(tscd.maxflow(source, "Valjean", "Marius").cut, value)
        for source in (narrow, wide, narrow.tocoo(), narrow.tocsc()):
            self.assertEqual(
                tscd.maxflow(source, names.index("Valjean"), names.index("Marius")).cut,
                value,
            )
            self.assertEqual(tscd.kcut(source).cut, networkx.stoer_wagner(graph)[0])

    def test_direction_capacity_and_awkward_names(self) -> None:
        graph = networkx.DiGraph(
            [
                ((0, 0), 1, {"capacity": 3, "weight": 9}),
                (1, "1"),
                ("1", "", {"capacity": 5}),
            ]
        )
        result = tscd.maxflow(graph, (0, 0), [""], flows=True, cut_edges=True)
        self.assertEqual((result.cut, result.cut_edges), (3, [((0, 0), 1, 3)]))
        self.assertIn((1, "1", 3), result.flows or [])
        self.assertEqual(tscd.maxflow(graph, "", (0, 0)).cut, 0)
        self.assertEqual(
            tscd.maxflow(scipy.sparse.csr_matrix([[0, 2], [7, 0]]), 0, 1).cut, 2
        )
        self.assertRaisesRegex(tscd.Infeasible, "infinite", tscd.maxflow, graph, 1, "1")

    def test_vertex_weights_and_files(self) -> None:
        graph = networkx.path_graph(4)
        networkx.set_node_attributes(graph, {0: 3, 1: 1, 2: 1, 3: 1}, "load")
        self.assertEqual(
            tscd.partition(tscd.Graph(graph, vertex_weights="load"), 2).groups,
            [{0}, {1, 2, 3}],
        )
        with self.assertWarnsRegex(tscd.Note, "more than its share"):
            tscd.partition(tscd.Graph(graph, vertex_weights=[9, 1, 1, 1]), 2)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "log.csv")
            path.write_text("x;from;to\n5;a;b\n")
            self.assertEqual(
                tscd.kcut(
                    tscd.Graph(path, columns="2,3,x", separator=";", header=True)
                ).cut,
                5,
            )
            with self.assertWarnsRegex(tscd.Note, "'x' was ignored"):
                tscd.Graph(path)


class Algorithms(unittest.TestCase):
    def test_the_example_in_the_help(self) -> None:
        self.assertEqual(tuple(doctest.testmod(tscd)), (0, 3))

    def test_communities_and_measures(self) -> None:
        graph = networkx.planted_partition_graph(3, 30, 0.5, 0.01, seed=1)
        result = tscd.detect(graph)
        self.assertEqual(
            (result.k, (result.k_candidates or [])[0], len(result.confidence or [])),
            (3, 3, 90),
        )
        for truth in (
            graph.graph["partition"],
            [v // 30 for v in graph],
            {v: "xyz"[v // 30] for v in graph},
        ):
            self.assertEqual(tscd.compare(result, truth).misplaced, 0)
        self.assertEqual(tscd.compare([0, 0, 1, 1], "abbb").misplaced, 1)
        scores = tscd.score(graph, result)
        self.assertAlmostEqual(
            scores["modularity"], networkx.community.modularity(graph, result.groups)
        )
        self.assertEqual(scores["cut"], result.cut)

    def test_resolution_levels_and_an_update(self) -> None:
        graph = networkx.ring_of_cliques(12, 5)
        found = tscd.detect(graph)
        self.assertEqual(
            [level.parts for level in found.levels if level.chosen], [found.parts]
        )
        self.assertEqual((found.k, found.levels[-1].k), (12, 12))
        self.assertEqual(found.notes, [])
        self.assertIn("only gave k", tscd.detect(graph, trials=2).notes[0])
        coarse = tscd.detect(graph, resolution=0.2)
        self.assertLess(coarse.k, 12)
        self.assertAlmostEqual(
            tscd.score(graph, coarse, resolution=0.2)["modularity"],
            networkx.community.modularity(graph, coarse.groups, resolution=0.2),
        )
        self.assertRaisesRegex(
            tscd.InputError, "resolution", tscd.detect, graph, 3, resolution=1
        )
        graph.remove_nodes_from(range(55, 60))
        graph.add_edges_from([(0, "a"), *networkx.complete_graph("abcde").edges])
        with self.assertWarnsRegex(tscd.Note, "5 vertices of the start"):
            updated = tscd.detect(graph, start=found)
        self.assertEqual(
            updated.assignment,
            {v: 12 if isinstance(v, str) else found.assignment[v] for v in graph},
        )

    def test_constraints(self) -> None:
        grid = networkx.grid_2d_graph(6, 6)
        searches: list[Any] = [tscd.detect, tscd.partition, tscd.contract]
        for search in searches:
            part = search(
                grid,
                3,
                terminals={(0, 0): "west"},
                must_link=[[(0, 1), (3, 3), (1, 1)]],
                min_size=8,
                cannot_link=[((0, 0), (0, 1))],
                apart=[(5, 5), (5, 0)],
                seed=3,
            ).assignment
            self.assertEqual(part[0, 0], "west")
            self.assertTrue(
                part[0, 1] == part[3, 3] == part[1, 1] != "west"
                and part[5, 5] != part[5, 0]
            )
            self.assertGreaterEqual(
                min(map(list(part.values()).count, part.values())), 8
            )
        first = tscd.partition(grid, sizes=[24, 12], connected=True)
        self.assertEqual((first.sizes, first.cut), ([24, 12], 6))
        self.assertEqual(tscd.partition(grid, start=first, move_cost=9).moved, 6)
        self.assertEqual(
            tscd.contract(
                TRIANGLES, 2, predicate=lambda parts: parts.count(0) == 3
            ).cut,
            1,
        )

    def test_costs(self) -> None:
        self.assertEqual(
            tscd.multiway(TRIANGLES, {"a": "x", "f": "y"}).assignment["e"], "y"
        )
        result = tscd.multiway(
            TRIANGLES, costs={"a": (0, 9, 9), "f": (9, math.inf, -1)}, exact=True
        )
        self.assertEqual(
            (result.sizes, result.objective, result.optimal), ([3, 0, 3], 0, True)
        )
        costs = numpy.array([[0, 5]] + [[0, 0]] * 4 + [[5, 0]])
        network = tscd.Network(TRIANGLES, costs)
        self.assertRaisesRegex(tscd.InputError, "solved", network.part, "a")
        self.assertEqual(
            (network.solve(), network.parts),
            (tscd.maxflow(TRIANGLES, costs=costs).objective, [0, 0, 0, 1, 1, 1]),
        )
        self.assertRaisesRegex(
            tscd.InputError, "vertex 'e'", network.set_costs, {"e": (math.nan, 0)}
        )
        network.set_costs({"f": (0, 0.5)})
        self.assertEqual((network.solve(), network.assignment["f"]), (0, 0))


class Failures(unittest.TestCase):
    def test_each_names_its_cause(self) -> None:
        self.assertRaisesRegex(
            tscd.Infeasible,
            "'a'",
            tscd.partition,
            TRIANGLES,
            2,
            must_link=[("a", "b")],
            apart=["a", "b"],
        )
        self.assertRaisesRegex(OSError, "no such file", tscd.detect, "absent.edges")
        self.assertRaisesRegex(ValueError, "negative", tscd.detect, [(0, 1, -2)])
        self.assertRaisesRegex(
            ValueError, "no vertex 'z'", tscd.maxflow, TRIANGLES, "a", "z"
        )
        self.assertRaisesRegex(ValueError, "32 bits", tscd.kcut, TRIANGLES, 2**32 + 2)
        self.assertRaisesRegex(
            ValueError, "square", tscd.detect, scipy.sparse.csr_matrix((2, 3))
        )
        self.assertRaisesRegex(ValueError, "5 entries", tscd.score, TRIANGLES, [0] * 5)
        self.assertRaisesRegex(
            TypeError, "min_sise", tscd.detect, TRIANGLES, min_sise=2
        )
        self.assertRaises(
            ZeroDivisionError,
            tscd.contract,
            TRIANGLES,
            2,
            predicate=lambda parts: 1 / 0,
        )

    def test_ctrl_c_stops_a_search_that_needs_no_other_package(self) -> None:
        program = """if True:
            import signal, sys, tscd
            assert not {"numpy", "scipy", "networkx", "igraph"} & set(sys.modules)
            signal.signal(signal.SIGINT, signal.default_int_handler)
            def never(parts):
                print(flush=True)
                return False
            path = tscd.Graph.grid((1, 999), [1, [[2] * 998]])
            assert tscd.maxflow(path, (0, 0), (0, 1)).image == [[0] + [1] * 998]
            tscd.contract(path, 2, trials=2**30, predicate=never)"""
        with subprocess.Popen(
            [sys.executable, "-c", program],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        ) as child:
            try:
                assert child.stdout is not None
                child.stdout.readline()
                child.send_signal(signal.SIGINT)
                self.assertIn(b"KeyboardInterrupt", child.communicate(timeout=60)[1])
            finally:
                child.kill()


if __name__ == "__main__":
    unittest.main()
