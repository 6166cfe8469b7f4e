"""The paper's overview table. A "for all" cell gets a seeded search, and a "there is" cell a witness."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from hedoline.algorithms.dynamics.cycles import find_cycle
from hedoline.algorithms.solve.greedy_cover import is_nice
from hedoline.research.paper.claims import Finding, Words, search, witness, written
from hedoline.research.paper.sampling import NINE_GAMES, Samples, Setting
from hedoline.research.paper.study import Study, braces, shape

Table = dict[str, dict[str, Finding]]  # by row, then by game


@dataclass(frozen=True)
class _Row:
    """`words` say that `holds` is true of all games, or is not. `printed` follows the order of the games.

    witnesses: the instance that refutes it, by game or by cost. shows: what a witness has to show for it.
    """

    title: str
    printed: str
    holds: Callable[[Study], bool]
    words: Words
    witnesses: dict[str, str]
    shows: Callable[[Study], str] = str
    only_nice: bool = False


def _unsorted_equilibrium(study: Study) -> str:
    return next(
        (f"{braces(shape(found))} is stable" for found in study.equilibria if not found.is_sorted), ""
    )


def _best_against_optimum(study: Study) -> str:
    return (
        f"best equilibrium {study.best}, optimum {study.optimum}, price {written(study.price_of_stability)}"
    )


_YES_NO = Words("yes", "no")
_ONE_OR_MORE = Words("1", ">1")
_UNSORTED_SWAPS = {f"{cost}-Swap": "unsorted-swap-optimum" for cost in ("Avg", "Cut", "Max")}

ROWS = (
    _Row("EQ exists", "yes yes yes  yes yes yes  yes yes yes", lambda s: bool(s.equilibria), _YES_NO, {}),
    _Row(
        "FIP",
        "yes no no  yes no no  yes yes yes",
        lambda s: find_cycle(s.game) is None,
        _YES_NO,
        dict.fromkeys(("Avg-HIS", "Avg-UIS", "Cut-HIS", "Cut-UIS"), "cycle"),
        lambda s: f"the search finds a cycle of {len(find_cycle(s.game) or ())} jumps",
    ),
    _Row(
        "some EQ sorted",
        "yes yes yes  yes yes yes  yes yes yes",
        lambda s: any(found.is_sorted for found in s.equilibria),
        _YES_NO,
        {},
    ),
    _Row(
        "every EQ sorted",
        "no no no  no no no  no no no",
        lambda s: not _unsorted_equilibrium(s),
        _YES_NO,
        _UNSORTED_SWAPS
        | {"avg": "unsorted-avg-equilibrium", "cutoff": "unsorted-cutoff-optimum"}
        | {"max": "unsorted-max-equilibrium"},
        _unsorted_equilibrium,
    ),
    _Row(
        "some OPT sorted",
        "no yes yes  no no no  no no no",
        lambda s: s.cheapest_sorted == s.optimum,
        _YES_NO,
        _UNSORTED_SWAPS | {"cutoff": "unsorted-cutoff-optimum", "max": "unsorted-max-optimum"},
        lambda s: f"optimum {s.optimum}, cheapest sorted {s.cheapest_sorted}",
    ),
    _Row(
        "PoA",
        "inf inf inf  inf inf inf  inf inf inf",
        lambda s: s.price_of_anarchy < math.inf,
        Words("finite", "inf"),
        {"avg": "anarchy-avg-max", "cutoff": "anarchy-cutoff-two", "max": "anarchy-max-two"},
        lambda s: f"worst equilibrium {s.worst}, optimum {s.optimum}",
    ),
    _Row(
        "PoS",
        "1 >1 >1  1 >1 >1  1 >1 >1",
        lambda s: s.price_of_stability == 1,
        _ONE_OR_MORE,
        dict.fromkeys(("Avg-HIS", "Avg-UIS", "Max-HIS", "Max-UIS"), "stability-avg-max")
        | dict.fromkeys(("Cut-HIS", "Cut-UIS"), "stability-cutoff")
        | {"Max-Swap": "stability-max-swap"},
        _best_against_optimum,
    ),
    _Row(
        "PoS if nice",
        "- - -  - 1 1  - - -",
        lambda s: not is_nice(s.game) or s.price_of_stability == 1,
        _ONE_OR_MORE,
        {"Cut-UIS": "stability-nice-unhappy"},
        _best_against_optimum,
        only_nice=True,
    ),
)

SLIPS = {("PoS", "Max-Swap"): ">1", ("PoS if nice", "Cut-UIS"): ">1"}


def row_of_cells(row: _Row, samples: Samples) -> dict[str, Finding]:
    """The row's cells by game, leaving out those that the paper leaves empty."""
    cells = zip(NINE_GAMES, row.printed.split(), strict=True)
    return {
        str(setting): _cell(row, setting, printed, samples) for setting, printed in cells if printed != "-"
    }


def _cell(row: _Row, setting: Setting, printed: str, samples: Samples) -> Finding:
    claim, right = f"{row.title}, {setting}", SLIPS.get((row.title, str(setting)), "")
    if (right or printed) == row.words.true:
        games = samples.of(setting.kind, setting.cost)
        if row.only_nice:
            games = list(islice((s for s in samples.stream(setting) if is_nice(s.game)), len(games)))
        return search(claim, games, row.holds, "nice games" if row.only_nice else "games", row.words)
    name = row.witnesses.get(str(setting)) or row.witnesses[setting.cost]
    study = Study.of(name, **setting.choices)
    found = row.words.true if row.holds(study) else row.words.false
    return witness(claim, printed, found, f"{name}: {row.shows(study)}", right)
