"""Flows, and the cuts that come with a bound."""
from array import array
from ctypes import byref
from typing import Any, Optional

from . import _abi
from ._abi import FREE, lib
from ._arrays import ints
from ._call import Call, Handle, Progress, choice, whole
from ._errors import InputError
from ._graph import Graph, as_graph
from ._labels import distinct, known_labels, labels_for, numbered
from ._result import Result


def two_costs(graph: Graph, costs: Any) -> Any:
    """A C array. A vertex that is left out pays nothing."""
    values, parts = graph._vertices.rows(costs, "costs", blank=True)
    if parts != 2 and len(graph) > 0:
        raise InputError(f"a flow has 2 parts, but there are costs for {parts}")
    return values


def _sides(graph: Graph, source: Any, sink: Any) -> Any:
    if source is None and sink is None and graph._ends is None:
        return None
    chosen = [graph._vertices.selection(end, "the mask") for end in (source, sink)]
    if source is None and sink is None and graph._ends is not None:
        chosen = [[end] for end in graph._ends]
    both = set(chosen[0]).intersection(chosen[1])
    if both:
        name = graph.names[min(both)]
        raise InputError(f"vertex {name!r} is both a source and a sink")
    sides = array("i", [FREE]) * len(graph)
    for side, vertices in enumerate(chosen):
        for v in vertices:
            sides[v] = side
    return ints(sides)


def maxflow(
    graph: Any,
    source: Any = None,
    sink: Any = None,
    *,
    costs: Any = None,
    flows: bool = False,
    cut_edges: bool = False,
    time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Finds a maximum flow, whose value is the result's `cut`.

    Part 0 is the source side of the minimum cut.

    Args:
        graph: Anything that `Graph` takes.
        source, sink: Each a name, a collection of names, or a boolean mask.
        costs: What each vertex pays in part 0 and in part 1. Source and sink are then
            optional, and the result's `objective` is the total.
        flows, cut_edges: Whether the result is to have these.
        time_limit: Seconds, after which `Stopped` is raised.
        progress: Is called with the share that is done, and returns True to stop.
    """
    own = as_graph(graph, for_flow=True)
    options = _abi.MaxflowOptions(
        keep_cut_edges=bool(cut_edges), keep_flows=bool(flows)
    )
    if costs is not None:
        options.costs = two_costs(own, costs)
    sides = _sides(own, source, sink)
    handle = Handle(lib.tscd_result_free)
    call = Call(time_limit=time_limit, progress=progress)
    call(lib.tscd_maxflow, own._for_flow(), sides, byref(options), byref(handle))
    return Result(own, handle)


def multiway(
    graph: Any,
    terminals: Any = None,
    *,
    costs: Any = None,
    exact: bool = False,
    refine: bool = True,
    effort: str = "default",
    threads: int = 0,
    time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Separates sets of terminals by a light cut, with a lower bound.

    Args:
        graph: Anything that `Graph` takes.
        terminals: Labels by name, or for each vertex with None, NaN or -1 for none.
        costs: What each vertex pays in each part. Terminals are then optional, their
            labels are the parts' numbers, and the result's `objective` is the total.
        exact: Whether to search until the cut is proven least.
        refine: False takes isolating cuts alone.
        effort: "fast", "default" or "strong".
        threads: 0 is all there are.
        time_limit: Seconds, after which the best so far is returned.
        progress: Is called with the share that is done, and returns True to stop.
    """
    own = as_graph(graph)
    fixed = known_labels(own._vertices, terminals, "terminals")
    labels = distinct(fixed)
    options = _abi.MultiwayOptions(
        effort=choice(effort, "effort", "default fast strong"),
        exact=bool(exact),
        no_refine=not refine,
    )
    if costs is not None:
        options.costs, options.parts = own._vertices.rows(costs, "costs", blank=True)
        labels = labels_for(labels, options.parts)
        if labels != list(range(options.parts)):
            raise InputError(
                "with these costs, a terminal's label must be a number "
                f"from 0 to {options.parts - 1}"
            )
    handle = Handle(lib.tscd_result_free)
    call = Call(threads=threads, time_limit=time_limit, progress=progress)
    parts = numbered(fixed, labels)
    call(lib.tscd_multiway, own._handle, parts, byref(options), byref(handle))
    return Result(own, handle, labels)


def kcut(
    graph: Any,
    k: int = 2,
    *,
    threads: int = 0,
    time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Finds a light cut into k parts of any size; for two, the least.

    Args:
        graph: Anything that `Graph` takes.
        k: The number of parts.
        threads: 0 is all there are.
        time_limit: Seconds, after which the best so far is returned.
        progress: Is called with the share that is done, and returns True to stop.
    """
    own = as_graph(graph)
    handle = Handle(lib.tscd_result_free)
    call = Call(threads=threads, time_limit=time_limit, progress=progress)
    call(lib.tscd_kcut, own._handle, whole(k, "k"), None, byref(handle))
    return Result(own, handle)
