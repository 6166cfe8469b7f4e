import math
import pickle
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hedoline as hl
from hedoline.model import line

TENTHS = [Fraction(3, 10), Fraction(1, 10), Fraction(-25, 10)]
FLOATS = [0.3, 0.1, -2.5]
DECIMALS = [Decimal("0.3"), Decimal("0.1"), Decimal("-2.5")]
DURATIONS = [timedelta(seconds=seconds) for seconds in FLOATS]


@pytest.mark.parametrize(
    "values",
    [
        TENTHS,
        FLOATS,
        DECIMALS,
        DURATIONS,
        [0.3, Fraction(1, 10), Decimal("-2.5")],
        [np.float32(value) for value in FLOATS],
        np.array(FLOATS),
        np.array(FLOATS, dtype=np.float32),
        np.array(FLOATS, dtype=np.float16),
        np.array(FLOATS, dtype=">f8"),
        np.array(["0.3", "0.1", "-2.5"]).astype(np.longdouble),
        np.array([300, 100, -2500], dtype="m8[ms]"),
        pd.Series(FLOATS, index=[7, 3, 5]),
        pd.Series(FLOATS, dtype="Float32"),
        pd.Series(FLOATS, dtype="category"),
        pd.Series(DURATIONS),
        list(pd.Series(DURATIONS)),
        pl.Series(FLOATS),
        pl.Series(DECIMALS),
        pl.Series(DURATIONS),
        pl.Series(FLOATS, dtype=pl.Float32),
        np.ma.array(FLOATS),
        pa.array(FLOATS),
        pa.array(DECIMALS),
        pa.array(DURATIONS),
        pa.array(FLOATS, pa.float32()).dictionary_encode(),
        pa.chunked_array([FLOATS[:1], FLOATS[1:]]).dictionary_encode(),
        pd.Series(FLOATS, dtype="float32[pyarrow]"),
    ],
    ids=lambda values: type(values).__name__,
)
def test_every_kind_of_sequence_gives_the_same_exact_values(values):
    assert list(hl.Game(values, k=2).values) == TENTHS


@pytest.mark.parametrize(
    ("values", "exact"),
    [
        ([2**63, -1, 2**63 + 1], [2**63, -1, 2**63 + 1]),
        ([2**53 + 1, 0.5], [2**53 + 1, Fraction(1, 2)]),
        (np.array([2**64 - 1, 0], dtype=np.uint64), [2**64 - 1, 0]),
        (np.array([-(2**63), 2**63 - 1]), [-(2**63), 2**63 - 1]),
        (np.array([-128, 127], dtype=np.int8), [-128, 127]),
        (pl.Series([2**100, 1], dtype=pl.Int128), [2**100, 1]),
        (np.array([2, 1], dtype="m8[h]"), [7200, 3600]),
        ([pd.Timedelta(1, "ns")], [Fraction(1, 10**9)]),
        ([1e300, 1e-300, 5e-324], [10**300, Fraction(1, 10**300), Fraction(5, 10**324)]),
        ((value for value in (2, 1)), [2, 1]),
    ],
)
def test_nothing_is_rounded_or_wrapped(values, exact):
    game = hl.Game(values, k=1, cost="max")
    assert list(game.values) == exact
    assert hl.solve(game).social_cost == sum(max(abs(a - b) for b in exact) for a in exact)


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=12))
def test_a_float_is_the_decimal_that_it_prints_as_and_every_form_keeps_within_its_error(floats):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(line, "ALWAYS_EXACT", 0)
        game = hl.Game(floats, k=1)
        forms = game.line.exact, game.line.fine, game.line.coarse, game.line.fine.within(5)
    exact = [Fraction(repr(value)) for value in floats]
    assert list(game.values) == exact
    for fixed_point in forms:
        errors = [
            v / fixed_point.step - tick
            for v, tick in zip(sorted(exact), fixed_point.ticks.tolist(), strict=True)
        ]
        assert max(errors) - min(errors) <= fixed_point.max_error


