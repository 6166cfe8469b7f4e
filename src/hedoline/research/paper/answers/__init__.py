"""Recompute the answers to the paper's open questions. The stored side is what the docs state."""

from collections.abc import Iterator
from itertools import chain

from hedoline.model.costs.custom import mean_squared_distance, nearest_neighbours
from hedoline.research.paper.answers.cooperation import cooperation_examples, cooperation_theorems
from hedoline.research.paper.answers.price_families import price_families, unsorted_best
from hedoline.research.paper.answers.welfare import welfare_prices
from hedoline.research.paper.claims import Finding
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.theorems import monotone


def answer_parts(samples: Samples) -> dict[str, Iterator[Finding]]:
    """The findings by question, each computed when it is asked for."""
    other_costs = mean_squared_distance(), nearest_neighbours(2)
    return {
        "Open question: other costs": (monotone(cost, samples.seed) for cost in other_costs),
        "Open question: cooperation": chain(cooperation_examples(), cooperation_theorems(samples)),
        "Open question: the utility variant": welfare_prices(samples),
        "Open question: the price of stability": chain(price_families(), unsorted_best(samples)),
    }
