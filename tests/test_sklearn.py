import math
import pickle
import subprocess
import sys
from datetime import timedelta
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from games import games
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import Naive, groups_of
from scipy.sparse import csr_array
from sklearn.base import clone, is_clusterer
from sklearn.decomposition import PCA
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.utils import estimator_checks

import hedoline as hl
from hedoline.sklearn import StableGroups

VALUES = [9, 1, 30, 2, 11, 33]
LABELS = [1, 0, 2, 0, 1, 2]


def fitted(naive):
    cost = naive.cost if isinstance(naive.cost, str) else hl.CustomCost(naive.cost)
    rules = {name: getattr(naive, name) for name in ("sizes", "threshold", "isolation", "max_size")}
    return StableGroups(naive.k, cost=cost, **rules).fit(naive.given)


def naive_choice(naive, labels, value):
    joined = Naive((*naive.given, value), naive.k, naive.cost, naive.threshold)
    groups, x = groups_of(labels.tolist()), joined.values[-1]

    def rank(label):
        values = [joined.values[member] for member in groups[label]]
        return joined.pays(-1, groups[label]), max(min(values) - x, x - max(values), 0), label

    with_room = [label for label in groups if len(groups[label]) < (naive.max_size or math.inf)]
    return min(with_room or groups, key=rank)


def assert_predicts_like_the_twin(naive, newcomers):
    model = fitted(naive)
    assert model.predict(newcomers).tolist() == [naive_choice(naive, model.labels_, x) for x in newcomers]


@settings(max_examples=300)
@given(games(most=9, k=6), st.data())
def test_predict_matches_the_naive_twin(naive, data):
    known = st.sampled_from(naive.values)
    nudges = st.sampled_from(
        [0, 0, 1, -1, Fraction(1, 10**25), naive.threshold or 50, -(naive.threshold or 50)]
    )
    newcomers = st.builds(lambda a, b, nudge: (a + b) / 2 + nudge, known, known, nudges)
    assert_predicts_like_the_twin(naive, data.draw(st.lists(newcomers, min_size=6, max_size=12)))


@pytest.mark.parametrize(("cost", "threshold"), [("avg", None), ("max", None), ("cutoff", 0.3)])
@pytest.mark.parametrize("decimals", [1, 17])
def test_long_and_short_floats_meet_exactly(cost, threshold, decimals):
    generator = np.random.default_rng(0)
    naive = Naive(tuple(generator.uniform(0, 3, 12).round(decimals).tolist()), 4, cost, threshold)
    short = np.arange(-10, 70) / 20
    beside = np.concatenate([np.nextafter(short[short != 0], side) for side in (-9, 9)])
    for newcomers in (short.tolist(), [*short.tolist(), *beside.tolist()], [Fraction(1, 3), 10**20]):
        assert_predicts_like_the_twin(naive, newcomers)


def test_many_long_floats_with_exact_ties_among_them():
    newcomers = np.append(np.random.default_rng(0).uniform(0, 0.8, 20_000), [0.4, np.nextafter(0.4, 1)])
    assert np.array_equal(StableGroups(2).fit([0.1, 0.7]).predict(newcomers), newcomers > 0.4)


def test_predict_with_a_cost_of_ones_own():
    naive = Naive(tuple(VALUES), 3, lambda x, others: sum((x - y) ** 2 for y in others) / len(others))
    assert_predicts_like_the_twin(naive, list(range(-2, 40)))


def test_ties_go_to_the_nearest_group_and_full_groups_are_passed_over():
    assert StableGroups(3, cost="cutoff", threshold=3).fit(VALUES).predict([-50, 25, 99]).tolist() == [
        0,
        2,
        2,
    ]
    assert StableGroups(2, max_size=2).fit([1, 2, 50]).predict([1]).tolist() == [1]
    assert StableGroups(sizes=[2, 1]).fit([1, 2, 50]).predict([1, 49]).tolist() == [0, 1]


@pytest.mark.parametrize(
    "wrap",
    [
        list,
        np.array,
        pd.Series,
        pl.Series,
        lambda values: [[value] for value in values],
        lambda values: np.array(values)[:, None],
        lambda values: pd.DataFrame(values),
        lambda values: pd.DataFrame({"x": values}, dtype="Int64"),
        lambda values: pl.DataFrame({"x": values}),
    ],
)
def test_every_kind_of_column_keeps_large_integers_exact(wrap):
    X = wrap([2**62 + value for value in VALUES])
    model = StableGroups(3)
    assert model.fit_predict(X).tolist() == model.predict(X).tolist() == LABELS
    assert (model.n_clusters_, model.n_features_in_, model.solution_.stable) == (3, 1, True)


def test_durations():
    model = StableGroups(3).fit(pd.DataFrame({"pace": pd.to_timedelta(VALUES, unit="s")}))
    assert model.predict([timedelta(seconds=29.5)]).tolist() == [2]
    with pytest.raises(hl.HedolineError, match="mix durations and plain numbers"):
        model.predict([29.5])


