"""Recompute the paper: every figure, instance and family, and a search for every claim about all games."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from hedoline.algorithms.progress import progress, report
from hedoline.model.arguments import whole_number
from hedoline.research.paper.alpha_lemmas import alpha_formulas, conjecture
from hedoline.research.paper.anarchy import cutoff_anarchy, distance_anarchy, happy_average_anarchy
from hedoline.research.paper.cycle import cycle_table
from hedoline.research.paper.findings import Finding
from hedoline.research.paper.introduction import definitions, example
from hedoline.research.paper.overview import ROWS, Table, row_of_cells
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.stability import cutoff_stability, distance_stability, swap_stability
from hedoline.research.paper.theorems import jump_theorems, swap_theorems
from hedoline.research.paper.unsorted import jump_structures, swap_optimum

TITLE = "Metric Hedonic Games on the Line"
AUTHORS = ("Merlin de la Haye", "Pascal Lenzner", "Farehe Soheil", "Marcus Wunderlich")


@dataclass(frozen=True)
class Reproduction:
    """The overview table's cells, and all other findings by the part of the paper."""

    seed: int
    overview: Table
    parts: dict[str, list[Finding]]

    @property
    def findings(self) -> list[tuple[str, Finding]]:
        """Every finding with its part, the cells first."""
        cells = [("Table 1", cell) for row in self.overview.values() for cell in row.values()]
        return cells + [(part, found) for part, listed in self.parts.items() for found in listed]

    def having(self, status: str) -> list[tuple[str, Finding]]:
        """Those with this status."""
        return [(part, found) for part, found in self.findings if found.status == status]


def reproduce(seed: int = 0) -> Reproduction:
    """Compute everything afresh. The seed chooses the searches' games."""
    samples = Samples(whole_number(seed, "The seed", 0))
    pending = _parts(samples)
    done = (step / (len(ROWS) + len(pending)) for step in range(len(ROWS) + len(pending)))
    overview: Table = {}
    for row in ROWS:
        report("Recomputing the paper", next(done))
        with progress(None):  # thousands of small searches would each report
            overview[row.title] = row_of_cells(row, samples)
    parts = {}
    for title, findings in pending.items():
        report("Recomputing the paper", next(done))
        with progress(None):
            parts[title] = list(findings)
    return Reproduction(seed, overview, parts)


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
