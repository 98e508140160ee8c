"""What an algorithm answers."""
from collections.abc import Hashable
from ctypes import byref, c_int64
from functools import cached_property
from typing import Any, NamedTuple, Optional

from . import _abi
from ._abi import lib
from ._arrays import edge_columns, shaped, view
from ._call import Call, Handle
from ._graph import Graph
from ._labels import continued

EdgeList = list[tuple[Hashable, Hashable, float]]

_SIZES_SHOWN = 8


def _listed(pointer: Any, count: int, code: str = "i") -> list[Any]:
    values: list[Any] = view(pointer, count, code).tolist() if count else []
    return values


class Level(NamedTuple):
    """The communities at one scale. `modularity` is at resolution 1."""

    k: int
    resolution: float
    modularity: float
    chosen: bool
    parts: list[int]

    def __repr__(self) -> str:
        chosen = ", chosen" if self.chosen else ""
        return (
            f"<tscd.Level: {self.k} parts at resolution {self.resolution:.3g}{chosen}>"
        )


class Result:
    """A part for every vertex, and how good that is.

    Attributes:
        parts: For each of `names`, a number from 0 to k - 1.
        labels: What each part is called: its number, or as terminals or a start had it.
        k, sizes: The number of parts, and the vertices in each.
        cut: The weight of the edges between parts, or the value of a flow.
        lower_bound, optimal: No cut is less than that; and whether this one is least.
        objective: What was minimised; with costs, the total.
        imbalance: The most that a part weighs over its share, less 1.
        levels: From `detect` without k, up to four scales from coarse to fine.
        k_candidates: From the same, the k of each level, the best first.
        notes: From the same, what else was done than to seek the greatest modularity
            at the chosen level's resolution.
        confidence: From `detect`, how sure each vertex's part is, from 0 to 1.
        cut_edges, flows: From `maxflow` if asked for, rows `(a, b, amount)`.
        moved, trial, stopped: The vertices that left their start; the trial that won;
            and whether the search was cut short.
    """

    def __init__(
        self, graph: Graph, handle: Handle, labels: Optional[list[Any]] = None
    ) -> None:
        info = _abi.ResultInfo()
        Call(threads=1).quick(lib.tscd_result_describe, handle, byref(info))
        self._vertices = graph._vertices
        self.k: int = info.k
        self.parts: list[int] = _listed(lib.tscd_result_parts(handle), len(graph))
        self.sizes: list[int] = _listed(lib.tscd_result_sizes(handle), self.k)
        self.labels: list[Any] = labels or list(range(self.k))
        origins = lib.tscd_result_origins(handle)
        if origins:
            self.labels = continued(labels or [], _listed(origins, self.k))
        self.cut: float = lib.tscd_result_cut(handle)
        self.lower_bound: float = info.lower_bound
        self.optimal = bool(info.optimal)
        self.objective: float = info.objective
        self.imbalance: float = info.imbalance
        levels = range(lib.tscd_result_levels(handle))
        self.levels = [self._level(handle, index) for index in levels]
        self.k_candidates = self._k_candidates(handle)
        self.notes: list[str] = lib.tscd_result_notes(handle).decode().splitlines()
        self.confidence = self._confidence(handle)
        self.cut_edges = self._edges(lib.tscd_result_cut_edges, handle)
        self.flows = self._edges(lib.tscd_result_flows, handle)
        self.moved: int = info.moved
        self.trial: int = info.trial
        self.stopped = bool(info.stopped)

    @property
    def names(self) -> list[Hashable]:
        """The vertices, as the graph has them."""
        return self._vertices.listed

    @cached_property
    def assignment(self) -> dict[Hashable, Any]:
        """Each vertex's label, by name."""
        return dict(zip(self.names, map(self.labels.__getitem__, self.parts)))

    @cached_property
    def groups(self) -> list[set[Hashable]]:
        """The names in each part, as NetworkX has communities."""
        groups: list[set[Hashable]] = [set() for _ in range(self.k)]
        for name, part in zip(self.names, self.parts):
            groups[part].add(name)
        return groups

    @property
    def image(self) -> Any:
        """The labels in a grid's shape: an array if NumPy is in use, or else lists."""
        return shaped(
            list(map(self.labels.__getitem__, self.parts)), self._vertices.shape
        )

    def __repr__(self) -> str:
        sizes = ", ".join(map(str, self.sizes[:_SIZES_SHOWN]))
        more = ", ..." if self.k > _SIZES_SHOWN else ""
        return f"<tscd.Result: cut {self.cut:g}, {self.k} parts of {sizes}{more}>"

    def _level(self, handle: Handle, index: int) -> Level:
        own = _abi.Level()
        Call(threads=1).quick(lib.tscd_result_level, handle, index, byref(own))
        parts = _listed(own.parts, len(self._vertices))
        return Level(own.k, own.resolution, own.modularity, bool(own.chosen), parts)

    def _k_candidates(self, handle: Handle) -> Optional[list[int]]:
        count = c_int64()
        values = lib.tscd_result_k_candidates(handle, byref(count))
        return _listed(values, count.value) if values else None

    def _confidence(self, handle: Handle) -> Optional[list[float]]:
        values = lib.tscd_result_confidence(handle)
        return _listed(values, len(self._vertices), "d") if values else None

    def _edges(self, get: Any, handle: Handle) -> Optional[EdgeList]:
        count = c_int64()
        edges = get(handle, byref(count))
        if not edges:
            return None
        sources, targets, amounts = edge_columns(edges, count.value)
        name = self.names.__getitem__
        return list(zip(map(name, sources), map(name, targets), amounts))
