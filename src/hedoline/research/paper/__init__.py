"""Recompute the paper: every figure, instance and family, and a search for every claim about all games."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, count
from typing import Any, TypeVar

from hedoline.algorithms.progress import progress, report
from hedoline.model.arguments import whole_number
from hedoline.research.paper.alpha_lemmas import alpha_formulas, conjecture
from hedoline.research.paper.anarchy import cutoff_anarchy, distance_anarchy, happy_average_anarchy
from hedoline.research.paper.answers import answer_parts
from hedoline.research.paper.claims import Finding
from hedoline.research.paper.cycle import cycle_table
from hedoline.research.paper.introduction import definitions, example
from hedoline.research.paper.overview import ROWS, Table, row_of_cells
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.stability import cutoff_stability, distance_stability, swap_stability
from hedoline.research.paper.theorems import jump_theorems, swap_theorems
from hedoline.research.paper.unsorted import jump_structures, swap_optimum

Result = TypeVar("Result")

TITLE = "Metric Hedonic Games on the Line"
AUTHORS = ("Merlin de la Haye", "Pascal Lenzner", "Farehe Soheil", "Marcus Wunderlich")


@dataclass(frozen=True)
class Reproduction:
    """The overview table's cells, the other findings by the paper's part, and the answers by question."""

    seed: int
    overview: Table
    parts: dict[str, list[Finding]]
    answers: dict[str, list[Finding]]

    @property
    def findings(self) -> list[tuple[str, Finding]]:
        """Every finding about the paper with its part, the cells first."""
        cells = [("Table 1", cell) for row in self.overview.values() for cell in row.values()]
        return cells + _with_titles(self.parts)

    @property
    def answered(self) -> list[tuple[str, Finding]]:
        """Every finding about an open question, with that question."""
        return _with_titles(self.answers)

    @property
    def mismatches(self) -> list[tuple[str, Finding]]:
        """The findings of either sort that differ from what is stored."""
        return [(part, found) for part, found in self.findings + self.answered if found.status == "mismatch"]

    def having(self, status: str) -> list[tuple[str, Finding]]:
        """The findings about the paper that have this status."""
        return [(part, found) for part, found in self.findings if found.status == status]


def reproduce(seed: int = 0, answers_only: bool = False) -> Reproduction:
    """Compute everything afresh, or only the answers. The seed chooses the searches' games."""
    samples = Samples(whole_number(seed, "The seed", 0))
    rows, parts = ((), {}) if answers_only else (ROWS, _parts(samples))
    answers = answer_parts(samples)
    steps = count()

    def computed(work: Callable[..., Result], *arguments: Any) -> Result:
        report("Recomputing the paper", next(steps) / (len(rows) + len(parts) + len(answers)))
        with progress(None):  # thousands of small searches would each report
            return work(*arguments)

    return Reproduction(
        seed,
        {row.title: computed(row_of_cells, row, samples) for row in rows},
        {title: computed(list, findings) for title, findings in parts.items()},
        {title: computed(list, findings) for title, findings in answers.items()},
    )


def _with_titles(parts: dict[str, list[Finding]]) -> list[tuple[str, Finding]]:
    return [(title, found) for title, listed in parts.items() for found in listed]


def _parts(samples: Samples) -> dict[str, Iterator[Finding]]:
    return {
        "Section 1: definitions": definitions(),
        "Example 1.1, Appendix A": example(),
        "Section 2, Appendix B: swaps": chain(swap_theorems(samples), swap_optimum()),
        "Section 3, Appendix C: jumps": jump_theorems(samples),
        "Table 2: the cycle": cycle_table(),
        "Section 3.2, Appendix C: unsorted structures": jump_structures(),
        "Appendix C: Average optima": chain(alpha_formulas(samples), conjecture(samples)),
        "Section 4.1, Appendix D: price of anarchy": chain(
            cutoff_anarchy(), distance_anarchy(), happy_average_anarchy()
        ),
        "Section 4.2, Appendix E: price of stability": chain(
            swap_stability(samples), distance_stability(), cutoff_stability()
        ),
    }
