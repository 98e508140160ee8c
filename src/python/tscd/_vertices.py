"""The vertices of a graph, and everything that callers give by vertex."""
import math
from collections.abc import Hashable, Mapping, Sequence, Sized
from functools import cached_property
from itertools import chain, compress
from typing import Any, Optional

from ._arrays import (
    Shape,
    as_list,
    as_numpy,
    flattened,
    is_collection,
    is_numpy,
    numpy,
    reals,
    shape_of,
)
from ._edges import Names, is_whole
from ._errors import InputError, note


def by_name(values: Any) -> Optional[dict[Any, Any]]:
    """As a dict, if the values come with names."""
    if hasattr(values, "assignment"):
        return dict(values.assignment)
    if hasattr(values, "columns"):
        return dict(zip(as_list(values.index), values.to_numpy().tolist()))
    if hasattr(values, "index") and hasattr(values, "items"):  # a Series
        if not values.index.is_unique:
            raise InputError("the Series has a name twice in its index")
        return dict(zip(as_list(values.index), as_list(values)))
    if hasattr(values, "items") or type(values).__module__.startswith("networkx."):
        return dict(values)
    return None


def is_mask(values: Any) -> bool:
    if is_numpy(values):
        return bool(values.dtype == bool)
    return len(values) > 0 and set(map(type, values)) == {bool}


class Vertices:
    """The names in order. `shape` is an image's, or else just their number."""

    def __init__(
        self, names: Names, reordered: bool = False, shape: Shape = ()
    ) -> None:
        self.names = names
        self.reordered = reordered
        self.shape = shape or (len(names),)

    def __len__(self) -> int:
        return len(self.names)

    def __reduce__(self) -> tuple[Any, ...]:
        return Vertices, (self.names, self.reordered, self.shape)

    @cached_property
    def listed(self) -> list[Hashable]:
        return list(self.names)

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return dict(zip(self.names, range(len(self))))

    def find(self, name: Any) -> Optional[int]:
        """A vertex's place. A pixel is also found by its coordinates."""
        if len(self.shape) > 1 and isinstance(name, tuple):
            return self._find_pixel(name)
        if isinstance(self.names, range) and is_whole(name):
            return int(name) - self.names.start if int(name) in self.names else None
        try:
            hash(name)
        except TypeError:
            return None
        return self._places.get(name)

    def _find_pixel(self, point: tuple[Any, ...]) -> Optional[int]:
        if len(point) != len(self.shape):
            return None
        place = 0
        for coordinate, length in zip(point, self.shape):
            if not is_whole(coordinate) or not 0 <= coordinate < length:
                return None
            place = place * length + int(coordinate)
        return place

    def index(self, name: Any) -> int:
        place = self.find(name)
        if place is not None:
            return place
        message = f"the graph has no vertex {name!r}"
        if self.find(str(name)) is not None:
            message += f", but has {str(name)!r}: the names in a file are strings"
        raise InputError(message)

    def column(self, values: Any, what: str) -> Any:
        """A list or NumPy array with an entry for each vertex; None where none is given.

        The values are by name, in the order of the vertices, or in an image's shape.
        """
        if hasattr(values, "membership"):  # igraph's communities
            values = self._of_clustering(values)
        named = by_name(values)
        if named is not None:
            return self._of_mapping(named)
        if not is_collection(values) and not isinstance(values, str):
            raise InputError(f"{what} must be a dict or a sequence, not {values!r:.80}")
        values = self._in_order(values)
        if len(values) != len(self):
            raise InputError(
                f"{what} has {len(values)} entries, "
                f"but the graph has {len(self)} vertices"
            )
        if what != "costs" and self._are_pairs(values):
            return self._of_mapping(dict(values))
        if self.reordered:
            note(
                f"{what} were taken in the numerical order of the vertices, which is not "
                "the order in the graph that was given; a dict leaves no doubt"
            )
        return values

    def _of_mapping(self, named: Mapping[Any, Any]) -> list[Any]:
        listed = [None] * len(self)
        for name, value in named.items():
            listed[self.index(name)] = value
        return listed

    def _of_clustering(self, clustering: Any) -> Any:
        if not self.reordered:
            return clustering.membership
        return dict(zip(clustering.graph.vs["name"], clustering.membership))

    def _in_order(self, values: Any) -> Any:
        if hasattr(values, "mask") and is_numpy(values):  # a masked array
            values = numpy().where(numpy().ma.getmaskarray(values), None, values.data)
        values = as_numpy(values)
        if not is_numpy(values):
            values = list(values)
        if shape_of(values)[: len(self.shape)] == self.shape:
            return flattened(values, len(self.shape))
        return values

    def _are_pairs(self, values: Any) -> bool:
        """As `list(G.degree)` gives: a tuple for each vertex, with its name first."""
        if is_numpy(values) or len(values) < 3:
            return False
        if not all(isinstance(pair, tuple) and len(pair) == 2 for pair in values):
            return False
        return {self.find(name) for name, _ in values} == set(range(len(self)))

    def rows(self, values: Any, what: str, blank: bool = False) -> tuple[Any, int]:
        """Numbers for each vertex as one C array, and how many each has.

        With `blank`, a vertex that is left out has zeros.
        """
        column = self.column(self._channels_last(values), what)
        if is_numpy(column) and column.dtype != object:
            return reals(column, what), math.prod(column.shape[1:])
        given = [row for row in column if row is not None]
        if len(given) < len(column) and not blank:
            name = self.names[[row is None for row in column].index(True)]
            raise InputError(f"vertex {name!r} has no weight")
        if not any(map(is_collection, given)) and given:
            return reals([row or 0 for row in column], what), 1
        zeros = [0.0] * row_length(given, what)
        filled = (zeros if row is None else row for row in column)
        return reals(chain.from_iterable(filled), what), len(zeros)

    def _channels_last(self, values: Any) -> Any:
        """An image's costs may also come as an image for each part."""
        given = shape_of(values)
        if len(self.shape) == 1 or given[1:] != self.shape or given[:-1] == self.shape:
            return values
        images = [flattened(image, len(self.shape)) for image in values]
        return numpy().stack(images, 1) if is_numpy(images[0]) else list(zip(*images))

    def selection(self, chosen: Any, what: str) -> list[int]:
        """The places of a vertex, of a collection of them, or of those in a mask."""
        if chosen is None:
            return []
        if self.find(chosen) is not None or not is_collection(chosen):
            return [self.index(chosen)]
        named = by_name(chosen)
        if named is not None and is_mask(list(named.values())):
            return [self.index(name) for name in compress(named, named.values())]
        values = self._in_order(chosen)
        if is_mask(values):
            return list(compress(range(len(self)), as_list(self.column(values, what))))
        return list(map(self.index, as_list(values)))


def row_length(rows: Sequence[Any], what: str) -> int:
    """The length that all the rows have; 2 if there are none."""
    lengths = {len(row) if isinstance(row, Sized) else 1 for row in rows} or {2}
    if len(lengths) > 1 or 0 in lengths:
        raise InputError(
            f"every vertex needs as many {what} as any other, "
            f"but they have {sorted(lengths)}"
        )
    return lengths.pop()
