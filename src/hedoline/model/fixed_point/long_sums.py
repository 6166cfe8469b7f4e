"""Exact sums of int64 terms that outgrow int64, without turning every term into a Python integer."""

from itertools import count
from operator import mul
from typing import Any, NamedTuple

import numpy as np

from hedoline.model.integers import SUM_BITS, Array

BLOCK = 64
_BLOCK_TERM_BITS = 52  # such terms, times their places in a block, sum within int64
_HALF_BITS = 30
_FEW_TERMS = 1500  # below this, Python's own integers are faster than setting up blocks


class Limbs:
    """Wide integers, stored as int64 arrays of `bits` each and joined only where they are read."""

    def __init__(self, limbs: list[Array], bits: int) -> None:
        self.limbs, self.bits = limbs, bits  # the lowest limb first

    def __getitem__(self, index: Any) -> Any:
        is_array = isinstance(index, np.ndarray)
        joined: Any = 0
        for limb in reversed(self.limbs):
            joined = (joined << self.bits) + (limb[index].astype(object) if is_array else limb.item(index))
        return joined


def running_sums(ascending: Array) -> Any:
    """An indexable whose item i is the sum of the first i of these ascending, non-negative integers."""
    if ascending.dtype != object and len(ascending) * int(ascending[-1]) >= 1 << SUM_BITS:
        return wide_running_sums(ascending)
    return _sums(ascending)


def wide_running_sums(terms: Array, by_index: bool = False) -> Limbs:
    """The running sums of any int64 terms, or of each term times its index."""
    bits = SUM_BITS - len(terms).bit_length() * (2 if by_index else 1)
    limbs = []
    for _ in range(62 // bits):
        limbs.append(terms & ((1 << bits) - 1))
        terms = terms >> bits
    limbs.append(terms)
    return Limbs([_sums(limb * np.arange(len(limb)) if by_index else limb) for limb in limbs], bits)


def _sums(terms: Array) -> Array:
    sums = np.empty(len(terms) + 1, dtype=terms.dtype)
    sums[0] = 0
    np.cumsum(terms, out=sums[1:])
    return sums


class Moments(NamedTuple):
    """Over the terms before each of some positions: their sum, and the sum of each times its index."""

    sums: Array
    weighted: Array


class BlockMoments:
    """`Moments` at a few positions of a long array. One pass keeps them at every block's start."""

    def __init__(self, terms: Array, bits: int) -> None:
        """No term's magnitude reaches 2**bits."""
        self._upper: BlockMoments | None = None
        if bits > _BLOCK_TERM_BITS:
            self._upper = BlockMoments(terms >> _HALF_BITS, bits - _HALF_BITS + 1)
            terms = terms & ((1 << _HALF_BITS) - 1)
        self._terms = terms
        blocks = terms[: len(terms) // BLOCK * BLOCK].reshape(-1, BLOCK)
        block_sums = np.einsum("ij->i", blocks)
        self._sums = wide_running_sums(block_sums)
        self._by_block = wide_running_sums(block_sums, by_index=True)
        self._by_place = wide_running_sums(np.einsum("ij,j->i", blocks, np.arange(BLOCK)))

    def at(self, positions: Array) -> Moments:
        """The moments as Python integers."""
        blocks, places = positions // BLOCK, np.arange(BLOCK)
        starts = blocks * BLOCK
        rest = self._terms.take(starts[..., None] + places, mode="clip")
        rest[places >= (positions - starts)[..., None]] = 0
        rest_sums = rest.sum(axis=-1).astype(object)
        sums = self._sums[blocks] + rest_sums
        # An index is its block's start plus its place in the block.
        by_start = self._by_block[blocks] * BLOCK + rest_sums * starts
        weighted = by_start + self._by_place[blocks] + rest @ places
        if self._upper:
            upper = self._upper.at(positions)
            return Moments(sums + (upper.sums << _HALF_BITS), weighted + (upper.weighted << _HALF_BITS))
        return Moments(sums, weighted)


def total_moments(ascending: Array) -> tuple[int, int]:
    """The sum of all these ascending, non-negative integers, and the sum of each times its index."""
    if ascending.dtype == object or len(ascending) < _FEW_TERMS:
        terms = ascending.tolist()
        return sum(terms), sum(map(mul, terms, count()))
    moments = BlockMoments(ascending, int(ascending[-1]).bit_length()).at(np.array([len(ascending)]))
    return moments.sums[0], moments.weighted[0]
