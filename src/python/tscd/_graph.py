"""Graph, and the one place where any input becomes one."""
import operator
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from ctypes import byref, pointer
from dataclasses import replace
from typing import Any, Optional, Union

from . import _sources
from ._abi import GraphInfo, ReadOptions, TableOptions, lib
from ._arrays import Shape, as_numpy, is_collection, is_numpy, reals
from ._call import Call, Handle, choice
from ._edges import Edges, between_names, weighed
from ._errors import InputError, note
from ._frames import as_table, of_table, titled_ends
from ._grids import of_grid
from ._handles import arcs_in, build, edges_in, vertex_sizes_in, vertex_weights_in
from ._meshes import of_mesh
from ._shapes import kind_of
from ._vertices import Vertices

Path = Union[str, "os.PathLike[str]"]

_FORMATS = (
    "auto edgelist metis dimacs mtx gml graphml pajek sif matrix adjlist gexf json mesh"
)


class Graph:
    """A graph in the library's own form.

    Every function makes one of what it is given, with the same answers. Make it
    yourself to use it many times, or to say how it is read. Whole-number names are in
    numerical order, and others in order of appearance.

    Args:
        source: A NetworkX or igraph graph; edges `(a, b)` or `(a, b, weight)`, also as
            an array or data frame; a square matrix; a dict of neighbours; or a path.
        weight: The attribute or column with the weights. "auto" is "weight" or else
            "capacity", and for a flow the other way round. None ignores all.
        directed: Whether a flow follows the edges one way. By default, as the source.
        vertex_weights: An attribute's name, or a number or a row for each vertex.
        format, header, separator, columns, nodes: For a path, the command's flags.
        nodes_columns: For a path, the columns of `nodes`, such as "id,population".
    """

    def __init__(
        self,
        source: Any,
        *,
        weight: Optional[str] = "auto",
        directed: Optional[bool] = None,
        vertex_weights: Any = None,
        format: str = "auto",
        header: Optional[bool] = None,
        separator: Optional[str] = None,
        columns: Optional[str] = None,
        nodes: Optional[Path] = None,
        nodes_columns: Optional[str] = None,
    ) -> None:
        if not isinstance(source, (str, os.PathLike)):
            layout = (header, separator, columns, nodes, nodes_columns)
            if format != "auto" or any(given is not None for given in layout):
                raise InputError(
                    "format, header, separator, columns and nodes are only for a path"
                )
            if isinstance(vertex_weights, str):
                vertex_weights = _vertex_attribute(source, vertex_weights)
            self._take(_edges_of(source, weight), directed, vertex_weights)
            return
        if vertex_weights is not None:
            raise InputError("for a path, vertex weights come from the file of `nodes`")
        options = ReadOptions(
            weight_column=None if weight in (None, "auto") else str(weight).encode(),
            unweighted=weight is None,
            format=choice(format, "format", _FORMATS),
            directed=bool(directed),
            infinite=True,
            header={None: 0, True: 1, False: 2}[header],
            separator=ord(separator or "\0"),
            columns=_encoded(columns),
            nodes=_encoded(nodes),
            nodes_options=pointer(TableOptions(columns=_encoded(nodes_columns))),
        )
        self._read(source, options)

    @classmethod
    def from_edges(
        cls,
        edges: Any,
        targets: Any = None,
        weights: Any = None,
        *,
        vertices: Union[int, Iterable[Hashable], None] = None,
        directed: bool = False,
        vertex_weights: Any = None,
    ) -> "Graph":
        """From rows `(a, b)` or `(a, b, weight)`, or from columns.

        Args:
            edges: The rows; or with `targets`, the column of sources.
            targets, weights: A name, and a number, for each edge.
            vertices: Names, or their number, so that some may have no edge.
            directed, vertex_weights: As for `Graph`.
        """
        names = range(vertices) if isinstance(vertices, int) else vertices
        weight = "auto" if weights is None else None
        table = as_table(edges)
        if targets is not None:
            found = between_names(edges, targets, names)
        elif table is not None:
            found = of_table(table, weight, names)
        else:
            found = _sources.of_rows(as_numpy(edges), weight, names)
        if weights is not None:
            found = weighed(found, {"weight": weights}, "weight")
        return cls._of(found, directed, vertex_weights)

    @classmethod
    def from_matrix(
        cls, matrix: Any, *, directed: Optional[bool] = None, vertex_weights: Any = None
    ) -> "Graph":
        """From a square matrix of weights: sparse, dense, or a data frame with names.

        A flow goes from row to column, unless `directed` is False.
        """
        return cls._of(_edges_of_matrix(matrix, "auto"), directed, vertex_weights)

    @classmethod
    def from_adjacency(
        cls, neighbours: Any, *, directed: bool = False, vertex_weights: Any = None
    ) -> "Graph":
        """From each vertex's neighbours: a list of lists, or a dict by name.

        The neighbours may be a dict too, of weights or of attributes. Either every
        edge is listed at both ends, or every edge at one.
        """
        edges = _sources.of_adjacency(neighbours, "auto")
        return cls._of(edges, directed, vertex_weights)

    @classmethod
    def from_csr(
        cls,
        offsets: Any,
        neighbours: Any,
        weights: Any = None,
        *,
        directed: bool = False,
        vertex_weights: Any = None,
    ) -> "Graph":
        """From METIS's xadj, adjncy and adjwgt, or SciPy's indptr, indices and data."""
        edges = _sources.of_csr(offsets, neighbours, weights)
        return cls._of(edges, directed, vertex_weights)

    @classmethod
    def from_mesh(
        cls,
        elements: Any,
        *,
        shared_nodes: int = 1,
        nodal: bool = False,
        vertex_weights: Any = None,
    ) -> "Graph":
        """From a row of nodes, numbered from 0, for each element.

        Args:
            shared_nodes: Elements that share so many are joined: 2 for the sides of
                triangles, 3 for the faces of tetrahedra.
            nodal: Whether the nodes are the vertices, and not the elements.
        """
        return cls._of(of_mesh(elements, shared_nodes, nodal), False, vertex_weights)

    @classmethod
    def grid(
        cls, shape: Sequence[int], weights: Any = None, *, vertex_weights: Any = None
    ) -> "Graph":
        """The lattice of an image, with each pixel joined to the next along each axis.

        Costs, terminals and masks may then have the image's shape, a tuple is a pixel's
        coordinates, and a result has an `image`. Pixels are numbered row by row.

        Args:
            shape: Such as `(height, width)` or `(depth, height, width)`.
            weights: A number; or an array for each axis, one shorter along it, as
                `numpy.diff` gives; or in the image's shape, each pixel's to its next.
        """
        lengths = tuple(map(operator.index, shape))
        return cls._of(of_grid(lengths, weights), False, vertex_weights, lengths)

    @property
    def names(self) -> list[Hashable]:
        """The vertices, in the order of every array that is given or returned."""
        return self._vertices.listed

    @property
    def shape(self) -> Shape:
        """The image's for a grid, and otherwise just the number of vertices."""
        return self._vertices.shape

    @property
    def edge_count(self) -> int:
        """The pairs that are joined."""
        return int(lib.tscd_graph_edges(self._handle))

    def index(self, name: Hashable) -> int:
        """The vertex's place in `names`."""
        return self._vertices.index(name)

    def __len__(self) -> int:
        return len(self._vertices)

    def __contains__(self, name: object) -> bool:
        return self._vertices.find(name) is not None

    def __repr__(self) -> str:
        return f"<tscd.Graph of {len(self)} vertices and {self.edge_count} edges>"

    def __getstate__(self) -> dict[str, Any]:
        state = {key: value for key, value in vars(self).items() if key != "_handle"}
        state["_flow"] = self._flow if isinstance(self._flow, Edges) else None
        if state["_flow"] is None and (self._flow is not None or self._directed):
            copy = arcs_in if self._directed else edges_in
            state["_flow"] = copy(self._for_flow(), self._vertices.names)
        state["edges"] = edges_in(self._handle, self._vertices.names)
        state["vertex_weights"] = vertex_weights_in(self._handle)
        state["vertex_sizes"] = vertex_sizes_in(self._handle)
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        weights, width = state.pop("vertex_weights")
        vertex_weights = (reals(weights, "the weights"), width) if width else None
        sizes = state.pop("vertex_sizes")
        self._handle = build(state.pop("edges"), vertex_weights, sizes)
        vars(self).update(state)

    @classmethod
    def _of(
        cls, edges: Edges, directed: Optional[bool], weights: Any, shape: Shape = ()
    ) -> "Graph":
        graph = cls.__new__(cls)
        graph._take(edges, directed, weights, shape)
        return graph

    def _take(
        self, edges: Edges, directed: Optional[bool], weights: Any, shape: Shape = ()
    ) -> None:
        if directed is not None:
            edges = replace(edges, directed=bool(directed), is_matrix=False)
        self.notes: list[str] = []
        self._vertices = Vertices(edges.names, edges.reordered, shape)
        self._directed = edges.directed
        self._says_directed = edges.directed and not edges.is_matrix
        self._ends: Optional[tuple[int, int]] = None
        rows = (
            None if weights is None else self._vertices.rows(weights, "vertex_weights")
        )
        self._handle = build(edges, rows)
        # Where a flow has other weights: their edges, until its graph is built.
        self._flow: Union[Edges, Handle, None] = None
        if edges.capacities is not None:
            self._flow = edges.for_flow()

    def _read(self, path: Path, options: ReadOptions) -> None:
        info = GraphInfo()
        self._handle = Handle(lib.tscd_graph_free)
        Call()(lib.tscd_graph_read, _encoded(path), byref(options), byref(self._handle))
        Call()(lib.tscd_graph_describe, self._handle, byref(info))
        places = range(lib.tscd_graph_vertices(self._handle))
        names = [lib.tscd_graph_name(self._handle, v).decode() for v in places]
        self.notes = info.notes.decode().splitlines()
        self._vertices = Vertices(names)
        self._directed = self._says_directed = bool(info.directed)
        self._ends = (
            (info.source, info.sink) if min(info.source, info.sink) >= 0 else None
        )
        self._flow = None
        for line in self.notes:
            if not line.startswith("comment lines"):
                note(f"{os.fspath(path)}: {line}")

    def _for_flow(self) -> Handle:
        flow = self._flow
        if isinstance(flow, Edges):
            flow = self._flow = build(flow)
        return self._handle if flow is None else flow


