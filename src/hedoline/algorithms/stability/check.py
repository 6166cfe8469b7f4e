"""The exact check. The verdict and its evidence come from one search."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any

from hedoline.algorithms.stability.agent_costs import AgentCosts, MoveBatch
from hedoline.algorithms.stability.evidence import coalition_move, moves_of
from hedoline.algorithms.stability.jumps import improving_jumps
from hedoline.algorithms.stability.segment_ends import segments_are_stable
from hedoline.algorithms.stability.swaps import improving_swaps
from hedoline.model.game import Game, require_game
from hedoline.model.results import Move, Verdict
from hedoline.model.rules.notions import Stability, read_stability
from hedoline.model.structures.breaches import is_allowed
from hedoline.model.structures.labels import read_any_labels, read_labels
from hedoline.model.structures.structure import Structure

ASK_EVERYONE = 300  # pairs of an agent and a group, up to which that is quicker than asking the ends


def check(
    game: Game, labels: Any, *, stability: str | Sequence[str] | None = None, max_coalition: int | None = None
) -> Verdict:
    """Judge any grouping exactly.

    Parameters
    ----------
    game : Game
    labels : sequence
        One hashable label for each value, in input order. Labels that break a rule of the game raise a
        `HedolineError` that names it.
    stability : "jump", "swap", "core", "strong" or a list of them, optional
        What the grouping must withstand. By default, the game's own kind of move.
    max_coalition : int, optional
        For "core" and "strong": at most this many move together.

    Returns
    -------
    Verdict
        True if the grouping is stable. Otherwise its `moves` and `witness` show who would move.

    Examples
    --------
    >>> import hedoline as hl
    >>> game = hl.Game([0, 7, 11, 11, 11, 22], k=2)
    >>> hl.check(game, "aaaaab").stable
    True
    >>> [(move.agent, str(move.after)) for move in hl.check(game, "aaaaab", stability="strong").witness]
    [(2, '11/3'), (3, '11/3'), (4, '11/3')]
    """
    notions = read_stability(require_game(game), stability, max_coalition)
    return _verdict(*read_labels(game, labels), notions)


def judge(game: Game, labels: Any) -> Verdict:
    """`check` for a hand-made grouping that may break rules. Its moves are those that break no more."""
    return _verdict(*read_any_labels(game, labels), Stability())


def improving_batches(agent_costs: AgentCosts) -> Iterator[MoveBatch]:
    """The improving moves that the game allows, in non-empty batches."""
    swaps = agent_costs.structure.game.rules.swaps
    return improving_swaps(agent_costs) if swaps else improving_jumps(agent_costs)


def is_stable(structure: Structure) -> bool:
    """Whether the structure is allowed, and nobody has an improving move."""
    game, rules = structure.game, structure.game.rules
    if not rules.from_the_paper and not is_allowed(structure):
        return False
    only_ends_matter = game.has_builtin_cost and not rules.swaps and not rules.people
    if structure.cuts and only_ends_matter and game.n * len(structure.groups) > ASK_EVERYONE:
        return segments_are_stable(game, structure.cuts)  # Lemma 3.5
    return next(improving_batches(AgentCosts(structure)), None) is None


def withstands_coalitions(structure: Structure, stability: Stability) -> bool:
    """Whether no set of agents can deviate under any of the cooperative notions."""
    from hedoline.algorithms.stability.coalitions import deviation

    return all(
        deviation(structure, notion, stability.max_coalition) is None for notion in stability.cooperative
    )


def _verdict(structure: Structure, names: tuple[Hashable, ...], stability: Stability) -> Verdict:
    game = structure.game
    failed, find_moves = _first_failure(structure, names, stability)
    stable = failed is None and (game.rules.from_the_paper or is_allowed(structure))
    method = f"exact check of {stability.deviations(game)}"
    return Verdict(structure, method, stable, find_moves, _names=names, stability=stability, failed=failed)


def _first_failure(
    structure: Structure, names: tuple[Hashable, ...], stability: Stability
) -> tuple[str | None, Callable[[], Iterator[Move]]]:
    """The first notion that fails, if one does, and a way to list the evidence."""
    agent_costs = AgentCosts(structure)
    if stability.own_move and next(improving_batches(agent_costs), None) is not None:
        return structure.game.rules.move, partial(_moves, agent_costs, names)
    for notion in stability.cooperative:
        from hedoline.algorithms.stability.coalitions import deviation

        if targets := deviation(structure, notion, stability.max_coalition):
            return notion, partial(iter, [coalition_move(structure, targets, names)])
    return None, partial(iter, [])


def _moves(agent_costs: AgentCosts, names: Sequence[Hashable]) -> Iterator[Move]:
    for batch in improving_batches(agent_costs):
        yield from moves_of(agent_costs, batch, names)
