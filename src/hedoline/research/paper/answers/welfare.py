"""The prices of the utility variant (docs/proofs/utility.md, theorem U2)."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from hedoline.algorithms.solve.greedy_cover import is_nice
from hedoline.model.game import Game, Number, variant
from hedoline.model.results import price
from hedoline.research.paper.claims import Finding, figure, search
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.study import Study


def welfare_prices(samples: Samples) -> Iterator[Finding]:
    """The games that attain the bounds, and a search for one that exceeds them."""
    attaining = {
        "4, 4/3": Game([0, 0, 1, 1], 2, isolation="unhappy"),
        "6, 6/5": Game([0, 0, 2, 2, 4, 4], 3, cost="cutoff", threshold=1, isolation="unhappy"),
        "2, 1/2": Game([0, 0, 2, 4, 6], 2, cost="cutoff", threshold=1, isolation="unhappy"),
        "1, 0": Game([0, 2, 4, 6], 2, cost="cutoff", threshold=1),
        "8, 0": Game([0, 0, 0, 0, 1, 1, 1, 1], 2, cost="max"),
    }
    for stated, game in attaining.items():
        study = Study(variant(game, utility=True))
        name = f"{game.cost.name}, {game.isolation}, k = {game.k}: {','.join(map(str, game.values))}"
        welfare = _welfare(study, study.optimum), _welfare(study, study.worst)
        yield figure(f"{name}: optimal, worst stable welfare", stated, welfare)

    yield search(
        "Average: the price of anarchy is at most 2(n - 1)/(n - 2)",
        _with_utility(samples.of("HIS", "avg") + samples.of("UIS", "avg")),
        lambda s: _price(s, s.worst) <= Fraction(2 * (s.game.n - 1), s.game.n - 2),
        "games",
    )
    cutoff = samples.of("HIS", "cutoff") + samples.of("UIS", "cutoff")
    yield search(
        "Nice Cutoff: the price of anarchy is at most k(n - 1)/(n - k)",
        _with_utility(study for study in cutoff if is_nice(study.game)),
        lambda s: _price(s, s.worst) <= Fraction(s.game.k * (s.game.n - 1), s.game.n - s.game.k),
        "games",
    )
    yield search(
        "Cutoff, UIS: the price of anarchy is at most n - 1",
        _with_utility(samples.of("UIS", "cutoff")),
        lambda s: _price(s, s.worst) <= s.game.n - 1,
        "games",
    )
    yield search(
        "Max, HIS: k/(k - 1) bounds the price of stability",
        _with_utility(samples.of("HIS", "max")),
        lambda s: _price(s, s.best) <= Fraction(s.game.k, s.game.k - 1),
        "games",
    )


def _with_utility(studies: Iterable[Study]) -> Iterator[Study]:
    return (Study(variant(study.game, utility=True)) for study in studies)


def _welfare(study: Study, social_cost: Number) -> Number:
    return study.game.n * study.game.top - social_cost


def _price(study: Study, social_cost: Number) -> Number:
    return price(_welfare(study, study.optimum), _welfare(study, social_cost))
