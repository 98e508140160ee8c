"""From each kind of graph that Python programs hold to its edges."""
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain, repeat
from typing import Any, Optional

from ._arrays import (
    are_collections,
    as_list,
    as_numpy,
    is_collection,
    is_numpy,
    shape_of,
)
from ._edges import Edges, between_names, in_order, is_whole, places, weighed
from ._errors import InputError

Weight = Optional[str]


def _columns(data: Sequence[Any], weight: Weight) -> dict[str, list[Any]]:
    """The attributes that may be weights, from each edge's own or its bare weight."""
    if weight is None:
        return {}
    kinds = set(map(type, data))
    if not any(issubclass(kind, Mapping) for kind in kinds):
        return {"weight": list(data)} if kinds - {type(None)} else {}
    data = [own if isinstance(own, Mapping) else {"weight": own} for own in data]
    keys = ("weight", "capacity") if weight == "auto" else (weight,)
    columns = {key: [own.get(key) for own in data] for key in keys}
    return {
        key: column
        for key, column in columns.items()
        if any(value is not None for value in column)
    }


def of_rows(rows: Any, weight: Weight, vertices: Any = None) -> Edges:
    """Rows `(a, b)`, `(a, b, weight)` or `(a, b, attributes)`."""
    if is_numpy(rows) and rows.ndim == 2 and rows.shape[1] in (2, 3):
        if rows.dtype != object:
            edges = between_names(rows[:, 0], rows[:, 1], vertices)
            third = {"weight": rows[:, 2]} if rows.shape[1] == 3 else {}
            return weighed(edges, third, weight)
    rows = as_list(rows)
    if not are_collections(rows) or not set(map(len, rows)) <= {2, 3}:
        odd = next(r for r in rows if not is_collection(r) or len(r) not in (2, 3))
        raise InputError(f"an edge is (a, b) or (a, b, weight), not {odd!r:.80}")
    if not set(map(type, rows)) <= {list, tuple}:
        rows = list(map(as_list, rows))
    edges = between_names([row[0] for row in rows], [row[1] for row in rows], vertices)
    data = [row[2] if len(row) == 3 else None for row in rows]
    return weighed(edges, _columns(data, weight), weight)


def of_networkx(graph: Any, weight: Weight) -> Edges:
    edges = of_rows(graph.edges(data=True), weight, vertices=graph)
    reordered = list(edges.names) != list(graph)
    return replace(edges, directed=graph.is_directed(), reordered=reordered)


def of_edge_view(view: Any, weight: Weight) -> Edges:
    """NetworkX's `G.edges`, or what calling it gives."""
    directed = type(view).__name__.startswith(("Out", "In"))
    rows = view(data=True) if callable(view) else view
    return replace(of_rows(list(rows), weight), directed=directed)


def of_igraph(graph: Any, weight: Weight) -> Edges:
    own = range(graph.vcount())
    names: Sequence[Any] = own
    ends = array("i", chain.from_iterable(graph.get_edgelist()))
    if "name" in graph.vs.attributes():
        own = graph.vs["name"]
        names = in_order(own)
        if len(set(own)) < len(own):
            raise InputError("two vertices of the igraph graph have the same name")
    reordered = list(names) != list(own)
    if reordered:
        ends = array("i", map(places(names, own).__getitem__, ends))
    edges = Edges(
        names, ends[0::2], ends[1::2], directed=graph.is_directed(), reordered=reordered
    )
    keys = {"weight", "capacity", weight}.intersection(graph.es.attributes())
    return weighed(edges, {key: graph.es[key] for key in keys}, weight)


def _require_square(shape: Sequence[int]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix has the shape {shape}, but must be square")


def of_sparse_matrix(matrix: Any) -> Edges:
    _require_square(matrix.shape)
    matrix = matrix.tocsr()
    matrix.check_format(full_check=False)
    if not matrix.has_canonical_format or not matrix.data.all():
        matrix = matrix.copy()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
    names = range(matrix.shape[0])
    return Edges(names, None, matrix.indices, matrix.data, offsets=matrix.indptr)


def of_dense_matrix(matrix: Any) -> Edges:
    matrix = as_numpy(matrix)
    _require_square(shape_of(matrix))
    names = range(len(matrix))
    if is_numpy(matrix):
        rows, columns = matrix.nonzero()
        return Edges(names, rows, columns, matrix[rows, columns])
    if any(len(row) != len(matrix) for row in matrix):
        raise InputError("the matrix must be square, but its rows differ in length")
    entries = [(u, v) for u in names for v in names if matrix[u][v] != 0]
    sources = [u for u, _ in entries]
    targets = [v for _, v in entries]
    return Edges(names, sources, targets, [matrix[u][v] for u, v in entries])


def of_labelled_matrix(frame: Any) -> Edges:
    """A data frame with the same names along its top and its side."""
    own = as_list(frame.index)
    if set(own) != set(frame.columns) or len(set(own)) < len(own):
        raise InputError("the matrix needs the same distinct names on both sides")
    names = in_order(own)
    edges = of_dense_matrix(frame.loc[list(names), list(names)].to_numpy())
    return replace(edges, names=names, reordered=list(names) != own)


def of_matrix(matrix: Any) -> Edges:
    if hasattr(matrix, "tocsr"):
        return of_sparse_matrix(matrix)
    if hasattr(matrix, "columns"):
        return of_labelled_matrix(matrix)
    return of_dense_matrix(matrix)


def of_adjacency(lists: Any, weight: Weight) -> Edges:
    """Each vertex's neighbours, which may map to a weight or to attributes."""
    by_name = isinstance(lists, Mapping)
    vertices = list(lists) if by_name else range(len(lists))
    rows: list[Any] = []
    for name, own in zip(vertices, lists.values() if by_name else lists):
        if isinstance(own, Mapping):
            rows += zip(repeat(name), own, own.values())
        elif is_collection(own):
            rows += zip(repeat(name), as_list(own))
        else:
            raise InputError(f"the neighbours of {name!r} are {own!r:.80}, not a list")
    edges = of_rows(rows, weight, vertices)
    if not by_name and len(edges.names) > len(lists):
        raise InputError(f"a neighbour is not a number from 0 to {len(lists) - 1}")
    return edges


def _require_within(values: Any, most: int, what: str) -> None:
    if len(values) == 0:
        return
    if is_numpy(values):
        fits = values.dtype.kind in "iu" and 0 <= values.min() and values.max() <= most
    else:
        fits = all(map(is_whole, values)) and 0 <= min(values) and max(values) <= most
    if not fits:
        raise InputError(f"the {what} must be integers from 0 to {most}")


def of_csr(offsets: Any, neighbours: Any, weights: Any) -> Edges:
    offsets, neighbours = as_numpy(offsets), as_numpy(neighbours)
    if len(offsets) == 0 or offsets[-1] != len(neighbours):
        raise InputError(
            f"the last offset must be {len(neighbours)}, as the neighbours"
        )
    _require_within(offsets, len(neighbours), "offsets")
    _require_within(neighbours, len(offsets) - 2, "neighbours")
    return Edges(range(len(offsets) - 1), None, neighbours, weights, offsets=offsets)
