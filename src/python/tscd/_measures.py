"""How good a partition is, and how like another."""
from ctypes import byref, c_double
from typing import Any, NamedTuple

from . import _abi
from ._abi import lib
from ._arrays import flattened, shape_of
from ._call import Call
from ._edges import in_order
from ._errors import InputError
from ._graph import as_graph
from ._labels import cleaned, distinct, label_column, numbered, ungrouped
from ._vertices import by_name

# In the order of tscd_measure.
_MEASURES = [
    "cut",
    "conductance",
    "expansion",
    "cut_ratio",
    "normalized_cut",
    "average_odf",
    "internal_density",
    "modularity",
    "pieces",
    "volume",
]


class Agreement(NamedTuple):
    """Normalised mutual information, adjusted Rand index, and the vertices to move."""

    nmi: float
    ari: float
    misplaced: int


def score(graph: Any, parts: Any, *, resolution: float = 1) -> dict[str, float]:
    """Each measure, summed over the parts; the cut counts each edge once.

    Args:
        graph: Anything that `Graph` takes.
        parts: A Result, labels by name or in order, or a set of names for each part.
        resolution: Of the modularity.
    """
    own = as_graph(graph)
    column = label_column(own._vertices, parts, "parts")
    if None in column:
        raise InputError(f"vertex {own.names[column.index(None)]!r} has no part")
    labels = distinct(column)
    partition = (own._handle, len(labels), numbered(column, labels))
    call = Call()
    total = c_double()
    scores = {}
    for measure, name in enumerate(_MEASURES):
        if name == "modularity":
            call(lib.tscd_modularity, *partition, resolution, byref(total), None)
        else:
            call(lib.tscd_score, *partition, measure, byref(total), None)
        scores[name] = total.value
    return scores


def compare(parts: Any, truth: Any) -> Agreement:
    """Compares two partitions on the vertices to which both give a part.

    Each is in any form that `score` takes. Labels in order go with a Result's names,
    or with whole-number names in numerical order.
    """
    columns = [cleaned(column) for column in _aligned(parts, truth)]
    if len(columns[0]) != len(columns[1]):
        raise InputError(
            f"one partition has {len(columns[0])} vertices "
            f"and the other {len(columns[1])}"
        )
    if not any(a is not None and b is not None for a, b in zip(*columns)):
        raise InputError("the two partitions have no vertex in common")
    numbers = [numbered(column, distinct(column)) for column in columns]
    found = _abi.Agreement()
    Call()(lib.tscd_compare, len(columns[0]), *numbers, byref(found))
    return Agreement(found.nmi, found.ari, found.misplaced)


def _plain(parts: Any) -> Any:
    """A dict by name, or a flat sequence."""
    parts = ungrouped(getattr(parts, "membership", parts))
    named = by_name(parts)
    if named is not None:
        return named
    return flattened(parts, len(shape_of(parts))) if hasattr(parts, "shape") else parts


def _aligned(parts: Any, truth: Any) -> list[Any]:
    sides = [_plain(parts), _plain(truth)]
    named = [side for side in sides if isinstance(side, dict)]
    if not named:
        return sides
    order = in_order(named[0])
    has_order = hasattr(parts, "assignment") or hasattr(truth, "assignment")
    if len(named) == 1 and not has_order and not all(isinstance(v, int) for v in order):
        raise InputError(
            "one partition is by name and the other is not; give two dicts"
        )
    return [list(map(s.get, order)) if isinstance(s, dict) else s for s in sides]