def test_column_names_are_checked_and_forgotten_on_refit():
    model = StableGroups().fit(pl.DataFrame({"pace": VALUES}))
    assert model.feature_names_in_.tolist() == ["pace"]
    with pytest.raises(hl.HedolineError, match="groups are by 'pace'"):
        model.predict(pd.DataFrame({"age": VALUES}))
    assert not hasattr(model.fit(VALUES), "feature_names_in_")
    assert model.n_clusters_ == 2


@pytest.mark.parametrize(
    ("X", "message"),
    [
        (np.ones((4, 2)), "2 columns.*Select one"),
        ([[1, 2, 3], [4, 5, 6]], "3 columns"),
        (pl.DataFrame({"a": [1], "b": [2]}), "2 columns"),
        (csr_array(np.ones((3, 1))), "sparse"),
        ([[1.0], [math.nan]], "not a finite number"),
        ([], "no values"),
    ],
)
def test_bad_input_names_the_cause(X, message):
    for method in (StableGroups().fit, StableGroups().fit(VALUES).predict):
        with pytest.raises(hl.HedolineError, match=message):
            method(X)


def test_it_clones_and_pickles():
    model = StableGroups(3, cost="cutoff", threshold=3).fit(VALUES)
    copy = clone(model)
    assert is_clusterer(copy)
    assert copy.get_params() == model.get_params()
    with pytest.raises(NotFittedError):
        copy.predict(VALUES)
    assert pickle.loads(pickle.dumps(model)).predict(VALUES).tolist() == LABELS
    for check in ("parameters_default_constructible", "no_attributes_set_in_init", "get_params_invariance"):
        getattr(estimator_checks, f"check_{check}")("StableGroups", StableGroups())


def test_n_clusters_is_another_name_for_k_and_size_bounds_hold():
    values = [0, 1, 2, 3, 4, 5, 6, 100]
    assert StableGroups(n_clusters=3).fit(values).n_clusters_ == 3
    assert np.bincount(StableGroups(n_clusters=2, min_size=3).fit(values).labels_).tolist() == [5, 3]
    assert StableGroups(min_size=2).fit(values).n_clusters_ == 4
    assert StableGroups(max_size=[5, 4]).fit(values).predict([0]).tolist() == [1]
    with pytest.raises(hl.HedolineError, match="mean the same"):
        StableGroups(2, n_clusters=3).fit(values)


@given(games(kinds=("jump", "limit")), st.data())
def test_the_score_is_minus_what_newcomers_would_pay_where_they_pay_least(naive, data):
    newcomers = data.draw(st.lists(st.sampled_from(naive.given), min_size=1, max_size=3))
    rules = {"cost": naive.cost, "threshold": naive.threshold, "max_size": naive.max_size}
    model = StableGroups(naive.k, **rules).fit(list(naive.given))
    groups, n = groups_of(model.labels_.tolist()).values(), len(naive.given)
    joined = Naive((*naive.given, *newcomers), 1, naive.cost, naive.threshold)
    paid = sum(min(joined.pays(n + new, group) for group in groups) for new in range(len(newcomers)))
    assert model.score(newcomers) == -float(paid)


def test_a_grid_search_can_tune_it():
    X = np.tile([0, 1, 50, 51, 100, 101], 4)[:, None]
    assert GridSearchCV(StableGroups(), {"n_clusters": [1, 2, 3]}, cv=2).fit(X).best_params_ == {
        "n_clusters": 3
    }


@pytest.mark.parametrize("kind", [pa.table, pa.record_batch])
def test_an_arrow_table_is_one_named_column(kind):
    model = StableGroups(2).fit(kind({"pace": [5, 6, 50]}))
    assert (model.labels_.tolist(), model.feature_names_in_.tolist()) == ([0, 0, 1], ["pace"])
    with pytest.raises(hl.HedolineError, match="Leave"):
        model.fit(kind({"pace": pa.array([5, None, 7, 5]).dictionary_encode()}))


def test_it_works_in_a_pipeline():
    X = np.column_stack([VALUES, VALUES])
    pipeline = make_pipeline(PCA(1), StableGroups()).set_params(stablegroups__k=3)
    assert pipeline.fit_predict(X).tolist() == LABELS
    assert pipeline.predict([[31, 31]]).tolist() == [2]


def test_without_scikit_learn_only_the_clusterer_is_missing():
    code = (
        "import sys; sys.modules['sklearn'] = None\n"
        "import hedoline as hl; print(hl.solve(hl.Game([1, 2, 9], 2)).labels)\n"
        "import hedoline.sklearn"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout.strip() == "[0 0 1]"
    assert "hedoline[sklearn]" in done.stderr.splitlines()[-1]
