import random

import numpy as np
import pytest
from naive_coalitions import erratic, random_game

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.exhaustive.count_table import CountTable
from hedoline.algorithms.exhaustive.enumeration import structure_batches
from hedoline.algorithms.stability.coalitions.core_filter import core_filter, require_core_searchable


@pytest.mark.parametrize("compiled", [False, True])
def test_the_filter_keeps_exactly_the_structures_that_no_set_blocks(compiled):
    rng, verdicts = random.Random(compiled), []
    for _ in range(40):
        naive = random_game(rng, costs=["avg", "max", "cutoff", erratic], k=7)
        bound, table = rng.choice([None, None, 1, 2, 3]), CountTable(naive.game())
        rows = np.concatenate(list(structure_batches(table)))
        with compiler.forced(compiled=compiled):
            kept = core_filter(table, bound)(rows)
        for states, in_core in zip(rows.tolist(), kept.tolist(), strict=True):
            labels = table.structure(states).labels.tolist()
            assert in_core == (naive.fewest(labels, "core", bound) is None), (naive, labels, bound)
            verdicts.append(in_core)
    assert min(verdicts.count(True), verdicts.count(False)) > 100


def test_the_limits_count_structures_and_blocking_sets():
    require_core_searchable(hl.Game(range(16), k=3), 7_174_454)
    require_core_searchable(hl.Game(range(20), k=2), 2**19, max_coalition=2)
    with pytest.raises(hl.TooLargeError, match="too many blocking sets"):
        require_core_searchable(hl.Game(range(17), k=2), 2**16)
    with pytest.raises(hl.TooLargeError, match="more structures than the limit of 12,000,000"):
        require_core_searchable(hl.Game(range(14), k=14), 190_899_322)


@pytest.mark.parametrize("task", [hl.analyze, hl.equilibria])
def test_a_count_too_long_to_print_is_refused_like_any_other(task):
    with pytest.raises(hl.TooLargeError, match="Ask for jump and core together"):
        task(hl.Game(range(20_000), k=3), stability="core")
