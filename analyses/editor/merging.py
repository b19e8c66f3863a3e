"""Joins what two people made of the same revision."""

from typing import Any

from analyses.editor.writing import entries_of, paired
from traglast.errors import pointer_to


def merged(base: Any, mine: Any, theirs: Any, clashes: list[str], pointer: str = "") -> Any:
    """Both changes; None stands for what is absent. Where they clash mine stays, and `clashes` gets the pointer."""
    if theirs in (base, mine):
        return mine
    if mine == base:
        return theirs
    sides = (base, mine, theirs)
    if all(isinstance(side, dict) for side in sides):
        joined = {
            key: merged(base.get(key), mine.get(key), theirs.get(key), clashes, pointer + pointer_to(key))
            for key in mine | theirs
        }
        return {key: value for key, value in joined.items() if value is not None}
    if all(isinstance(side, list) for side in sides):
        return _rows(base, mine, theirs, clashes, pointer)
    clashes.append(pointer)
    return mine


def _rows(base: list[Any], mine: list[Any], theirs: list[Any], clashes: list[str], pointer: str) -> list[Any]:
    """Rows have no names, so a row that both changed is joined by its cells only where no row came or went."""
    (my_rows, my_new), (their_rows, their_new) = _fates(base, mine), _fates(base, theirs)
    in_place = not my_new and not their_new and len(base) == len(mine) == len(theirs)
    rows: list[Any] = []
    for index in range(len(base) + 1):
        added = my_new.get(index, [])
        rows += added + [row for row in their_new.get(index, []) if row not in added]
        if index == len(base):
            break
        was, row, other = base[index], my_rows[index], their_rows[index]
        if in_place or was in (row, other) or row == other:
            row = merged(was, row, other, clashes, f"{pointer}/{len(rows)}")
        else:
            clashes.append(pointer if row is None else f"{pointer}/{len(rows)}")
        rows += [] if row is None else [row]
    return rows


def _fates(base: list[Any], after: list[Any]) -> tuple[list[Any], dict[int, list[Any]]]:
    """What became of each row, and the new rows by the index before which they stand."""
    kept: list[Any] = []
    new: dict[int, list[Any]] = {}
    for i, j in paired(entries_of(base), entries_of(after)):
        row = None if j is None else after[j]
        (new.setdefault(len(kept), []) if i is None else kept).append(row)
    return kept, new
