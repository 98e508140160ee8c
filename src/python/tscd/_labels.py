"""What callers call parts, and the numbers that C knows them by."""
from collections.abc import Iterable, Sequence
from itertools import chain, count, islice
from numbers import Integral
from typing import Any

from ._abi import FREE
from ._arrays import as_list, ints, is_numpy, numpy
from ._edges import is_missing, is_whole
from ._errors import InputError
from ._vertices import Vertices, by_name


def ungrouped(parts: Any) -> Any:
    """A set of names for each part becomes a dict; anything else stays as it is."""
    if by_name(parts) is not None or is_numpy(parts) or hasattr(parts, "membership"):
        return parts
    groups = list(parts)
    if not groups or not all(isinstance(g, (set, frozenset, list)) for g in groups):
        return groups
    mapping = {name: part for part, group in enumerate(groups) for name in group}
    if len(mapping) < sum(map(len, groups)):
        raise InputError("a vertex is in two groups; parts may not overlap")
    return mapping


def cleaned(column: Any) -> list[Any]:
    """With None for NaN and NA, and integers for floats that are whole."""
    if is_numpy(column) and column.dtype.kind == "f":
        column = numpy().where(column != column, None, column)
    labels = as_list(column)
    try:
        changes = {label: _clean(label) for label in set(labels)}
    except TypeError as error:
        raise InputError(f"a label must be hashable: {error}") from None
    return list(map(changes.__getitem__, labels))


def _clean(label: Any) -> Any:
    if is_missing(label):
        return None
    return int(label) if is_whole(label) else label


def label_column(vertices: Vertices, parts: Any, what: str) -> list[Any]:
    """A label or None for each vertex; empty if `parts` is None."""
    if parts is None:
        return []
    if len(vertices.shape) == 1 and isinstance(parts, Iterable):
        parts = ungrouped(parts)
    return cleaned(vertices.column(parts, what))


def known_labels(vertices: Vertices, parts: Any, what: str) -> list[Any]:
    """The same for terminals or a start, where -1 may mark the unknown.

    It is a label if something else marks them, or if a start has only -1 and 1.
    """
    labels = label_column(vertices, parts, what)
    used = set(labels)
    if None in used or -1 not in used or (what == "start" and used == {-1, 1}):
        return labels
    changes = {label: None if label == -1 else label for label in used}
    return list(map(changes.__getitem__, labels))


def distinct(*columns: Iterable[Any]) -> list[Any]:
    """The labels in use: integers in numerical order, and others as they appear."""
    labels = [label for label in dict.fromkeys(chain(*columns)) if label is not None]
    return sorted(labels) if all(isinstance(x, Integral) for x in labels) else labels


def labels_for(labels: list[Any], k: int) -> list[Any]:
    """What k parts are called. Numbers below k stay; other parts get free numbers."""
    if k < len(labels):
        raise InputError(f"there are {len(labels)} labels, but k is {k}")
    if all(isinstance(label, Integral) and 0 <= int(label) < k for label in labels):
        return list(range(k))
    taken = set(labels)
    free = (number for number in count() if number not in taken)
    return labels + list(islice(free, k - len(labels)))


def numbered(column: Sequence[Any], labels: Sequence[Any]) -> Any:
    """The C array of each entry's place among the labels; None for no entries."""
    if not column:
        return None
    number = {None: FREE, **dict(zip(labels, count()))}
    return ints(map(number.__getitem__, column))


def continued(labels: list[Any], origins: list[int]) -> list[Any]:
    """Each part is called as the one that it continues, or by a number not yet used."""
    numbers = (int(label) for label in labels if isinstance(label, Integral))
    unused = count(1 + max(numbers, default=-1))
    return [next(unused) if origin == FREE else labels[origin] for origin in origins]
