"""The lattice of an image's pixels or voxels."""
import math
from array import array
from typing import Any

from ._arrays import Shape, flattened, reals, shape_of, view
from ._edges import Edges
from ._errors import InputError


def _without_slice(values: Any, shape: Shape, axis: int, last: bool) -> Any:
    """An array's values, but for those of the first or last slice along an axis."""
    step = math.prod(shape[axis + 1 :])
    block = step * shape[axis]
    kept = array(values.typecode)
    for start in range(0 if last else step, len(values), block):
        kept += values[start : start + block - step]
    return kept


def _weights_along(weights: Any, shape: Shape, axis: int) -> Any:
    shorter = (*shape[:axis], shape[axis] - 1, *shape[axis + 1 :])
    given = shape_of(weights)
    if 0 in shorter:
        return array("d")
    if given == ():
        return array("d", reals([weights], "the weights")) * math.prod(shorter)
    if given not in (shorter, shape):
        raise InputError(
            f"the weights along axis {axis} have the shape {given}, "
            f"but must have {shorter} or {shape}"
        )
    flat = reals(flattened(weights, len(shape)), "the weights")
    values = array("d", view(flat, len(flat), "d").tobytes())
    return values if given == shorter else _without_slice(values, shape, axis, True)


def _for_each_axis(weights: Any, shape: Shape) -> list[Any]:
    given = shape_of(weights)
    if given in ((), shape):
        return [weights] * len(shape)
    if given[0] != len(shape):
        raise InputError(
            f"the weights must be a number, an array of the shape {shape}, "
            f"or one of those for each of the {len(shape)} axes"
        )
    return list(weights)


def of_grid(shape: Shape, weights: Any) -> Edges:
    if not shape or min(shape) < 1 or math.prod(shape) >= 2**31:
        raise InputError(f"the shape {shape} must have from 1 to 2^31 - 1 pixels")
    names = range(math.prod(shape))
    pixels = array("i", names)
    sources, targets, values = array("i"), array("i"), array("d")
    for axis, own in enumerate(_for_each_axis(weights, shape)):
        sources += _without_slice(pixels, shape, axis, True)
        targets += _without_slice(pixels, shape, axis, False)
        if weights is not None:
            values += _weights_along(own, shape, axis)
    return Edges(names, sources, targets, None if weights is None else values)
