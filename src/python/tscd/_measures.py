"""How good a partition is, and how like another."""
from ctypes import byref, c_double
from typing import Any, NamedTuple

from . import _abi
from ._abi import lib
from ._call import Call, InputError
from ._graph import as_graph
from ._result import Result, distinct, numbered
from ._searches import column

_MEASURES = "cut conductance expansion cut_ratio normalized_cut average_odf internal_density modularity pieces"


class Agreement(NamedTuple):
    nmi: float
    ari: float
    misplaced: int


def _plain(parts: Any) -> Any:
    """A Result or a list of sets becomes a mapping, and anything else that is none a list."""
    if isinstance(parts, Result):
        return parts.assignment
    if hasattr(parts, "items"):
        return dict(parts.items())
    listed = list(getattr(parts, "membership", parts))
    if not listed or not all(isinstance(group, (set, frozenset, list)) for group in listed):
        return listed
    mapping = {name: part for part, group in enumerate(listed) for name in group}
    if len(mapping) < sum(map(len, listed)):
        raise InputError("a vertex is in two groups; parts may not overlap")
    return mapping


def score(graph: Any, parts: Any, *, resolution: float = 1) -> dict[str, float]:
    """Each measure, summed over the parts; the cut counts each edge once. `parts` is a Result, a
    mapping from names to labels, a label for each vertex in order, or a set of names for each part.
    """
    own = as_graph(graph)
    given = column(own, _plain(parts), "parts")
    if None in given:
        raise InputError(f"vertex {own.names[given.index(None)]!r} has no part")
    labels, total, call = distinct(given), c_double(), Call()
    numbers, scores = numbered(given, labels), {}
    for measure, name in enumerate(_MEASURES.split()):
        call(lib.tscd_score, own._handle, len(labels), numbers, measure, byref(total), None)
        scores[name] = total.value
    call(lib.tscd_modularity, own._handle, len(labels), numbers, resolution, byref(total), None)
    scores["modularity"] = total.value
    return scores


def compare(parts: Any, truth: Any) -> Agreement:
    """Two partitions, each in any form that `score` takes, on the vertices that both give a part."""
    sides = [_plain(parts), _plain(truth)]
    named = [side for side in sides if isinstance(side, dict)]
    if named:
        order = list(named[0]) if len(named) == 2 or any(isinstance(side, Result) for side in (parts, truth)) else range(len(named[0]))
        sides = [[side.get(name) for name in order] if isinstance(side, dict) else side for side in sides]
    if len(sides[0]) != len(sides[1]):
        raise InputError(f"one partition has {len(sides[0])} vertices and the other {len(sides[1])}")
    if not any(a is not None and b is not None for a, b in zip(*sides)):
        raise InputError("the two partitions have no vertex in common")
    agreement = _abi.Agreement()
    Call()(lib.tscd_compare, len(sides[0]), *(numbered(side, distinct(side)) for side in sides), byref(agreement))
    return Agreement(agreement.nmi, agreement.ari, agreement.misplaced)
