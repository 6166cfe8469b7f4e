import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import hedoline as hl
from hedoline.model.structures.labels import NEWCOMER, read_start

GAME = hl.Game([1, 2, 7, 8], k=3)
TEXT = ["a", None, "b", "b"]
DAYS = np.array(["2020-01-01", "NaT", "2020-01-02", "2020-01-02"], dtype="datetime64[D]")
WITH_A_NULL = {
    "NaN": [1.0, float("nan"), 2.0, 2.0],
    "masked": np.ma.masked_array([1, 1, 2, 2], [0, 1, 0, 0]),
    "NumPy dates": DAYS,
    "NumPy durations": DAYS - DAYS[0],
    "a list with NaT": list(DAYS),
    "pandas objects": pd.Series(TEXT, dtype=object),
    "pandas text": pd.Series(TEXT, dtype="string"),
    "pandas categories": pd.Series(TEXT, dtype="category"),
    "pandas integers": pd.Series([1, None, 2, 2], dtype="Int64"),
    "pandas dates": pd.Series(DAYS.astype("datetime64[ns]")),
    "Polars text": pl.Series(TEXT),
    "Polars categories": pl.Series(TEXT, dtype=pl.Categorical),
    "Polars booleans": pl.Series([True, None, False, False]),
    "Arrow text": pa.array(TEXT),
    "Arrow dictionary": pa.array([5, None, 7, 7]).dictionary_encode(),
    "Arrow dictionary that holds the null": pa.array(TEXT).dictionary_encode(null_encoding="encode"),
    "Arrow chunks": pa.chunked_array([pa.array([5, None, 7, 7]).dictionary_encode()]),
    "Arrow scalars": list(pa.array(TEXT)),
}


@pytest.mark.parametrize("kind", WITH_A_NULL)
def test_a_null_label_is_refused(kind):
    with pytest.raises(hl.HedolineError, match="missing"):
        hl.check(GAME, WITH_A_NULL[kind])


@pytest.mark.parametrize("kind", WITH_A_NULL)
def test_a_null_in_a_start_is_a_newcomer(kind):
    codes, names = read_start(GAME, WITH_A_NULL[kind])
    assert codes.tolist() == [0, NEWCOMER, 1, 1]
    assert len(names) == 2


@pytest.mark.parametrize(
    "column", [pa.array, pl.Series, pd.Series, lambda x: pa.array(x).dictionary_encode()]
)
def test_a_column_without_nulls_keeps_its_labels(column):
    assert [group.label for group in hl.check(GAME, column(list("bbaa"))).groups] == ["b", "a"]
