"""What a bare list or array is: edges, a matrix, or lists of neighbours.

A shape that could mean two things is refused. Rows that are tuples are records, so
they are edges on less evidence than the rows of an array.
"""
from collections.abc import Sequence
from typing import Any, Literal, NoReturn

from ._arrays import are_collections, as_list, is_numpy, numpy
from ._edges import is_whole
from ._errors import InputError, note

Kind = Literal["edges", "columns", "matrix", "adjacency"]

# So many rows are looked at to tell a mesh's triangles from weighted edges.
_TRIANGLES_TRIED = 10
_TRIANGLES_NEEDED = 4


def _refuse(what: str) -> NoReturn:
    raise InputError(
        f"{what}; say which it is, with Graph.from_edges(rows), "
        "Graph.from_edges(sources, targets), Graph.from_matrix, "
        "Graph.from_adjacency or Graph.from_csr"
    )


def _lists_neighbours(rows: Any) -> bool:
    """Whether row u holds v just if row v holds u."""
    for u, row in enumerate(rows):
        for v in row:
            if not is_whole(v) or not 0 <= v < len(rows) or v == u:
                return False
            if u not in rows[int(v)]:
                return False
    return True


def _may_be_matrix(rows: Sequence[Any], records: bool) -> bool:
    """Of a square of two or three rows."""
    side = range(len(rows))
    if not all(isinstance(value, (int, float)) for row in rows for value in row):
        return False
    if all(rows[i][i] == 0 for i in side):
        return len(rows) == 3 or not records
    symmetric = all(rows[i][j] == rows[j][i] for i in side for j in side)
    no_edges = any(a == b or not is_whole(a) or not is_whole(b) for a, b, *_ in rows)
    return not records and (no_edges or (symmetric and len(rows) == 3))


def _may_be_triangles(rows: Any) -> bool:
    """Whether the first rows are three numbers, two of which another row has too."""
    tried = as_list(rows[:_TRIANGLES_TRIED])
    for row in tried:
        if not all(isinstance(v, int) for v in row) or len(set(row)) < 3:
            return False
    if is_numpy(rows) and 2 * rows[:, 2].max() < rows[:, 0].max():
        return False
    return all(_rows_with_two_of(corners, rows) > 1 for corners in tried)


def _rows_with_two_of(corners: list[int], rows: Any) -> int:
    if is_numpy(rows):
        shared = sum(rows[:, c] == v for c in range(3) for v in corners)
        return int(numpy().count_nonzero(shared > 1))
    return sum((a in corners) + (b in corners) + (c in corners) > 1 for a, b, c in rows)


def _refuse_other_readings(rows: Any, width: int) -> None:
    """Of rows that are all pairs, or all triples."""
    records = isinstance(rows[0], tuple)
    size = f"{len(rows)} rows of {width}"
    if len(rows) == width and _may_be_matrix(list(map(as_list, rows)), records):
        _refuse(f"{size} may be edges or a matrix")
    if len(rows) == 2 and width == 3 and not records:
        if all(isinstance(row[2], type(row[0])) for row in map(as_list, rows)):
            _refuse(f"{size} may be weighted edges, or sources and targets")
    if width == 3 and _may_be_triangles(rows):
        if len(rows) >= _TRIANGLES_NEEDED:
            _refuse(f"{size} may be weighted edges, or triangles: give their sides")
        note(f"{size} were read as edges with weights, and not as triangles")


def _are_of_one_type(rows: Any) -> bool:
    return all(is_numpy(row) or len(set(map(type, row))) == 1 for row in rows)


def kind_of(rows: Any) -> Kind:
    if len(rows) == 0:
        return "edges"
    if is_numpy(rows) and rows.ndim == 2:
        widths = {rows.shape[1]}
    elif are_collections(rows) and not (is_numpy(rows) and rows.ndim > 2):
        widths = set(map(len, rows))
    else:
        _refuse("a graph needs rows, such as the edges (a, b) or (a, b, weight)")
    is_triangle = widths == {2} and len(rows) == 3  # the same either way
    if widths <= {2, 3} and (is_triangle or not _lists_neighbours(rows)):
        if len(widths) == 1 and not isinstance(rows[0], (set, frozenset)):
            _refuse_other_readings(rows, *widths)
        return "edges"
    if widths <= {2, 3}:
        _refuse("the rows may be edges or lists of neighbours")
    if widths == {len(rows)}:
        return "matrix"
    if _lists_neighbours(rows):
        return "adjacency"
    if len(rows) == 2 and len(widths) == 1 and _are_of_one_type(rows):
        return "columns"
    _refuse(f"{len(rows)} rows of up to {max(widths)} are no edges and no matrix")
