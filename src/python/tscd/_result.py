"""What an algorithm answers, and the labels of its parts."""
from collections.abc import Hashable, Iterable, Sequence
from ctypes import byref, c_int64
from functools import cached_property
from itertools import count, islice
from numbers import Integral
from typing import Any, NamedTuple, Optional

from . import _abi
from ._abi import FREE, ResultInfo, lib
from ._call import Call, Handle, InputError, ints
from ._graph import Graph


def distinct(*columns: Iterable[Any]) -> list[Any]:
    """The labels in use: in numerical order if all are integers, and else as they appear."""
    labels = list(dict.fromkeys(label for column in columns for label in column if label is not None))
    return sorted(labels) if all(isinstance(label, Integral) for label in labels) else labels


def label_parts(labels: list[Any], k: int) -> list[Any]:
    """What k parts are called. Numbers below k stay as they are; other parts get free numbers."""
    if k < len(labels):
        raise InputError(f"there are {len(labels)} labels, but k is {k}")
    if all(isinstance(label, Integral) and 0 <= int(label) < k for label in labels):
        return list(range(k))
    taken = set(labels)
    return labels + list(islice((number for number in count() if number not in taken), k - len(labels)))


def numbered(column: Sequence[Any], labels: Sequence[Any]) -> Any:
    number = {label: part for part, label in enumerate(labels)}
    return ints(FREE if label is None else number[label] for label in column)


def _continued(labels: list[Any], origins: list[int]) -> list[Any]:
    """Each part is called as the one that it continues, or by a number that was not yet used."""
    unused = count(1 + max((int(label) for label in labels if isinstance(label, Integral)), default=-1))
    return [next(unused) if origin == FREE else labels[origin] for origin in origins]


class Level(NamedTuple):
    """The communities at one scale. `modularity` is at resolution 1."""

    k: int
    resolution: float
    modularity: float
    chosen: bool
    parts: list[int]


class Result:
    """`parts` has a number from 0 to k - 1 for each of `names`. `labels` says what each part is
    called: its number, unless terminals or a start gave it a label. `assignment` maps each name to
    that. The other fields are those of tscd_result_info in tscd.h.
    """

    def __init__(self, graph: Graph, handle: Handle, labels: Optional[list[Any]] = None) -> None:
        info, length = ResultInfo(), c_int64()
        Call(threads=1).quick(lib.tscd_result_describe, handle, byref(info))
        self.names = graph.names
        self.k: int = info.k
        self.parts: list[int] = lib.tscd_result_parts(handle)[:len(graph)]
        self.sizes: list[int] = lib.tscd_result_sizes(handle)[:info.k]
        origins = lib.tscd_result_origins(handle)
        self.labels: list[Any] = _continued(labels or [], origins[:info.k]) if origins else labels or list(range(info.k))
        self.levels = [self._level(handle, index) for index in range(lib.tscd_result_levels(handle))]
        self.cut: float = lib.tscd_result_cut(handle)
        self.lower_bound: float = info.lower_bound
        self.imbalance: float = info.imbalance
        self.objective: float = info.objective
        self.trial: int = info.trial
        self.moved: int = info.moved
        self.optimal, self.stopped = bool(info.optimal), bool(info.stopped)
        sure = lib.tscd_result_confidence(handle)
        self.confidence: Optional[list[float]] = sure[:len(graph)] if sure else None
        choices = lib.tscd_result_k_candidates(handle, byref(length))
        self.k_candidates: Optional[list[int]] = choices[:length.value] if choices else None
        self.cut_edges = self._edges(lib.tscd_result_cut_edges, handle)
        self.flows = self._edges(lib.tscd_result_flows, handle)

    def _level(self, handle: Handle, index: int) -> Level:
        level = _abi.Level()
        Call(threads=1).quick(lib.tscd_result_level, handle, index, byref(level))
        return Level(level.k, level.resolution, level.modularity, bool(level.chosen), level.parts[:len(self.names)])

    def _edges(self, get: Any, handle: Handle) -> Optional[list[tuple[Hashable, Hashable, float]]]:
        length = c_int64()
        edges = get(handle, byref(length))
        return [(self.names[e.source], self.names[e.target], e.weight) for e in edges[:length.value]] if edges else None

    @cached_property
    def assignment(self) -> dict[Hashable, Any]:
        return {name: self.labels[part] for name, part in zip(self.names, self.parts)}

    @cached_property
    def groups(self) -> list[set[Hashable]]:
        """The names in each part, as NetworkX has communities."""
        groups: list[set[Hashable]] = [set() for _ in range(self.k)]
        for name, part in zip(self.names, self.parts):
            groups[part].add(name)
        return groups

    def __repr__(self) -> str:
        return f"<tscd.Result: cut {self.cut:g}, {self.k} parts of {str(self.sizes[:12])[1:-1]}{', ...' * (self.k > 12)}>"