@pytest.mark.parametrize("n", [30, 6000])
@pytest.mark.parametrize("k", [4, 60])
def test_equal_values_are_handed_out_in_input_order(n, k):
    values = np.random.default_rng(0).integers(0, 5, n)
    sizes = hl.model.rules.bounds.equal_sizes(n, min(k, n))
    result = hl.solve(hl.Game(values, sizes=sizes))
    assert (np.diff(result.labels[np.argsort(values, kind="stable")]) >= 0).all()
    assert sorted(np.bincount(result.labels)) == sorted(sizes)


@pytest.mark.parametrize(
    ("values", "rules", "words"),
    [
        ([1.0, math.nan], {"k": 1}, "index 1 is nan.*Leave it out"),
        ([1, -math.inf], {"k": 1}, "index 1 is -inf"),
        ([Decimal("NaN")], {"k": 1}, "not a finite number"),
        ([Decimal("1e999999999")], {"k": 1}, "Rescale"),
        (pd.Series([1, None], dtype="Int64"), {"k": 1}, "index 1"),
        (pd.Series([timedelta(1), None]), {"k": 1}, "index 1 is NaT"),
        (pl.Series([1, None]), {"k": 1}, "index 1"),
        (np.ma.array([1, 2], mask=[0, 1]), {"k": 1}, "masked"),
        (np.array([1], dtype="m8[M]"), {"k": 1}, "no fixed length"),
        (np.array(["2026-01-01"], dtype="M8[D]"), {"k": 1}, "not a number"),
        ([1, None], {"k": 1}, "index 1 is None"),
        (["1"], {"k": 1}, "not a number"),
        ([1j], {"k": 1}, "not a number"),
        ([timedelta(1), 2], {"k": 1}, "mix durations"),
        ("123", {"k": 1}, "not a str"),
        (np.ones((2, 2)), {"k": 1}, "one column"),
        ([], {"k": 1}, "no values"),
        (np.array([], dtype=int), {"k": 1}, "no values"),
        ([1], {}, "how many groups"),
        ([1], {"k": 0}, "k, is 0.*at least 1"),
        ([1], {"k": 1.5}, "whole number"),
        ([1], {"k": 1, "cost": "cutoff"}, "needs a threshold"),
        ([1], {"k": 1, "cost": "cutoff", "threshold": 0}, "not positive"),
        ([1], {"k": 1, "cost": "cutoff", "threshold": math.inf}, "not a finite"),
        ([1], {"k": 1, "threshold": 3}, "Only the cutoff cost"),
        ([1], {"k": 1, "cost": "mean"}, "avg, max, cutoff"),
        ([1], {"k": 1, "cost": max}, "CustomCost"),
        ([1], {"k": 1, "isolation": "sad"}, "happy, unhappy"),
        ([1, 2, 3], {"sizes": [2, 2]}, "sum to 4, but there are 3"),
        ([1, 2, 3], {"sizes": [3, 0]}, "size is 0"),
        ([1, 2, 3], {"sizes": [2, 1], "k": 3}, "Leave out k"),
        ([1, 2, 3], {"sizes": [2, 1], "max_size": 2}, "only one of them"),
        ([1, 2, 3, 4, 5], {"k": 2, "max_size": 2}, "Allow 3 groups, or raise the limit to 3"),
    ],
)
def test_bad_input_names_cause_and_remedy(values, rules, words):
    with pytest.raises(ValueError, match=words) as caught:
        hl.Game(values, **rules)
    assert isinstance(caught.value, hl.HedolineError)


WITH_NULL = [5, None, 7, 5]
ENCODED = pa.array(WITH_NULL).dictionary_encode()


