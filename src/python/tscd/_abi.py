"""tscd.h for ctypes."""
import ctypes
import sys
from ctypes import (
    POINTER,
    c_char_p,
    c_double,
    c_int32,
    c_int64,
    c_size_t,
    c_uint64,
    c_void_p,
)
from pathlib import Path
from typing import Any

FREE = -1

INTS = POINTER(c_int32)
REALS = POINTER(c_double)
PROGRESS = ctypes.CFUNCTYPE(c_int32, c_void_p, c_double)
PREDICATE = ctypes.CFUNCTYPE(c_int32, c_void_p, c_int32, c_int32, INTS)


def _each(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Sized(ctypes.Structure):
    """A struct that begins with its size."""

    _fields_ = _each(c_size_t, "size")

    def __init__(self, **fields: Any) -> None:
        super().__init__(size=ctypes.sizeof(self), **fields)


class Edge(ctypes.Structure):
    _fields_ = [*_each(c_int32, "source target"), ("weight", c_double)]


class GraphOptions(Sized):
    _fields_ = [
        ("vertex_weights", REALS),
        *_each(c_int32, "directed reserved"),
        *_each(c_size_t, "weights_per_vertex infinite"),
        ("names", POINTER(c_char_p)),
        ("ids", POINTER(c_int64)),
        ("vertex_sizes", REALS),
    ]


class MeshOptions(Sized):
    _fields_ = [
        *_each(c_int32, "shared_nodes nodal"),
        ("graph_options", POINTER(GraphOptions)),
    ]


class TableOptions(Sized):
    _fields_ = [
        *_each(c_char_p, "columns role"),
        ("stream", c_void_p),
        *_each(c_int32, "header separator"),
    ]


class ReadOptions(Sized):
    _fields_ = [
        *_each(c_char_p, "name weight_column"),
        *_each(c_int32, "format directed unweighted max_vertices"),
        ("nodes", c_char_p),
        ("nodes_stream", c_void_p),
        *_each(c_int32, "infinite reserved header separator"),
        ("columns", c_char_p),
        ("nodes_options", POINTER(TableOptions)),
        *_each(c_int32, "shared_nodes nodal"),
    ]


class GraphInfo(Sized):
    _fields_ = [
        ("notes", c_char_p),
        ("total_weight", c_double),
        *_each(c_int64, "loops merged"),
        *_each(c_int32, "components format directed has_vertex_weights source sink"),
    ]


class ResultInfo(Sized):
    _fields_ = [
        *_each(c_double, "lower_bound imbalance objective"),
        *_each(c_int32, "k trial optimal stopped"),
        ("moved", c_int64),
    ]


class Level(Sized):
    _fields_ = [
        ("parts", INTS),
        *_each(c_double, "resolution modularity"),
        *_each(c_int32, "k chosen"),
    ]


class Agreement(Sized):
    _fields_ = [("misplaced", c_int64), *_each(c_double, "nmi ari")]


class MaxflowOptions(Sized):
    _fields_ = [*_each(c_int32, "keep_cut_edges keep_flows"), ("costs", REALS)]


class MultiwayOptions(Sized):
    _fields_ = [
        ("bound_bytes", c_size_t),
        *_each(c_int32, "effort no_refine exact reserved"),
        ("costs", REALS),
        ("parts", c_size_t),
    ]


class Constraints(Sized):
    _fields_ = [
        *_each(INTS, "terminals apart must_link cannot_link start"),
        ("shares", REALS),
        *_each(c_int64, "must_link_count cannot_link_count"),
        *_each(c_double, "imbalance min_weight max_weight move_cost"),
        *_each(c_int32, "min_size max_size apart_count apart_top connected reserved"),
    ]


_SEARCH = [("terminals", INTS), *_each(c_int32, "effort trials first_trial no_refine")]
_CONSTRAINTS = [("constraints", POINTER(Constraints)), ("unused", c_size_t)]


class DetectOptions(Sized):
    _fields_ = [
        *_SEARCH,
        *_each(c_int32, "candidates candidate_count area_size nearest locality select"),
        *_CONSTRAINTS,
        ("resolution", c_double),
    ]


class PartitionOptions(Sized):
    _fields_ = [
        *_SEARCH,
        ("imbalance", c_double),
        *_CONSTRAINTS,
        *_each(c_int32, "objective reserved"),
    ]


class ContractOptions(Sized):
    _fields_ = [
        *_SEARCH,
        *_each(INTS, "apart must_link cannot_link"),
        ("predicate", PREDICATE),
        ("user", c_void_p),
        *_each(c_int64, "must_link_count cannot_link_count"),
        *_each(c_int32, "apart_count apart_top min_size max_size merge reserved"),
        *_CONSTRAINTS,
    ]


_FILE = "libtscd.dll" if sys.platform == "win32" else "libtscd.so"
lib = ctypes.CDLL(str(Path(__file__).with_name(_FILE)))


def _declare(names: str, result: Any, *arguments: Any) -> None:
    for name in names.split():
        function = getattr(lib, f"tscd_{name}")
        function.restype = result
        function.argtypes = arguments


_P = c_void_p
_I = c_int32
_declare("version", c_char_p)
_declare("context_new", _I, _P, _P)
_declare("context_free graph_free result_free network_free", None, _P)
_declare("context_set_threads", _I, _P, _I)
_declare("context_set_seed", _I, _P, c_uint64)
_declare("context_set_time_limit", _I, _P, c_double)
_declare("context_set_progress", _I, _P, PROGRESS, _P)
_declare("context_error", c_char_p, _P)
_declare("graph_from_edges", _I, _P, _I, c_int64, _P, _P, _P, _P, _P)
_declare("graph_from_csr32", _I, _P, _I, _P, _P, _P, _P, _P)
_declare("graph_from_mesh", _I, _P, _I, _I, _P, _P, _P, _P)
_declare("graph_vertex_sizes", REALS, _P)
_declare("graph_from_csr", _I, _P, _I, _P, _P, _P, _P, _P)
_declare("graph_read", _I, _P, c_char_p, _P, _P)
_declare("graph_vertices graph_weights_per_vertex result_levels", _I, _P)
_declare("graph_edges", c_int64, _P)
_declare("graph_name", c_char_p, _P, _I)
_declare("graph_copy_edges graph_copy_capacities", _I, _P, _P, _P)
_declare("graph_copy_vertex_weights graph_describe result_describe", _I, _P, _P, _P)
_declare("result_parts result_sizes result_origins", INTS, _P)
_declare("result_cut", c_double, _P)
_declare("result_notes", c_char_p, _P)
_declare("result_confidence", REALS, _P)
_declare("result_k_candidates", INTS, _P, _P)
_declare("result_cut_edges result_flows", POINTER(Edge), _P, _P)
_declare("result_level", _I, _P, _P, _I, _P)
_declare("maxflow multiway", _I, _P, _P, _P, _P, _P)
_declare("kcut detect partition contract", _I, _P, _P, _I, _P, _P)
_declare("network_new network_solve network_copy_parts", _I, _P, _P, _P)
_declare("network_set_costs", _I, _P, _P, _I, _P, _P)
_declare("network_part", _I, _P, _I)
_declare("score", _I, _P, _P, _I, _P, _I, _P, _P)
_declare("modularity", _I, _P, _P, _I, _P, c_double, _P, _P)
_declare("compare", _I, _P, _I, _P, _P, _P)
