"""Recompute the answers to the paper's open questions. The stored side is what docs/proofs/ states."""

from collections.abc import Iterator
from itertools import chain

from hedoline.research.paper.answers.cooperation import cooperation_examples, cooperation_theorems
from hedoline.research.paper.answers.price_families import price_families, unsorted_best
from hedoline.research.paper.answers.welfare import welfare_prices
from hedoline.research.paper.claims import Finding
from hedoline.research.paper.sampling import Samples


def answer_parts(samples: Samples) -> dict[str, Iterator[Finding]]:
    """The findings by question, each computed when it is asked for."""
    return {
        "Open question: cooperation": chain(cooperation_examples(), cooperation_theorems(samples)),
        "Open question: the utility variant": welfare_prices(samples),
        "Open question: the price of stability": chain(price_families(), unsorted_best(samples)),
    }