@pytest.mark.parametrize(
    "values",
    [
        pa.array(WITH_NULL),
        pa.array(WITH_NULL, pa.duration("s")),
        pa.array(WITH_NULL, pa.decimal128(5)),
        ENCODED,
        pa.array(WITH_NULL).dictionary_encode(null_encoding="encode"),
        pa.RunEndEncodedArray.from_arrays([1, 2, 3, 4], WITH_NULL),
        pa.chunked_array([[5], [None, 7], [5]]),
        pa.chunked_array([ENCODED[:1], ENCODED[1:]]),
        pd.Series(ENCODED, dtype=pd.ArrowDtype(ENCODED.type)),
        pd.arrays.ArrowExtensionArray(ENCODED),
        pd.Series(WITH_NULL, dtype="Int64"),
        pd.Series(WITH_NULL, dtype="Float32"),
        pd.Series(WITH_NULL, dtype="category"),
        pd.Series([True, None], dtype="boolean"),
        pd.Series(pd.to_timedelta(WITH_NULL)),
        [timedelta(5), pd.NaT],
        [5, pd.NA],
        [5, np.ma.masked],
        pl.Series(WITH_NULL),
        pl.Series(WITH_NULL, dtype=pl.Int128),
        pl.Series(WITH_NULL, dtype=pl.Duration),
        pl.Series([True, None]),
        np.array([5, "NaT"], dtype="m8[s]"),
        np.ma.array([5, 6], mask=[False, True]),
    ],
    ids=lambda values: type(values).__name__,
)
def test_a_missing_value_is_refused_by_its_index(values):
    with pytest.raises(hl.HedolineError, match=r"index 1 .*([Ll]eave it out|leave out missing)"):
        hl.Game(values, k=2)


def test_a_32_bit_build_is_refused(monkeypatch):
    monkeypatch.setattr(line, "_INDEX_BITS", 32)
    with pytest.raises(hl.HedolineError, match=r"32-bit.*Install a 64-bit Python"):
        hl.Game([1, 2], k=1)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
@pytest.mark.parametrize("always_exact", [0, 5000])
def test_short_floats_stay_exact_however_far_apart(monkeypatch, kind, always_exact):
    monkeypatch.setattr(line, "ALWAYS_EXACT", always_exact)
    values = np.append(np.random.default_rng(0).integers(1, 999, 200) / 100, [1e-30, 1e20, 0]).astype(kind)
    exact = [Fraction(str(value)) for value in values]
    game = hl.Game(values, k=3)
    assert list(game.values) == exact
    assert hl.optimum(game).social_cost == hl.optimum(hl.Game(exact, k=3)).social_cost
    assert hl.solve(game).social_cost == hl.check(hl.Game(exact, k=3), hl.solve(game).labels).social_cost


@pytest.mark.parametrize("odd_one", [0.1 + 0.2, 1 / 3, 0.9999999999999999, 1.0000000000000002e22, 2.0**-30])
def test_one_long_float_among_short_ones_is_noticed(odd_one):
    values = [i / 100 for i in range(1, 1000)] + [1e-40, 9.99999999999999e22]
    assert not hl.Game(values, k=1).line.long_floats
    assert hl.Game([*values, odd_one], k=1).line.long_floats


def test_games_and_results_are_immutable_and_pickle():
    values = np.array([3, 1, 2, 9])
    result = hl.solve(game := hl.Game(values, k=2))
    values[0] = 100
    assert game.values == (3, 1, 2, 9)
    for target, name in ((game, "k"), (game.cost, "name"), (result, "stable"), (result, "labels")):
        with pytest.raises(AttributeError):
            setattr(target, name, 1)
    with pytest.raises(ValueError, match="read-only"):
        result.labels[0] = 1
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.labels.tolist(), copy.social_cost) == ([0, 0, 0, 1], 4)
    assert copy.costs.tolist() == [1.5, 1.5, 1, 0]
    assert copy.groups[0].indices.tolist() == [1, 2, 0]


def test_the_social_cost_is_a_fraction_unless_the_floats_are_long():
    assert hl.solve(hl.Game([0.1, 0.4], k=1)).social_cost == Fraction(3, 5)
    assert type(hl.solve(hl.Game([0, 0], k=1)).social_cost) is Fraction
    assert hl.solve(hl.Game([0.0, 1 / 3], k=1)).social_cost == 2 / 3
