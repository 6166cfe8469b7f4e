"""A caller's labels, one for each person, as a structure."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.breaches import breaches
from hedoline.model.structures.structure import Structure

NEWCOMER = -1  # the code of someone who had no group


def read_labels(game: Game, labels: Any) -> tuple[Structure, tuple[Hashable, ...]]:
    """The allowed structure that any hashable labels describe, and the label of each of its groups."""
    structure, names = read_any_labels(game, labels)
    if breach := next(breaches(structure, names), None):
        raise breach
    return structure, names


def read_any_labels(game: Game, labels: Any) -> tuple[Structure, tuple[Hashable, ...]]:
    """The same for a structure that may break size bounds and rules on people."""
    codes, names = _encode(game, labels)
    if _has_nulls(labels) or any(map(_is_missing, names)):
        raise HedolineError("A label is NaN or missing. Give everyone a group, or leave their values out.")
    structure = Structure.of_people_codes(game, codes)
    _require_groups_exist(game, structure.sizes.tolist())
    return structure, tuple(names[number] for number in structure.numbers_among(codes))


def read_start(game: Game, labels: Any) -> tuple[Array, tuple[Hashable, ...]]:
    """Earlier groups, which need obey no rule: each person's code or `NEWCOMER`, and each code's label.

    None marks a newcomer, and so does any other missing value, since a blank cell becomes one.
    """
    if _has_nulls(labels):
        labels = _items(labels)
    codes, names = _encode(game, labels)
    kept = [
        code for code in np.unique(codes).tolist() if names[code] is not None and not _is_missing(names[code])
    ]
    renumbered = np.full(len(names), NEWCOMER)
    renumbered[kept] = np.arange(len(kept))
    return renumbered[codes], tuple(names[code] for code in kept)


def _encode(game: Game, labels: Any) -> tuple[Array, Sequence[Hashable]]:
    if isinstance(labels, Mapping | set) or not isinstance(labels, Iterable):
        raise HedolineError("labels must be a sequence. Give one label for each value, in the same order.")
    codes, names = _encode_array(labels) if hasattr(labels, "__array__") else _encode_items(labels)
    if len(codes) != game.rules.count:
        raise HedolineError(
            f"There are {len(codes)} labels for {game.rules.count} values. Give one for each value."
        )
    return codes, names


def _encode_array(labels: Any) -> tuple[Array, Sequence[Hashable]]:
    array = np.asarray(labels)
    if array.ndim != 1:
        raise HedolineError(f"labels has the shape {array.shape}. Give one label for each value.")
    if array.dtype.kind in "iu" and len(array) and 0 <= array.min() <= array.max() < len(array):
        return array.astype(np.int64, copy=False), range(int(array.max()) + 1)
    return _encode_items(array.tolist())


def _encode_items(labels: Iterable[Any]) -> tuple[Array, Sequence[Hashable]]:
    known: dict[Hashable, int] = {}
    try:
        codes = np.array([known.setdefault(label, len(known)) for label in labels], dtype=np.int64)
    except TypeError as error:
        raise HedolineError(f"A label is not hashable ({error}). Use numbers or text.") from None
    return codes, list(known)


def _has_nulls(labels: Any) -> bool:
    """Whether a column knows of missing entries, which NumPy may turn into None or into a neighbour."""
    if not hasattr(labels, "__array__"):
        return False
    if isinstance(labels, np.ndarray) and hasattr(labels, "mask") and np.any(labels.mask):
        return True
    if hasattr(labels, "null_count"):  # Arrow and Polars; a dictionary can hide nulls from that count
        return any(item is None for item in _items(labels))
    array = np.asarray(labels)
    if array.dtype.kind in "mM":
        return bool(np.isnat(array).any())
    return hasattr(labels, "isna") and bool(np.any(labels.isna()))


def _items(labels: Any) -> list[Any]:
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(labels, method):
            return list(getattr(labels, method)())
    return list(labels)


def _is_missing(label: Any) -> bool:
    same = label == label
    is_null_scalar = getattr(label, "is_valid", True) is False  # Arrow's
    return is_null_scalar or not isinstance(same, bool | np.bool_) or not same


def _require_groups_exist(game: Game, sizes: list[int]) -> None:
    if game.sizes is not None and Counter(sizes) != Counter(game.sizes):
        raise HedolineError(
            f"The groups have the sizes {sorted(sizes)!s:.200}, but the game has "
            f"{sorted(game.sizes)!s:.200}. Make the two agree."
        )
    if len(sizes) > game.k:
        raise HedolineError(f"There are {len(sizes)} groups, but k is {game.k}. Raise k, or merge groups.")
