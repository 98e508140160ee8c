"""The three searches, and the constraints that they share."""
import warnings
from collections.abc import Hashable, Iterable
from ctypes import byref, pointer
from itertools import combinations
from typing import Any, Callable, Optional

from . import _abi
from ._abi import lib
from ._call import Call, Handle, InputError, Note, choice, ints, reals, whole
from ._graph import Graph, as_graph
from ._result import Result, distinct, label_parts, numbered

_NEARLY_EQUAL = 0.01  # without an imbalance, vertex weights that miss by less get no warning
_KEYWORDS = set("""terminals start must_link cannot_link apart apart_top sizes imbalance min_size max_size min_weight
                max_weight move_cost connected effort trials first_trial refine seed threads time_limit""".split())


def column(graph: Graph, parts: Any, what: str) -> list[Any]:
    """A label or None for each vertex; empty if `parts` is None."""
    return [] if parts is None else graph._by_vertex(parts.assignment if isinstance(parts, Result) else parts, what)


def _links(graph: Graph, groups: Iterable[Iterable[Hashable]]) -> Any:
    pairs: list[int] = []
    for group in groups:
        if isinstance(group, str) or not isinstance(group, Iterable):
            raise InputError(f"a link is two or more names, such as ('a', 'b'), not {group!r}")
        pairs += [v for pair in combinations(map(graph.index, group), 2) for v in pair]
    return ints(pairs)


def _constraints(graph: Graph, given: dict[str, Any]) -> _abi.Constraints:
    together, separate = (_links(graph, given.pop(key, ())) for key in ("must_link", "cannot_link"))
    apart = ints(map(graph.index, given.pop("apart", ())))
    return _abi.Constraints(
        must_link=together, must_link_count=len(together) // 2, cannot_link=separate,
        cannot_link_count=len(separate) // 2, apart=apart, apart_count=len(apart), connected=bool(given.pop("connected", False)),
        **{key: whole(given.pop(key, 0), key) for key in ("min_size", "max_size", "apart_top")},
        **{key: float(given.pop(key, 0)) for key in ("imbalance", "min_weight", "max_weight", "move_cost")})


def _former_labels(graph: Graph, given: dict[str, Any]) -> list[Any]:
    """Takes the vertices that are gone out of the start, and returns all the labels that it had."""
    start = given.get("start")
    named = start.assignment if isinstance(start, Result) else start
    if not hasattr(named, "items"):
        return []
    given["start"] = {name: label for name, label in named.items() if name in graph}
    if not given["start"]:
        raise InputError("the start names none of the graph's vertices")
    return distinct(label for _, label in named.items())


def _search(function: Any, options: _abi.Sized, source: Any, k: Optional[int], keywords: dict[str, Any],
            predicate: Optional[Callable[[list[int]], bool]] = None) -> Result:
    unknown = set(keywords) - _KEYWORDS
    if unknown:
        raise TypeError(f"unexpected keyword {unknown.pop()!r}")
    graph = as_graph(source)
    given: dict[str, Any] = {key: value for key, value in keywords.items() if value is not None}
    constraints = _constraints(graph, given)
    is_open = function is lib.tscd_detect and k is None and "sizes" not in given and (
        "start" in given or "terminals" not in given or options.resolution > 0)
    former = _former_labels(graph, given) if is_open else []
    start, terminals = (column(graph, given.get(key), key) for key in ("start", "terminals"))
    labels = distinct(start, terminals)
    if "sizes" in given:
        constraints.shares = shares = reals(given["sizes"])
        if k not in (None, len(shares)):
            raise InputError(f"sizes lists {len(shares)} parts, but k is {k}")
        k = len(shares)
    if k is None and not labels and function is not lib.tscd_detect:
        raise InputError("say how many parts to find, with k")
    if k is not None and not 1 <= whole(k, "k") <= len(graph):
        raise InputError(f"k is {k}, but must be from 1 to the graph's {len(graph)} vertices")
    if is_open:  # the numbers of terminals must be below k, so their labels come first
        labels = list(dict.fromkeys(distinct(terminals) + labels + former))
    else:
        labels = label_parts(labels, k or len(labels))
    constraints.start = numbered(start, labels) if start else None
    constraints.terminals = numbered(terminals, labels) if terminals else None
    options.constraints = pointer(constraints)
    options.effort = choice(given.get("effort", "default"), "effort", "default fast strong")
    options.trials, options.first_trial = (whole(given.get(key, 0), key) for key in ("trials", "first_trial"))
    options.no_refine = not given.get("refine", True)
    call = Call(given.get("seed", 0), given.get("threads", 0), given.get("time_limit"))

    def ask(_user: int, n: int, _k: int, parts: Any) -> bool:
        try:
            return predicate is None or bool(predicate(parts[:n]))
        except BaseException as failure:
            call.failure = failure
            return False

    if predicate is not None:
        options.predicate = _abi.PREDICATE(ask)
    handle = Handle(lib.tscd_result_free)
    call(function, graph._handle, 0 if is_open else len(labels), byref(options), byref(handle))
    result = Result(graph, handle, labels)
    balanced = function is lib.tscd_partition or "sizes" in given or constraints.imbalance > 0
    if graph._weighed and balanced and result.imbalance > (constraints.imbalance * (1 + 1e-9) or _NEARLY_EQUAL):
        warnings.warn(f"a part weighs {result.imbalance:.2%} more than its share; no closer balance was found", Note, 3)
    return result


def detect(graph: Any, k: Optional[int] = None, *, resolution: Optional[float] = None, **keywords: Any) -> Result:
    """Communities, and their number unless k, terminals or sizes give it. The result then has `levels`.
    With a `resolution`, they are those of greatest modularity at it.

    Every search takes these keywords, which mean what the command's flags do:

        terminals, start          names to labels, or a Result
        must_link, cannot_link    groups of two or more names
        apart                     names
        sizes                     a share for each part
        imbalance, min_size, max_size, min_weight, max_weight, move_cost, apart_top, connected
        effort ("fast" or "strong"), trials, first_trial, refine, seed, threads, time_limit
    """
    if resolution is not None and not resolution > 0:
        raise InputError(f"the resolution is {resolution}, but must be above 0")
    return _search(lib.tscd_detect, _abi.DetectOptions(resolution=resolution or 0), graph, k, keywords)


def partition(graph: Any, k: Optional[int] = None, **keywords: Any) -> Result:
    """Parts of equal or given sizes, with a light cut. The keywords are those of `detect`."""
    return _search(lib.tscd_partition, _abi.PartitionOptions(), graph, k, keywords)


def contract(graph: Any, k: Optional[int] = None, *, predicate: Optional[Callable[[list[int]], bool]] = None,
             **keywords: Any) -> Result:
    """A light cut under constraints. `predicate` is given each vertex's part, and says if they will do."""
    return _search(lib.tscd_contract, _abi.ContractOptions(), graph, k, keywords, predicate)
