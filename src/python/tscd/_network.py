"""A cut that is solved again and again."""
import threading
from array import array
from collections.abc import Hashable
from ctypes import byref, c_double
from itertools import chain
from typing import Any, Optional

from ._abi import FREE, lib
from ._arrays import ints, reals, shaped
from ._call import Call, Handle, Progress
from ._cuts import two_costs
from ._errors import InputError
from ._graph import as_graph
from ._vertices import by_name, row_length

_UNSOLVED = "the network has not been solved yet"


class Network:
    """A cut into two parts with costs, which is solved again quickly when a few change.

    Args:
        graph: Anything that `Graph` takes.
        costs: As for `set_costs`. At first all are 0.
    """

    def __init__(self, graph: Any, costs: Any = None) -> None:
        self.graph = as_graph(graph, for_flow=True)
        self._handle = Handle(lib.tscd_network_free)
        self._lock = threading.Lock()
        Call()(lib.tscd_network_new, self.graph._for_flow(), byref(self._handle))
        if costs is not None:
            self.set_costs(costs)

    def set_costs(self, costs: Any) -> None:
        """Sets what vertices pay in parts 0 and 1: some by name, or all in order."""
        named = by_name(costs)
        if named is None:
            self._set_costs(None, two_costs(self.graph, costs))
            return
        parts = row_length(list(named.values()), "costs")
        if parts != 2:
            raise InputError(f"a network has 2 parts, but there are costs for {parts}")
        values = reals(chain.from_iterable(named.values()), "costs")
        self._set_costs(ints(map(self.graph.index, named)), values)

    def solve(
        self, time_limit: Optional[float] = None, *, progress: Optional[Progress] = None
    ) -> float:
        """Returns the least total of cut and costs."""
        total = c_double()
        call = Call(threads=1, time_limit=time_limit, progress=progress)
        with self._lock:
            call(lib.tscd_network_solve, self._handle, byref(total))
        return total.value

    def part(self, name: Hashable) -> int:
        """0 or 1, in the last solution."""
        with self._lock:
            part: int = lib.tscd_network_part(self._handle, self.graph.index(name))
        if part == FREE:
            raise InputError(_UNSOLVED)
        return part

    @property
    def parts(self) -> list[int]:
        """That for each vertex, in order."""
        return self._parts().tolist()

    @property
    def assignment(self) -> dict[Hashable, int]:
        """The same by name."""
        return dict(zip(self.graph.names, self._parts()))

    @property
    def image(self) -> Any:
        """The same in a grid's shape: an array if NumPy is in use, or else lists."""
        return shaped(self._parts(), self.graph.shape)

    def _set_costs(self, vertices: Any, values: Any) -> None:
        arguments = (self._handle, len(values) // 2, vertices, values)
        with self._lock:
            Call(threads=1).quick(lib.tscd_network_set_costs, *arguments)

    def _parts(self) -> "array[int]":
        parts = array("i", [0]) * len(self.graph)
        with self._lock:
            Call(threads=1).quick(
                lib.tscd_network_copy_parts, self._handle, ints(parts)
            )
        if parts and parts[0] == FREE:
            raise InputError(_UNSOLVED)
        return parts
