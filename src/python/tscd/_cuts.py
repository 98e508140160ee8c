"""Flows, and the cuts that come with a bound."""
import threading
from collections.abc import Hashable, Iterable
from ctypes import byref, c_double
from typing import Any, Optional

from . import _abi
from ._abi import FREE, lib
from ._call import Call, Handle, InputError, choice, ints, whole
from ._graph import Graph, as_graph, flatten
from ._result import Result, distinct, label_parts, numbered
from ._searches import column


def _costs(graph: Graph, costs: Any, parts: Optional[int] = None) -> tuple[Any, int]:
    """A vertex that a mapping leaves out pays nothing."""
    if hasattr(costs, "astype") and not hasattr(costs, "items") and costs.ndim == 2 and len(costs) == len(graph):
        packed = costs.astype("float64", order="C")
        flat, width = (c_double * packed.size).from_buffer(packed), packed.shape[1]
    else:
        rows = graph._by_vertex(costs, "costs")
        nothing = [0.0] * next((len(row) for row in rows if row is not None), parts or 0)
        flat, width = flatten([nothing if row is None else row for row in rows])
    if parts not in (None, width) and len(graph) > 0:
        raise InputError(f"a flow has 2 parts, but there are costs for {width}")
    return flat, width


def maxflow(graph: Any, source: Any = None, sink: Any = None, *, costs: Any = None, flows: bool = False,
            cut_edges: bool = False, time_limit: Optional[float] = None) -> Result:
    """A maximum flow, whose value is the result's `cut`; part 0 is the source side. `source` and
    `sink` are each a name or a collection of names. With `costs`, two for each vertex, they are
    optional and `objective` is the total. `flows` and `cut_edges` ask for those fields.
    """
    own = as_graph(graph, for_flow=True)
    sides = [FREE] * len(own)
    for side, given in enumerate((source, sink)):
        single = given in own or isinstance(given, str) or not isinstance(given, Iterable)
        for name in [] if given is None else [given] if single else given:
            if sides[own.index(name)] == 1 - side:
                raise InputError(f"vertex {name!r} is both a source and a sink")
            sides[own.index(name)] = side
    options = _abi.MaxflowOptions(keep_cut_edges=bool(cut_edges), keep_flows=bool(flows),
                                  costs=None if costs is None else _costs(own, costs, 2)[0])
    handle = Handle(lib.tscd_result_free)
    Call(time_limit=time_limit)(lib.tscd_maxflow, own._handle, None if source is None and sink is None else ints(sides),
                                byref(options), byref(handle))
    return Result(own, handle)


def multiway(graph: Any, terminals: Any = None, *, costs: Any = None, exact: bool = False, refine: bool = True,
             effort: str = "default", threads: int = 0, time_limit: Optional[float] = None) -> Result:
    """Separates terminals, which map names to labels. With `costs`, one for each vertex and part,
    they are optional, their labels are the parts' numbers, and `objective` is the total.
    """
    own = as_graph(graph)
    fixed = column(own, terminals, "terminals")
    labels = distinct(fixed)
    options = _abi.MultiwayOptions(effort=choice(effort, "effort", "default fast strong"), exact=bool(exact), no_refine=not refine)
    if costs is not None:
        options.costs, options.parts = _costs(own, costs)
        labels = label_parts(labels, options.parts)
        if labels != list(range(options.parts)):
            raise InputError(f"with these costs, a terminal's label must be a number from 0 to {options.parts - 1}")
    handle = Handle(lib.tscd_result_free)
    Call(threads=threads, time_limit=time_limit)(lib.tscd_multiway, own._handle, numbered(fixed, labels) if fixed else None,
                                                 byref(options), byref(handle))
    return Result(own, handle, labels)


def kcut(graph: Any, k: int = 2, *, threads: int = 0, time_limit: Optional[float] = None) -> Result:
    """A light cut into parts of any size; the least for two."""
    own, handle = as_graph(graph), Handle(lib.tscd_result_free)
    Call(threads=threads, time_limit=time_limit)(lib.tscd_kcut, own._handle, whole(k, "k"), None, byref(handle))
    return Result(own, handle)


class Network:
    """A cut into two parts with costs on the vertices, solved again quickly when a few change."""

    def __init__(self, graph: Any, costs: Any = None) -> None:
        self.graph = as_graph(graph, for_flow=True)
        self._handle = Handle(lib.tscd_network_free)
        self._lock = threading.Lock()
        Call()(lib.tscd_network_new, self.graph._handle, byref(self._handle))
        if costs is not None:
            self.set_costs(costs)

    def set_costs(self, costs: Any) -> None:
        """A mapping from some names to their two costs, or two for every vertex in order."""
        count, vertices = len(self.graph), None
        if hasattr(costs, "items"):
            count, vertices = len(costs), ints(self.graph.index(name) for name, _ in costs.items())
            flat, width = flatten([row for _, row in costs.items()])
            if count > 0 and width != 2:
                raise InputError(f"a network has 2 parts, but there are costs for {width}")
        else:
            flat = _costs(self.graph, costs, 2)[0]
        with self._lock:
            Call(threads=1).quick(lib.tscd_network_set_costs, self._handle, count, vertices, flat)

    def solve(self, time_limit: Optional[float] = None) -> float:
        """The least total of cut and costs."""
        total = c_double()
        with self._lock:
            Call(threads=1, time_limit=time_limit)(lib.tscd_network_solve, self._handle, byref(total))
        return total.value

    def _parts(self, vertices: Iterable[int]) -> list[int]:
        with self._lock:
            parts = [lib.tscd_network_part(self._handle, v) for v in vertices]
        if FREE in parts:
            raise InputError("the network has not been solved yet")
        return parts

    def part(self, name: Hashable) -> int:
        """0 or 1, in the last solution."""
        return self._parts([self.graph.index(name)])[0]

    @property
    def parts(self) -> list[int]:
        return self._parts(range(len(self.graph)))

    @property
    def assignment(self) -> dict[Hashable, int]:
        return dict(zip(self.graph.names, self.parts))
