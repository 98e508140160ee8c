"""Arrays on their way to C and back. NumPy is used only on its own arrays."""
import ctypes
import sys
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from ._abi import Edge
from ._errors import InputError

Shape = tuple[int, ...]


def numpy() -> Any:
    """The module. Whoever holds one of its arrays has imported it."""
    return sys.modules["numpy"]


def is_numpy(values: Any) -> bool:
    return "numpy" in sys.modules and isinstance(values, numpy().ndarray)


def as_numpy(values: Any) -> Any:
    """A Series, tensor or the like as a plain array; anything else as it is."""
    if "numpy" not in sys.modules:
        return values
    if hasattr(values, "__array__") or isinstance(values, memoryview):
        return numpy().asarray(values)
    return values


def as_list(values: Any) -> list[Any]:
    """With Python's own numbers in place of an array's."""
    listed: list[Any] = values.tolist() if hasattr(values, "tolist") else list(values)
    return listed


def is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes))


def are_collections(values: Iterable[Any]) -> bool:
    one_of_each_type = dict(zip(map(type, values), values))
    return all(map(is_collection, one_of_each_type.values()))


def _packed(values: Any, code: str, kind: Any) -> Any:
    """Shares the memory of an array that is of the right type already."""
    values = as_numpy(values)
    if is_numpy(values):
        values = numpy().require(values, code, ["C", "W"]).reshape(-1)
    elif not isinstance(values, array) or values.typecode != code:
        values = array(code, values)
    return (kind * len(values)).from_buffer(values)


def ints(values: Any) -> Any:
    """A C array of int32_t. The values must fit."""
    return _packed(values, "i", ctypes.c_int32)


def longs(values: Any) -> Any:
    return _packed(values, "q", ctypes.c_int64)


def reals(values: Any, what: str) -> Any:
    """A C array of doubles."""
    values = as_numpy(values)
    if is_numpy(values) and values.dtype.kind in "cmM":
        raise InputError(f"{what} must be real numbers, not {values.dtype}")
    try:
        return _packed(values, "d", ctypes.c_double)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} must be numbers: {error}") from None


def view(pointer: Any, count: int, code: str) -> Any:
    """A memoryview of so many items of a C array."""
    size = count * array(code).itemsize
    memory = ctypes.cast(pointer, ctypes.POINTER(ctypes.c_char * size)).contents
    return memoryview(memory).cast("B").cast(code) if count else array(code)


def edge_columns(edges: Any, count: int) -> tuple[Any, Any, Any]:
    """The two ends and the weights of a C array of tscd_edge, as three arrays."""
    ends = view(edges, count * ctypes.sizeof(Edge) // 4, "i")
    weights = view(edges, count * ctypes.sizeof(Edge) // 8, "d")
    return (
        array("i", ends[0::4].tobytes()),
        array("i", ends[1::4].tobytes()),
        array("d", weights[1::2].tobytes()),
    )


def shape_of(values: Any) -> Shape:
    """Of an array, or of nested lists by their first entries."""
    if hasattr(values, "shape"):
        return tuple(values.shape)
    if not isinstance(values, (list, tuple)):
        return ()
    return (len(values), *shape_of(values[0])) if values else (0,)


def flattened(values: Any, axes: int) -> Any:
    """With the first axes made one."""
    values = as_numpy(values)
    if is_numpy(values):
        return values.reshape(-1, *values.shape[axes:])
    for _ in range(axes - 1):
        values = list(chain.from_iterable(values))
    return values


def shaped(values: Sequence[Any], shape: Shape) -> Any:
    """A NumPy array if NumPy is in use, and otherwise nested lists."""
    if "numpy" in sys.modules:
        return numpy().asarray(values).reshape(shape)
    nested = as_list(values)
    for length in reversed(shape[1:]):
        nested = [nested[i : i + length] for i in range(0, len(nested), length)]
    return nested