def as_graph(source: Any, for_flow: bool = False) -> Graph:
    """Of anything but a Graph, builds only what this one use needs."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, (str, os.PathLike)):
        return Graph(source)
    edges = _edges_of(source, "auto")
    if for_flow:
        return Graph._of(edges.for_flow(), None, None)
    return Graph._of(edges, False if edges.is_matrix else None, None)


def _edges_of(source: Any, weight: Optional[str]) -> Edges:
    if hasattr(source, "tocsr") or _is_labelled_matrix(source):
        return _edges_of_matrix(source, weight)
    if hasattr(source, "get_edgelist"):
        return _sources.of_igraph(source, weight)
    if hasattr(source, "is_directed"):
        return _sources.of_networkx(source, weight)
    if type(source).__name__.endswith(("EdgeView", "EdgeDataView")):
        return _sources.of_edge_view(source, weight)
    if hasattr(source, "columns") and list(source.columns) == list(
        range(source.shape[1])
    ):
        if len(set(source.dtypes)) == 1:  # no more than an array
            source = as_numpy(source)
    table = as_table(source)
    if table is not None:
        return of_table(table, weight, None)
    if hasattr(source, "items"):
        return _edges_of_mapping(dict(source.items()), weight)
    if not is_collection(source):
        raise InputError(f"{source!r:.80} is no graph")
    rows = as_numpy(source)
    return _edges_of_rows(rows if is_numpy(rows) else list(rows), weight)


def _edges_of_rows(rows: Any, weight: Optional[str]) -> Edges:
    kind = kind_of(rows)
    if kind == "matrix":
        return _edges_of_matrix(rows, weight)
    if kind == "adjacency":
        return _sources.of_adjacency(rows, weight)
    if kind == "columns":
        return weighed(between_names(rows[0], rows[1]), {}, weight)
    return _sources.of_rows(rows, weight)


def _edges_of_mapping(source: Mapping[Any, Any], weight: Optional[str]) -> Edges:
    """Pairs that map to weights, or names that map to neighbours."""
    if any(map(is_collection, source.values())):
        return _sources.of_adjacency(source, weight)
    if not all(isinstance(pair, tuple) and len(pair) == 2 for pair in source):
        raise InputError("a dict must map names to neighbours, or pairs to weights")
    return _sources.of_rows([(*pair, value) for pair, value in source.items()], weight)


def _edges_of_matrix(matrix: Any, weight: Optional[str]) -> Edges:
    edges = replace(_sources.of_matrix(matrix), directed=True, is_matrix=True)
    return replace(edges, weights=None) if weight is None else edges


def _is_labelled_matrix(source: Any) -> bool:
    if not hasattr(source, "columns") or not hasattr(source, "index"):
        return False
    titles = list(source.columns)
    if len(source) != len(titles) or titled_ends(titles):
        return False
    return set(titles) == set(source.index) and titles != list(range(len(titles)))


def _vertex_attribute(graph: Any, name: str) -> dict[Hashable, Any]:
    if hasattr(graph, "vs") and name in graph.vs.attributes():
        named = "name" in graph.vs.attributes()
        names = graph.vs["name"] if named else range(graph.vcount())
        return dict(zip(names, graph.vs[name]))
    if hasattr(graph, "adj"):
        return dict(graph.nodes(data=name))
    raise InputError(f"the vertices have no attribute {name!r}")


def _encoded(text: Optional[Path]) -> Optional[bytes]:
    if text is not None and b"\0" in os.fsencode(text):
        raise InputError(f"{text!r} has a NUL character")
    return os.fsencode(text) if text is not None else None
