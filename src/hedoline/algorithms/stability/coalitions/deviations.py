"""Choose between the theorems and the searches. The numbers are those of docs/proofs/cooperation.md."""

from bisect import bisect

from hedoline.algorithms.stability.coalitions.all_subsets import AllSubsets, subset_count
from hedoline.algorithms.stability.coalitions.blocking_pairs import smallest_new_group
from hedoline.algorithms.stability.coalitions.exchange_of_ends import exchange_of_ends
from hedoline.algorithms.stability.coalitions.few_movers import FewMovers
from hedoline.algorithms.stability.coalitions.incentives import Deviation, Incentives, has_empty_place
from hedoline.model.costs.maximum import Max
from hedoline.model.errors import TooLargeError
from hedoline.model.structures.structure import Structure

STEP_LIMIT = 400_000  # of the search among few movers
_SUBSETS_A_STEP = 100


def deviation(structure: Structure, notion: str, max_coalition: int | None = None) -> Deviation | None:
    """A witness that the structure is not in the k-core ("core") or not "strong", or None if it is.

    It gives the group afterwards of each position that takes part, and `len(structure.groups)` is an empty
    place. For the core that is the whole blocking set, and for "strong" it is the movers: at most
    `max_coalition` either way. A search past its limit raises TooLargeError before it starts.
    """
    game = structure.game
    bound = min(max_coalition or game.n, game.n)
    incentives = Incentives(structure)
    if game.k == 1 or not incentives.pays.any():
        return None
    return _against_core(incentives, bound) if notion == "core" else _against_strong(incentives, bound)


def _against_core(incentives: Incentives, bound: int) -> Deviation | None:
    structure, game = incentives.structure, incentives.game
    if game.has_builtin_cost:
        if has_empty_place(structure):
            return smallest_new_group(incentives, bound)  # theorem C1
        if isinstance(game.cost, Max):
            return FewMovers(incentives, "core", min(bound, 2)).search()  # theorem C3
        if structure.is_sorted and incentives.improving_jump() is None:
            return None  # theorem C2
    return _searched(incentives, "core", bound)


def _against_strong(incentives: Incentives, bound: int) -> Deviation | None:
    structure = incentives.structure
    jump = incentives.improving_jump()
    if jump or bound == 1:
        return jump
    # Those who fill an empty place would gain there whatever the other movers do.
    if has_empty_place(structure) and (founders := _against_core(incentives, bound)):
        return founders
    if len(structure.groups) == 1:
        return None
    if isinstance(incentives.game.cost, Max):
        exchange = exchange_of_ends(incentives)  # theorems C5 and C6
        if exchange is None or len(exchange) <= bound:
            return exchange
    return _searched(incentives, "strong", bound)


def _searched(incentives: Incentives, notion: str, bound: int) -> Deviation | None:
    """The answer of the quicker of the two exact searches."""
    structure = incentives.structure
    few_movers = FewMovers(incentives, notion, bound)
    steps, subsets = few_movers.steps(), subset_count(structure)
    if subsets is not None and subsets < steps * _SUBSETS_A_STEP:
        table = AllSubsets(structure)
        return table.blocking_set(bound) if notion == "core" else table.reassignment(bound)
    if steps > STEP_LIMIT:
        raise _too_large(incentives, notion, bound)
    return few_movers.search()


def _too_large(incentives: Incentives, notion: str, bound: int) -> TooLargeError:
    # No set smaller than a group can block, so for the core the bound that works may be in the thousands.
    feasible = 1 + bisect(
        range(2, bound), STEP_LIMIT, key=lambda smaller: FewMovers(incentives, notion, smaller).steps()
    )
    if feasible > 1:
        remedy = (
            f"Let at most {feasible:,} move together (max_coalition, --max-coalition), or use fewer values."
        )
    else:
        remedy = "Use fewer values, or ask for jump stability."
    n = incentives.game.n
    coalitions = "any size" if bound == n else f"up to {bound:,}"
    return TooLargeError(
        f"No theorem decides {notion} stability for this grouping, and {n:,} values form too many "
        f"coalitions of {coalitions} to try them all. {remedy}"
    )
