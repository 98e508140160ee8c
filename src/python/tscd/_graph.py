"""From the graphs that Python programs hold to the library's."""
import math
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from ctypes import byref, c_char_p
from functools import cached_property
from typing import Any, Optional, Union

from ._abi import GraphInfo, GraphOptions, ReadOptions, lib
from ._call import Call, Handle, InputError, Note, choice, ints, reals, whole

Path = Union[str, "os.PathLike[str]"]
_FORMATS = "auto edgelist metis dimacs mtx gml graphml pajek sif matrix adjlist gexf json"


class Graph:
    """A graph in the library's own form. Every function makes one of what it is given; make it
    yourself to use it many times, or to say how it is read.

    `source` is a NetworkX or igraph graph, a SciPy sparse matrix, a path, or edges `(a, b)` or
    `(a, b, weight)`. `weight` names the attribute or column with the weights: "auto" is "weight" or
    else "capacity", and None ignores all. `vertex_weights` is an attribute's name, a mapping by
    name or a sequence, of numbers or of rows of them. The keywords from `format` on are the
    command's flags, for a path.
    """

    def __init__(self, source: Any, *, weight: Optional[str] = "auto", directed: Optional[bool] = None,
                 vertex_weights: Any = None, format: str = "auto", header: Optional[bool] = None,
                 separator: Optional[str] = None, columns: Optional[str] = None, nodes: Optional[Path] = None,
                 _for_flow: bool = False) -> None:
        self.names: Sequence[Hashable] = ()
        self.notes: list[str] = []
        self._handle = Handle(lib.tscd_graph_free)
        self._weighed = vertex_weights is not None or nodes is not None
        if isinstance(source, (str, os.PathLike)):
            if vertex_weights is not None:
                raise InputError("for a path, vertex weights come from the file that `nodes` names")
            self._read(source, ReadOptions(
                weight_column=None if weight in (None, "auto") else str(weight).encode(), unweighted=weight is None,
                format=choice(format, "format", _FORMATS), directed=bool(directed), infinite=True,
                header=0 if header is None else 1 if header else 2, separator=ord(separator or "\0"),
                columns=columns.encode() if columns else None, nodes=None if nodes is None else os.fsencode(nodes)))
        elif (format, header, separator, columns, nodes) != ("auto", None, None, None, None):
            raise InputError("format, header, separator, columns and nodes are only for a path")
        elif hasattr(source, "tocsr"):
            self._take_matrix(source.tocsr(), weight, _for_flow if directed is None else directed, vertex_weights)
        else:
            take = _of_igraph if hasattr(source, "get_edgelist") else _of_networkx if hasattr(source, "adj") else _of_edges
            self.names, ends, weights = take(source, weight, _for_flow)
            if isinstance(vertex_weights, str):
                vertex_weights = _vertex_attribute(source, vertex_weights)
            if directed is None:
                directed = take is not _of_edges and source.is_directed()
            options = self._options(directed, vertex_weights)
            texts = [str(name).encode(errors="replace") for name in self.names]
            if len(set(texts)) == len(texts) and all(text and b"\0" not in text for text in texts):
                options.names = (c_char_p * len(texts))(*texts)
            Call()(lib.tscd_graph_from_edges, len(self), len(ends), ints(end[0] for end in ends),
                   ints(end[1] for end in ends), None if weights is None else reals(weights), byref(options),
                   byref(self._handle))

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"<tscd.Graph of {len(self)} vertices and {self.edge_count} edges>"

    @property
    def edge_count(self) -> int:
        """The pairs that are joined."""
        return int(lib.tscd_graph_edges(self._handle))

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {name: number for number, name in enumerate(self.names)}

    def __contains__(self, name: object) -> bool:
        try:
            return name in self._numbers
        except TypeError:
            return False

    def index(self, name: Hashable) -> int:
        """The vertex's place in `names`."""
        if name not in self:
            hint = f", but has {str(name)!r}: the names in a file are strings" if str(name) in self else ""
            raise InputError(f"the graph has no vertex {name!r}{hint}")
        return self._numbers[name]

    def _by_vertex(self, values: Any, what: str) -> list[Any]:
        """From a mapping by name, or a sequence in the order of the vertices."""
        if not hasattr(values, "items"):
            listed = list(values)
            if len(listed) != len(self):
                raise InputError(f"{what} has {len(listed)} entries, but the graph has {len(self)} vertices")
            return listed
        listed = [None] * len(self)
        for name, value in values.items():
            listed[self.index(name)] = value
        return listed

    def _options(self, directed: bool, vertex_weights: Any) -> GraphOptions:
        options = GraphOptions(directed=bool(directed), infinite=True)
        if vertex_weights is not None:
            given = self._by_vertex(vertex_weights, "vertex_weights")
            for name, row in zip(self.names, given):
                if row is None:
                    raise InputError(f"vertex {name!r} has no weight")
            flat, options.weights_per_vertex = flatten([row if isinstance(row, Iterable) else [row] for row in given])
            options.vertex_weights = flat
        return options

    def _take_matrix(self, matrix: Any, weight: Optional[str], directed: bool, vertex_weights: Any) -> None:
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1] or matrix.dtype.kind not in "biuf":
            raise InputError(f"the matrix has the shape {matrix.shape} and the type {matrix.dtype}, but must be square and real")
        self.names = range(whole(matrix.shape[0], "the number of vertices"))
        matrix.check_format(full_check=False)
        if not matrix.has_canonical_format or not matrix.data.all():
            matrix = matrix.copy()
            matrix.sum_duplicates()
            matrix.eliminate_zeros()
        narrow = matrix.indptr.itemsize == 4
        arrays = [values.astype(kind, order="C", copy=False) for values, kind in
                  ((matrix.indptr, "int32" if narrow else "int64"), (matrix.indices, "int32"), (matrix.data, "float64"))]
        Call()(lib.tscd_graph_from_csr32 if narrow else lib.tscd_graph_from_csr, len(self), arrays[0].ctypes.data,
               arrays[1].ctypes.data, None if weight is None else arrays[2].ctypes.data,
               byref(self._options(directed, vertex_weights)), byref(self._handle))

    def _read(self, path: Path, options: ReadOptions) -> None:
        info = GraphInfo()
        if b"\0" in os.fsencode(path):
            raise InputError("the path has a NUL character")
        Call()(lib.tscd_graph_read, os.fsencode(path), byref(options), byref(self._handle))
        Call()(lib.tscd_graph_describe, self._handle, byref(info))
        self.names = [lib.tscd_graph_name(self._handle, v).decode() for v in range(lib.tscd_graph_vertices(self._handle))]
        self.notes = info.notes.decode().splitlines()
        self._weighed = bool(info.has_vertex_weights)
        for note in self.notes:
            if not note.startswith("comment lines"):
                warnings.warn(f"{os.fspath(path)}: {note}", Note, stacklevel=3)


