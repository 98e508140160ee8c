"""The one form that every graph takes on its way to C, and its vertices' numbers."""
import math
from array import array
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from numbers import Integral
from typing import Any, Optional

from ._arrays import as_list, as_numpy, is_numpy, numpy
from ._errors import InputError

Names = Sequence[Hashable]


@dataclass(frozen=True)
class Edges:
    """Edge i joins sources[i] to targets[i], which are places in `names`.

    With `offsets`, there are no sources: a vertex's edges begin at its offset.
    """

    names: Names
    sources: Any
    targets: Any
    weights: Any = None  # None: all 1
    capacities: Any = None  # what a flow takes in place of the weights
    offsets: Any = None
    directed: bool = False
    is_matrix: bool = False  # so it is directed only in that a flow goes by its rows
    reordered: bool = False  # the source has its vertices in another order

    def for_flow(self) -> "Edges":
        if self.capacities is None:
            return self
        return replace(self, weights=self.capacities, capacities=None)


def is_missing(value: Any) -> bool:
    """None, NaN, or pandas' NA."""
    return value is None or type(value).__name__ == "NAType" or bool(value != value)


def is_whole(value: Any) -> bool:
    if isinstance(value, float):
        return value.is_integer()
    return isinstance(value, Integral) and not isinstance(value, bool)


def in_order(names: Collection[Any]) -> Names:
    """Whole numbers in numerical order, and other names as they come."""
    if not all(map(is_whole, names)):
        return list(names)
    return _compact(sorted(map(int, names)))


def _compact(numbers: Sequence[int]) -> Names:
    """Sorted, distinct numbers: as a range if they have no gaps, or else an array."""
    if not numbers or numbers[0] < -(2**63) or numbers[-1] >= 2**63:
        return numbers
    if numbers[-1] - numbers[0] + 1 == len(numbers):
        return range(numbers[0], numbers[-1] + 1)
    return array("q", numbers)


def places(names: Names, column: Any) -> Any:
    """The place of each name of a column."""
    number = dict(zip(names, range(len(names))))
    try:
        return array("i", map(number.__getitem__, column))
    except KeyError as error:
        raise InputError(f"an edge ends at {error}, which is no vertex") from None


def between_names(sources: Any, targets: Any, vertices: Any = None) -> Edges:
    """The edges between two columns of names. `vertices` adds those without edges."""
    sources, targets = as_numpy(sources), as_numpy(targets)
    if len(sources) != len(targets):
        raise InputError(f"there are {len(sources)} sources and {len(targets)} targets")
    if vertices is None and _are_whole(sources) and _are_whole(targets):
        return _between_numbers(sources, targets)
    sources, targets = as_list(sources), as_list(targets)
    ends = chain.from_iterable(zip(sources, targets))
    try:
        distinct = dict.fromkeys(chain(() if vertices is None else vertices, ends))
    except TypeError as error:
        raise InputError(f"the name of a vertex must be hashable: {error}") from None
    if any(map(is_missing, distinct)):
        raise InputError("an end of an edge is missing (None or NaN); drop that row")
    names = in_order(distinct)
    return Edges(names, places(names, sources), places(names, targets))


def _are_whole(column: Any) -> bool:
    if not is_numpy(column) or len(column) == 0:
        return False
    if column.dtype.kind == "f":
        return bool(abs(column).max() < 2**53 and (column == column.round()).all())
    return column.dtype.kind in "iu" and (
        column.dtype != "u8" or column.max() < 2**63
    )


def _between_numbers(sources: Any, targets: Any) -> Edges:
    """The same for two NumPy arrays, by a table of the numbers in use."""
    np = numpy()
    ends = [column.astype(np.intp) for column in (sources, targets)]
    first = int(min(column.min() for column in ends))
    span = int(max(column.max() for column in ends)) - first + 1
    if span > 4 * len(sources):
        used = np.unique(np.concatenate(ends))
        found = [np.searchsorted(used, column) for column in ends]
        return Edges(_compact(array("q", used.astype("q").tobytes())), *found)
    in_use = np.zeros(span, dtype=bool)
    for column in ends:
        if first != 0:
            column -= first
        in_use[column] = True
    if in_use.all():
        found = [column.astype(np.int32) for column in ends]
        return Edges(range(first, first + span), *found)
    place = in_use.cumsum(dtype=np.int32) - 1
    names = array("q", (np.flatnonzero(in_use) + first).astype("q").tobytes())
    return Edges(names, place[ends[0]], place[ends[1]])


def weighed(edges: Edges, columns: dict[Any, Any], weight: Optional[str]) -> Edges:
    """Gives the edges the weights in one of the columns, which are by attribute.

    As in NetworkX, a flow prefers "capacity", and an edge without one has no limit.
    """
    if weight is None:
        return edges
    if weight != "auto" and weight not in columns:
        raise InputError(f"no edge has the attribute {weight!r}")
    wanted = ("weight", "capacity") if weight == "auto" else (weight,)
    keys = [key for key in wanted if key in columns]
    if not keys:
        return edges
    edges = replace(edges, weights=_filled(columns[keys[0]], 1))
    if keys[-1] == "capacity":
        edges = replace(edges, capacities=_filled(columns["capacity"], math.inf))
    return edges


def _filled(column: Any, default: float) -> Any:
    column = as_numpy(column)
    if is_numpy(column) and column.dtype.kind in "biuf":
        return column
    return [default if value is None else _number(value) for value in column]


def _number(value: Any) -> Any:
    """What is no number is kept, to be refused if it is ever used."""
    try:
        return float(value)
    except (TypeError, ValueError):
        return value
