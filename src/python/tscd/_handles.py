"""Between edges and the library's own graphs."""
from array import array
from ctypes import byref, c_char_p, c_double
from itertools import compress
from typing import Any, Optional

from ._abi import Edge, GraphOptions, lib
from ._arrays import edge_columns, ints, longs, reals, view
from ._call import Call, Handle, whole
from ._edges import Edges, Names
from ._errors import InputError

# A C array of each vertex's weights, and how many it has.
VertexWeights = Optional[tuple[Any, int]]


def _texts(names: Names) -> Any:
    """The names for the library's messages, if they are distinct as text."""
    texts = "\0".join(map(str, names)).encode(errors="replace").split(b"\0")
    if len(texts) != len(names) or len(set(texts)) < len(texts) or b"" in texts:
        return None
    return (c_char_p * len(texts))(*texts)


def build(
    edges: Edges, vertex_weights: VertexWeights = None, sizes: Any = None
) -> Handle:
    count = whole(len(edges.names), "the number of vertices")
    options = GraphOptions(directed=edges.directed, infinite=True)
    if not isinstance(edges.names, (range, array)):
        options.names = _texts(edges.names)
    elif edges.names != range(count):
        options.ids = longs(edges.names)
    if vertex_weights is not None:
        options.vertex_weights, options.weights_per_vertex = vertex_weights
    if sizes is not None:
        options.vertex_sizes = reals(sizes, "the sizes")
    targets = ints(edges.targets)
    weights = None if edges.weights is None else reals(edges.weights, "the weights")
    if weights is not None and len(weights) != len(targets):
        raise InputError(f"there are {len(targets)} edges and {len(weights)} weights")
    handle = Handle(lib.tscd_graph_free)
    rest = (targets, weights, byref(options), byref(handle))
    if edges.offsets is None:
        Call()(
            lib.tscd_graph_from_edges, count, len(targets), ints(edges.sources), *rest
        )
    else:
        Call()(lib.tscd_graph_from_csr, count, longs(edges.offsets), *rest)
    return handle


def edges_in(handle: Handle, names: Names) -> Edges:
    """Each joined pair once, as all but flows see it."""
    count = lib.tscd_graph_edges(handle)
    edges = (Edge * count)()
    Call()(lib.tscd_graph_copy_edges, handle, edges)
    return Edges(names, *edge_columns(edges, count))


def arcs_in(handle: Handle, names: Names) -> Edges:
    """The arcs that a flow can take."""
    pairs = edges_in(handle, names)
    count = len(pairs.targets)
    both_ways = (c_double * (2 * count))()
    Call()(lib.tscd_graph_copy_capacities, handle, both_ways)
    capacities = array("d", view(both_ways, 2 * count, "d").tobytes())
    capacities = capacities[0::2] + capacities[1::2]
    return Edges(
        names,
        array("i", compress(pairs.sources + pairs.targets, capacities)),
        array("i", compress(pairs.targets + pairs.sources, capacities)),
        array("d", compress(capacities, capacities)),
        directed=True,
    )


def vertex_weights_in(handle: Handle) -> tuple[Any, int]:
    width = lib.tscd_graph_weights_per_vertex(handle)
    weights = array("d", [0]) * (width * lib.tscd_graph_vertices(handle))
    Call()(lib.tscd_graph_copy_vertex_weights, handle, reals(weights, "the weights"))
    return weights, width


def vertex_sizes_in(handle: Handle) -> Optional[list[float]]:
    sizes = lib.tscd_graph_vertex_sizes(handle)
    return list(sizes[: lib.tscd_graph_vertices(handle)]) if sizes else None