def as_graph(graph: Any, for_flow: bool = False) -> Graph:
    return graph if isinstance(graph, Graph) else Graph(graph, _for_flow=for_flow)


def flatten(rows: Sequence[Any]) -> tuple[Any, int]:
    """Rows of numbers as one array, and their length."""
    widths = {len(row) for row in rows}
    if len(widths) > 1 or 0 in widths:
        raise InputError(f"every vertex needs as many numbers as any other, but they have {sorted(widths)}")
    return reals(value for row in rows for value in row), max(widths, default=1)


_Taken = tuple[Sequence[Hashable], Sequence[tuple[int, int]], Optional[Sequence[float]]]


def _weight_key(keys: set[str], weight: Optional[str], for_flow: bool) -> Optional[str]:
    if weight == "auto":
        return next((key for key in (("capacity", "weight") if for_flow else ("weight", "capacity")) if key in keys), None)
    if weight is not None and weight not in keys:
        raise InputError(f"no edge has the attribute {weight!r}")
    return weight


def _filled(values: Iterable[Any], key: str, for_flow: bool) -> list[float]:
    """As in NetworkX, an edge without a capacity has no limit, and one without a weight weighs 1."""
    missing = math.inf if for_flow and key == "capacity" else 1.0
    return [missing if value is None else float(value) for value in values]


def _of_networkx(graph: Any, weight: Optional[str], for_flow: bool) -> _Taken:
    number = {name: v for v, name in enumerate(graph)}
    edges = list(graph.edges(data=True))
    key = _weight_key({key for _, _, data in edges for key in data}, weight, for_flow)
    return (list(number), [(number[a], number[b]) for a, b, _ in edges],
            _filled((data.get(key) for _, _, data in edges), key, for_flow) if key else None)


def _of_igraph(graph: Any, weight: Optional[str], for_flow: bool) -> _Taken:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if len(set(names)) < len(names):
        raise InputError("two vertices of the igraph graph have the same name; rename one, or delete the attribute")
    key = _weight_key(set(graph.es.attributes()), weight, for_flow)
    return names, graph.get_edgelist(), _filled(graph.es[key], key, for_flow) if key else None


def _of_edges(edges: Any, weight: Optional[str], for_flow: bool) -> _Taken:
    if isinstance(edges, Mapping):
        raise InputError("a mapping is no list of edges; give pairs (a, b) or triples (a, b, weight)")
    rows = [row if isinstance(row, (str, bytes)) else tuple(row) for row in (
        edges.itertuples(index=False) if hasattr(edges, "itertuples") else edges.tolist() if hasattr(edges, "tolist") else edges)]
    number: dict[Hashable, int] = {}
    for row in rows:
        if not isinstance(row, tuple) or len(row) not in (2, 3):
            raise InputError(f"an edge is (a, b) or (a, b, weight), not {row!r:.80}; a matrix must be a SciPy sparse one")
    ends = [(number.setdefault(row[0], len(number)), number.setdefault(row[1], len(number))) for row in rows]
    data = [{} if len(row) == 2 else row[2] if isinstance(row[2], Mapping) else {"weight": row[2]} for row in rows]
    key = _weight_key({key for own in data for key in own}, weight, for_flow)
    return list(number), ends, _filled((own.get(key) for own in data), key, for_flow) if key else None


def _vertex_attribute(graph: Any, name: str) -> list[Any]:
    if hasattr(graph, "adj"):
        return [value for _, value in graph.nodes(data=name)]
    if hasattr(graph, "vs") and name in graph.vs.attributes():
        return list(graph.vs[name])
    raise InputError(f"the vertices have no attribute {name!r}")
