"""The three searches."""
from collections.abc import Hashable, Iterable
from typing import Any, Callable, Optional

from . import _abi
from ._abi import lib
from ._call import Call, Progress, choice, whole
from ._errors import InputError, note
from ._graph import as_graph
from ._request import Request
from ._result import Result

Groups = Iterable[Iterable[Hashable]]
Predicate = Callable[[list[int]], bool]


def detect(
    graph: Any,
    k: Optional[int] = None,
    *,
    resolution: Optional[float] = None,
    candidates: str = "degree",
    candidate_count: Optional[int] = None,
    area_size: Optional[int] = None,
    nearest: Optional[int] = None,
    locality: str = "diffusion",
    select: str = "auto",
    terminals: Any = None,
    start: Any = None,
    move_cost: float = 0,
    must_link: Optional[Groups] = None,
    cannot_link: Optional[Groups] = None,
    apart: Any = None,
    apart_top: int = 0,
    sizes: Optional[Iterable[float]] = None,
    imbalance: float = 0,
    min_size: Optional[int] = None,
    max_size: Optional[int] = None,
    min_weight: Optional[float] = None,
    max_weight: Optional[float] = None,
    connected: bool = False,
    effort: str = "default",
    trials: Optional[int] = None,
    first_trial: int = 0,
    refine: bool = True,
    seed: int = 0,
    threads: int = 0,
    time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Finds communities, and their number unless k, terminals or sizes give it.

    Where it finds their number, the result has `levels`: up to four nested scales.

    Args:
        graph: Anything that `Graph` takes.
        k: The number of communities.
        resolution: Without k, asks for the greatest modularity at this resolution.
            Larger gives smaller communities, and 1 is the classic.
        candidates: The paper's ranking of centres: "degree" or "centrality".
        candidate_count, area_size, nearest: The paper's p, l + 1 and h.
        locality: What makes a vertex near to a centre: "diffusion" or "hops".
        select: What the best trial has least of: "auto", "conductance" or "cut".
        terminals: Labels for vertices whose part is fixed: by name, or for each vertex
            with None, NaN or -1 for the others.
        start, move_cost: Labels or a Result to improve, and the cost of leaving them.
        must_link, cannot_link: Groups of names that must share a part, or all differ.
        apart, apart_top: Vertices, or so many of highest degree, that must all differ.
        sizes, imbalance: Each part's share, and what it may be above that: 0.03 is 3%.
        min_size, max_size, min_weight, max_weight: Bounds on every part.
        connected: Whether every part must be in one piece.
        effort: "fast", "default" or "strong".
        trials, first_trial: Which trials to run, to share a search among machines.
        refine: False runs the paper's algorithm alone.
        seed, threads: The result depends on the seed only. 0 threads are all there are.
        time_limit: Seconds, after which the best so far is returned.
        progress: Is called with the share that is done, and returns True to stop.
    """
    graph = as_graph(graph)
    request = Request.of(locals())
    if resolution is not None and not resolution > 0:
        raise InputError(f"the resolution is {resolution}, but must be above 0")
    options = _abi.DetectOptions(
        resolution=resolution or 0,
        candidates=choice(candidates, "candidates", "degree centrality"),
        candidate_count=whole(candidate_count, "candidate_count"),
        area_size=whole(area_size, "area_size"),
        nearest=whole(nearest, "nearest"),
        locality=choice(locality, "locality", "diffusion hops"),
        select=choice(select, "select", "auto conductance cut"),
    )
    if graph._says_directed:
        note("the graph is directed, but communities ignore direction")
    only_terminals = terminals is not None and start is None and resolution is None
    if k is not None or sizes is not None or only_terminals:
        return request.with_k(lib.tscd_detect, options, request.call())
    result = request.with_open_k(options)
    if [level.resolution for level in result.levels] == [0]:
        note(
            "no communities were found that chance does not explain; "
            "resolution= or k= divides the graph all the same"
        )
    return result


def partition(
    graph: Any,
    k: Optional[int] = None,
    *,
    objective: str = "cut",
    terminals: Any = None,
    start: Any = None,
    move_cost: float = 0,
    must_link: Optional[Groups] = None,
    cannot_link: Optional[Groups] = None,
    apart: Any = None,
    apart_top: int = 0,
    sizes: Optional[Iterable[float]] = None,
    imbalance: float = 0,
    min_size: Optional[int] = None,
    max_size: Optional[int] = None,
    min_weight: Optional[float] = None,
    max_weight: Optional[float] = None,
    connected: bool = False,
    effort: str = "default",
    trials: Optional[int] = None,
    first_trial: int = 0,
    refine: bool = True,
    seed: int = 0,
    threads: int = 0,
    time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Finds parts of equal or given sizes, with a light cut.

    Args:
        graph: Anything that `Graph` takes. Its vertex weights are balanced, if any.
        k: The number of parts, unless sizes or labels give it.
        objective: "cut", or "volume": what the vertices send to other parts.
        terminals: Labels for vertices whose part is fixed: by name, or for each vertex
            with None, NaN or -1 for the others.
        start, move_cost: Labels or a Result to improve, and the cost of leaving them.
        must_link, cannot_link: Groups of names that must share a part, or all differ.
        apart, apart_top: Vertices, or so many of highest degree, that must all differ.
        sizes, imbalance: Each part's share, and what it may be above that: 0.03 is 3%.
        min_size, max_size, min_weight, max_weight: Bounds on every part.
        connected: Whether every part must be in one piece.
        effort: "fast", "default" or "strong".
        trials, first_trial: Which trials to run, to share a search among machines.
        refine: False runs the paper's algorithm alone.
        seed, threads: The result depends on the seed only. 0 threads are all there are.
        time_limit: Seconds, after which the best so far is returned.
        progress: Is called with the share that is done, and returns True to stop.
    """
    graph = as_graph(graph)
    request = Request.of(locals())
    options = _abi.PartitionOptions(
        objective=choice(objective, "objective", "cut volume")
    )
    return request.with_k(lib.tscd_partition, options, request.call())


def contract(
    graph: Any,
    k: Optional[int] = None,
    *,
    predicate: Optional[Predicate] = None,
    merge: str = "edge",
    terminals: Any = None,
    start: Any = None,
    move_cost: float = 0,
    must_link: Optional[Groups] = None,
    cannot_link: Optional[Groups] = None,
    apart: Any = None,
    apart_top: int = 0,
    sizes: Optional[Iterable[float]] = None,
    imbalance: float = 0,
    min_size: Optional[int] = None,
    max_size: Optional[int] = None,
    min_weight: Optional[float] = None,
    max_weight: Optional[float] = None,
    connected: bool = False,
    effort: str = "default",
    trials: Optional[int] = None,
    first_trial: int = 0,
    refine: bool = True,
    seed: int = 0,
    threads: int = 0,
    time_limit: Optional[float] = None,
    progress: Optional[Progress] = None,
) -> Result:
    """Finds a light cut under constraints, into parts of otherwise any size.

    Args:
        graph: Anything that `Graph` takes.
        k: The number of parts, unless sizes or labels give it.
        predicate: Is given each vertex's part, and says whether they will do.
        merge: Along an "edge", or any two vertices as in the paper: "uniform".
        terminals: Labels for vertices whose part is fixed: by name, or for each vertex
            with None, NaN or -1 for the others.
        start, move_cost: Labels or a Result to improve, and the cost of leaving them.
        must_link, cannot_link: Groups of names that must share a part, or all differ.
        apart, apart_top: Vertices, or so many of highest degree, that must all differ.
        sizes, imbalance: Each part's share, and what it may be above that: 0.03 is 3%.
        min_size, max_size, min_weight, max_weight: Bounds on every part.
        connected: Whether every part must be in one piece.
        effort: "fast", "default" or "strong".
        trials, first_trial: Which trials to run, to share a search among machines.
        refine: False runs the paper's algorithm alone.
        seed, threads: The result depends on the seed only. 0 threads are all there are.
        time_limit: Seconds, after which the best so far is returned.
        progress: Is called with the share that is done, and returns True to stop.
    """
    graph = as_graph(graph)
    request = Request.of(locals())
    call = request.call()
    options = _abi.ContractOptions(merge=choice(merge, "merge", "edge uniform"))
    if predicate is not None:
        options.predicate = _for_c(predicate, call)
    return request.with_k(lib.tscd_contract, options, call)


def _for_c(predicate: Predicate, call: Call) -> Any:
    """What the predicate raises stops the call, which then raises it."""

    def ask(_user: int, count: int, _k: int, parts: Any) -> bool:
        try:
            return bool(predicate(parts[:count]))
        except BaseException as failure:
            call.failure = failure
            return False

    return _abi.PREDICATE(ask)
