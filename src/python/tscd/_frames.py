"""Tables of edges with titled columns: data frames, and dicts and arrays like them."""
import re
from collections.abc import Mapping, Sequence
from typing import Any, Optional

from ._arrays import as_numpy, is_numpy
from ._edges import Edges, between_names, weighed
from ._errors import InputError, note

# Titles that go together, the most telling first.
_ENDS = [
    ("source sourceid src", "target targetid dst dest destination tgt"),
    ("from fromid fromnode", "to toid tonode"),
    ("node1 vertex1 id1", "node2 vertex2 id2"),
    ("origin", "destination dest"),
    ("u", "v"),
    ("i", "j"),
    ("row", "col column"),
]
_WEIGHTS = "weight weights w value strength count"


def _find(titles: Sequence[Any], words: str) -> Any:
    """The title that is the earliest of the words, but for case and punctuation."""
    by_word = {re.sub(r"[ _.~-]", "", str(t)).lower(): t for t in reversed(titles)}
    return next((by_word[word] for word in words.split() if word in by_word), None)


def titled_ends(titles: Sequence[Any]) -> list[Any]:
    """The titles of the two ends, or none."""
    for sources, targets in _ENDS:
        ends = [_find(titles, sources), _find(titles, targets)]
        if None not in ends:
            return ends
    return []


def as_table(source: Any) -> Optional[dict[Any, Any]]:
    """The columns by title, if the source has titles."""
    if hasattr(source, "columns"):
        if len(set(source.columns)) < len(source.columns):
            raise InputError("two columns of the data frame have the same title")
        return {title: source[title] for title in source.columns}
    if is_numpy(source) and source.dtype.names:
        return {title: source[title] for title in source.dtype.names}
    if isinstance(source, Mapping) and titled_ends(list(source)):
        return dict(source) if _has_columns(source) else None
    if isinstance(source, list) and source and isinstance(source[0], Mapping):
        titles = dict.fromkeys(title for row in source for title in row)
        return {title: [row.get(title) for row in source] for title in titles}
    return None


def _has_columns(source: Mapping[Any, Any]) -> bool:
    """Whether a dict is no list of neighbours, with vertices such as u and v."""
    columns = list(source.values())
    if any(isinstance(column, (Mapping, set)) for column in columns):
        return False
    if len({len(column) for column in columns}) > 1:
        return False
    return not all(name in source for column in columns for name in column)


def _is_numeric(column: Any) -> bool:
    column = as_numpy(column)
    if is_numpy(column) and column.dtype != object:
        return column.dtype.kind in "biuf"
    return all(isinstance(value, (int, float)) or value is None for value in column)


def _weight_titles(table: dict[Any, Any], others: list[Any]) -> dict[str, Any]:
    """Which of the other columns stand for "weight" and "capacity"."""
    found = {"weight": _find(others, _WEIGHTS), "capacity": _find(others, "capacity")}
    found = {role: title for role, title in found.items() if title is not None}
    if not found and len(others) == 1 and _is_numeric(table[others[0]]):
        return {"weight": others[0]}
    return found


def of_table(table: dict[Any, Any], weight: Optional[str], vertices: Any) -> Edges:
    """By title, or else the first two columns are the ends and a third the weight."""
    ends = titled_ends(list(table))
    is_titled = bool(ends)
    if not is_titled:
        weights = (weight, _find(list(table), "weight"), _find(list(table), "capacity"))
        ends = [title for title in table if title not in weights][:2]
    if len(ends) < 2:
        raise InputError("the table needs two columns for the ends of its edges")
    others = [title for title in table if title not in ends]
    if not is_titled and len(table) > 3:
        note(f"the columns {ends} were taken for the ends; Graph.from_edges takes any")
    edges = between_names(table[ends[0]], table[ends[1]], vertices)
    if weight in others:
        return weighed(edges, {weight: table[weight]}, weight)
    titles = _weight_titles(table, others)
    numeric = [title for title in others if _is_numeric(table[title])]
    if weight == "auto" and numeric and not titles:
        note(f"the columns {numeric} were ignored; Graph(..., weight=) takes one")
    if weight == "auto" and is_titled and titles and not _find(others, _WEIGHTS):
        if "weight" in titles:
            note(f"the column {others[0]!r} was taken for weights; or give weight=None")
    return weighed(edges, {role: table[t] for role, t in titles.items()}, weight)
