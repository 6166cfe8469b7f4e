"""Stable groups as a scikit-learn clusterer."""

from collections.abc import Iterable
from typing import Any, Self

import numpy as np

from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.stability.newcomers import Newcomers
from hedoline.model.costs.base import Cost
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.line import Line
from hedoline.model.results import structure_of
from hedoline.model.values import read_values

try:
    from sklearn.base import BaseEstimator, ClusterMixin
    from sklearn.utils.validation import check_is_fitted
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "hedoline.sklearn needs scikit-learn. Install the extra hedoline[sklearn]: "
        'in a clone, pip install ".[sklearn]".',
        name=error.name,
    ) from error

__all__ = ["StableGroups"]


class StableGroups(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters of one feature in which no sample would rather be in another cluster.

    X is one column, of shape (n, 1) or (n,).

    Parameters
    ----------
    k, n_clusters : int, optional
        Two names for the most groups there may be. Without them it is what `sizes`, `min_size` or a list
        of bounds call for, or else 2.
    sizes, cost, threshold, isolation, min_size, max_size
        As for `hedoline.Game`.

    Attributes
    ----------
    labels_ : array of int
        Each sample's group, from 0 by ascending values.
    n_clusters_ : int
        How many groups there are, which may be fewer than `k`.
    solution_ : Solution
        What `hedoline.solve` returned, with the groups, their cost and `plot()`.
    n_features_in_, feature_names_in_
        The second only where X was a data frame with a named column.

    Examples
    --------
    >>> from hedoline.sklearn import StableGroups
    >>> model = StableGroups(n_clusters=2, min_size=2).fit([1, 2, 3, 10, 11])
    >>> model.labels_.tolist(), model.predict([9]).tolist(), model.score([9])
    ([0, 0, 0, 1, 1], [1], -1.5)
    """

    def __init__(
        self,
        k: int | None = None,
        *,
        sizes: Iterable[int] | None = None,
        cost: str | Cost = "avg",
        threshold: Any = None,
        isolation: str = "happy",
        min_size: int | Iterable[int] | None = None,
        max_size: int | Iterable[int] | None = None,
        n_clusters: int | None = None,
    ) -> None:
        self.k = k
        self.sizes = sizes
        self.cost = cost
        self.threshold = threshold
        self.isolation = isolation
        self.min_size = min_size
        self.max_size = max_size
        self.n_clusters = n_clusters

    def fit(self, X: Any, y: Any = None) -> Self:
        """Find the groups. `y` is ignored."""
        column, name = _only_column(X)
        values = read_values(column)
        game = Game(
            Line(values),
            self._groups_asked_for(),
            sizes=self.sizes,
            cost=self.cost,
            threshold=self.threshold,
            isolation=self.isolation,
            min_size=self.min_size,
            max_size=self.max_size,
        )
        self.solution_, self._values = solve(game), values
        self.labels_ = self.solution_.labels.copy()
        self.n_clusters_ = len(self.solution_.groups)
        self.n_features_in_ = 1
        if name is not None:
            self.feature_names_in_ = np.array([name], dtype=object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_
        return self

    def predict(self, X: Any) -> Array:
        """The fitted group that each sample would choose as the only newcomer: the one where it pays least.

        Of equally cheap groups it takes the one whose range is nearest, and then the lowest label. It passes
        over groups that have reached `max_size`, and never starts a new one. Where no group has room, as
        always with `sizes`, the answer is the group that it would like best.

        A newcomer also counts the member whose value it shares, so `predict(X)` can differ from `labels_`.
        """
        return self._newcomers(X).choices()

    def score(self, X: Any, y: Any = None) -> float:
        """Minus what the samples would pay, each as the only newcomer in its favourite group."""
        return -self._newcomers(X).total_cost()

    def _groups_asked_for(self) -> int | None:
        if None not in (self.k, self.n_clusters) and self.k != self.n_clusters:
            raise HedolineError(
                f"k is {self.k} and n_clusters is {self.n_clusters}, but they mean the same. Give only one."
            )
        k = self.n_clusters if self.k is None else self.k
        if k is not None or self.sizes is not None or self.min_size is not None or np.iterable(self.max_size):
            return k
        return 2

    def _newcomers(self, X: Any) -> Newcomers:
        check_is_fitted(self)
        column, name = _only_column(X)
        fitted = getattr(self, "feature_names_in_", [name])[0]
        if name not in (None, fitted):
            raise HedolineError(
                f"X has the column {name!r}, but the groups are by {fitted!r}. Pass that one."
            )
        return Newcomers(structure_of(self.solution_), self._values, read_values(column))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.one_d_array = True
        return tags


def _only_column(X: Any) -> tuple[Any, str | None]:
    """The column and its name. scikit-learn's own validation would round large integers to floats."""
    if hasattr(X, "toarray"):
        raise HedolineError("X is sparse. Pass its one column as a dense array, with X.toarray().")
    if isinstance(X, list | tuple) and X and isinstance(X[0], list | tuple | np.ndarray):
        if widths := {len(row) if isinstance(row, Iterable) else 0 for row in X} - {1}:  # type: ignore[arg-type]
            raise _not_one_column(max(widths))
        return [row[0] for row in X], None
    shape: tuple[int, ...] = getattr(X, "shape", ())
    if len(shape) != 2:
        return X, None
    if shape[1] != 1:
        raise _not_one_column(shape[1])
    if not hasattr(X, "columns"):
        return (X if np.ma.isMaskedArray(X) else np.asarray(X))[:, 0], None
    name = getattr(X, "column_names", X.columns)[0]  # an Arrow table's `columns` are its data
    return X[name], name if isinstance(name, str) else None


def _not_one_column(columns: int) -> HedolineError:
    return HedolineError(
        f"X has {columns} columns, but StableGroups groups by one number. Select one column, "
        "or put a step such as PCA(n_components=1) before it."
    )
