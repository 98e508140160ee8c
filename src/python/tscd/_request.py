"""What the three searches share: from their keywords to a result."""
from collections.abc import Iterable
from ctypes import byref, pointer
from dataclasses import dataclass, fields
from itertools import chain, combinations
from typing import Any, Optional

from . import _abi
from ._abi import lib
from ._arrays import as_list, ints, is_collection, reals
from ._call import Call, Handle, Progress, choice, whole
from ._errors import InputError, note
from ._graph import Graph
from ._labels import cleaned, distinct, known_labels, labels_for, numbered
from ._result import Result
from ._vertices import by_name

# Without an imbalance, vertex weights that miss by less than this get no warning.
_NEARLY_EQUAL = 0.01

# A longer group of cannot-links is too many pairs, and is passed whole if it can be.
_LONG_GROUP = 64


@dataclass
class Request:
    """The arguments that every search has. None is always the default."""

    graph: Graph
    k: Optional[int]
    terminals: Any
    start: Any
    move_cost: Optional[float]
    must_link: Any
    cannot_link: Any
    apart: Any
    apart_top: Optional[int]
    sizes: Any
    imbalance: Optional[float]
    min_size: Optional[int]
    max_size: Optional[int]
    min_weight: Optional[float]
    max_weight: Optional[float]
    connected: bool
    effort: Optional[str]
    trials: Optional[int]
    first_trial: Optional[int]
    refine: Optional[bool]
    seed: Optional[int]
    threads: Optional[int]
    time_limit: Optional[float]
    progress: Optional[Progress]

    @classmethod
    def of(cls, arguments: dict[str, Any]) -> "Request":
        """From a search's `locals()`."""
        return cls(**{field.name: arguments[field.name] for field in fields(cls)})

    def call(self) -> Call:
        return Call(self.seed or 0, self.threads or 0, self.time_limit, self.progress)

    def with_k(self, function: Any, options: _abi.Sized, call: Call) -> Result:
        """Searches for as many parts as k, the sizes or the labels say."""
        start, terminals = self._columns()
        labels = distinct(start, terminals)
        constraints = self._constraints()
        k = len(labels) if self.k is None else whole(self.k, "k")
        if self.sizes is not None:
            constraints.shares = shares = reals(self.sizes, "the sizes")
            if self.k not in (None, len(shares)):
                raise InputError(f"sizes lists {len(shares)} parts, but k is {k}")
            k = len(shares)
        if k == 0 and self.k is None:
            raise InputError("say how many parts to find, with k")
        if not 1 <= k <= len(self.graph):
            raise InputError(
                f"k is {k}, but must be from 1 to the graph's {len(self.graph)} vertices"
            )
        labels = labels_for(labels, k)
        constraints.start = numbered(start, labels)
        constraints.terminals = numbered(terminals, labels)
        handle = self._search(function, k, options, constraints, call)
        result = Result(self.graph, handle, labels)
        if function is lib.tscd_partition or self.sizes is not None or self.imbalance:
            self._warn_of_imbalance(result)
        return result

    def with_open_k(self, options: _abi.Sized) -> Result:
        """Searches for as many communities as there are."""
        former = self._drop_vertices_gone()
        start, terminals = self._columns()
        # The numbers of the terminals must be below k, so their labels come first.
        labels = distinct(terminals) + distinct(start, terminals) + former
        labels = list(dict.fromkeys(labels))
        constraints = self._constraints()
        constraints.start = numbered(start, labels)
        constraints.terminals = numbered(terminals, labels)
        handle = self._search(lib.tscd_detect, 0, options, constraints, self.call())
        return Result(self.graph, handle, labels)

    def _columns(self) -> tuple[list[Any], list[Any]]:
        vertices = self.graph._vertices
        start = known_labels(vertices, self.start, "start")
        return start, known_labels(vertices, self.terminals, "terminals")

    def _drop_vertices_gone(self) -> list[Any]:
        """Takes them out of the start, and returns all the labels that it had."""
        named = by_name(self.start)
        if named is None:
            return []
        self.start = {name: named[name] for name in named if name in self.graph}
        if not self.start:
            raise InputError("the start names none of the graph's vertices")
        if len(self.start) < len(named):
            gone = len(named) - len(self.start)
            note(f"{gone} vertices of the start are not in the graph, and were skipped")
        return distinct(cleaned(named.values()))

    def _groups(self, groups: Any) -> Iterable[list[int]]:
        if hasattr(groups, "columns"):
            groups = groups.to_numpy()
        for group in [] if groups is None else as_list(groups):
            if not is_collection(group):
                raise InputError(
                    f"a link is two or more names, such as ('a', 'b'), not {group!r}"
                )
            yield list(map(self.graph.index, group))

    def _constraints(self) -> _abi.Constraints:
        if (self.imbalance or 0) >= 1:
            note(
                f"an imbalance of {self.imbalance:g} is {self.imbalance:.0%}; "
                "for 3%, give 0.03"
            )
        together: list[int] = []
        for group in self._groups(self.must_link):
            together += chain.from_iterable(zip(group, group[1:]))
        apart = self.graph._vertices.selection(self.apart, "apart")
        separate: list[int] = []
        for group in self._groups(self.cannot_link):
            if len(group) > _LONG_GROUP and not apart and not self.apart_top:
                apart = group
            else:
                separate += chain.from_iterable(combinations(group, 2))
        return _abi.Constraints(
            must_link=ints(together),
            must_link_count=len(together) // 2,
            cannot_link=ints(separate),
            cannot_link_count=len(separate) // 2,
            apart=ints(apart),
            apart_count=len(apart),
            apart_top=whole(self.apart_top, "apart_top"),
            imbalance=self.imbalance or 0,
            min_size=whole(self.min_size, "min_size"),
            max_size=whole(self.max_size, "max_size"),
            min_weight=self.min_weight or 0,
            max_weight=self.max_weight or 0,
            move_cost=self.move_cost or 0,
            connected=bool(self.connected),
        )

    def _search(
        self, function: Any, k: int, options: _abi.Sized, constraints: Any, call: Call
    ) -> Handle:
        options.constraints = pointer(constraints)
        options.effort = choice(self.effort, "effort", "default fast strong")
        options.trials = whole(self.trials, "trials")
        options.first_trial = whole(self.first_trial, "first_trial")
        options.no_refine = self.refine is not None and not self.refine
        handle = Handle(lib.tscd_result_free)
        call(function, self.graph._handle, k, byref(options), byref(handle))
        return handle

    def _warn_of_imbalance(self, result: Result) -> None:
        allowed = self.imbalance * (1 + 1e-9) if self.imbalance else _NEARLY_EQUAL
        weighed = lib.tscd_graph_weights_per_vertex(self.graph._handle) > 0
        if weighed and result.imbalance > allowed:
            note(
                f"a part weighs {result.imbalance:.2%} more than its share; "
                "no closer balance was found"
            )
