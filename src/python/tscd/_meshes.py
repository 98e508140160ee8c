"""The edges of a mesh."""
from ctypes import byref
from itertools import accumulate, chain
from typing import Any

from ._abi import MeshOptions, lib
from ._arrays import as_numpy, ints, is_numpy, longs
from ._call import Call, Handle, whole
from ._edges import Edges, is_whole
from ._errors import InputError
from ._handles import edges_in

_MOST_NODES = 2**31 - 16


def _flattened(elements: Any) -> tuple[Any, Any, int]:
    """Where each element begins, all their nodes, and how many nodes there are."""
    rows = as_numpy(elements)
    if is_numpy(rows) and rows.ndim == 2 and rows.size and rows.dtype.kind in "iu":
        offsets: Any = range(0, rows.size + 1, rows.shape[1])
        nodes, least, most = rows, int(rows.min()), int(rows.max())
    else:
        try:
            rows = [list(row) for row in rows]
        except TypeError:
            raise InputError("each element must be a list of its nodes") from None
        offsets = [0, *accumulate(map(len, rows))]
        nodes = list(chain.from_iterable(rows))
        if not all(map(is_whole, nodes)):
            raise InputError("nodes must be whole numbers")
        least, most = min(nodes, default=0), max(nodes, default=-1)
    if least < 0 or most >= _MOST_NODES:
        raise InputError(f"nodes are numbered from 0 up, but go from {least} to {most}")
    return longs(offsets), ints(nodes), int(most) + 1


def of_mesh(elements: Any, shared_nodes: int, nodal: bool) -> Edges:
    offsets, nodes, count = _flattened(elements)
    options = MeshOptions(
        shared_nodes=whole(shared_nodes, "shared_nodes"), nodal=bool(nodal)
    )
    handle = Handle(lib.tscd_graph_free)
    mesh = (len(offsets) - 1, count, offsets, nodes)
    Call()(lib.tscd_graph_from_mesh, *mesh, byref(options), byref(handle))
    return edges_in(handle, range(lib.tscd_graph_vertices(handle)))
