"""The one family of errors. Every message names the cause and the remedy."""

from collections.abc import Callable

Who = Callable[[int], str]  # what to call the person with an input index
People = tuple[int, ...]

_MOST_NAMED = 8


class HedolineError(ValueError):
    """The input cannot be used as it is. The message names the cause and the remedy.

    Examples
    --------
    >>> import hedoline as hl
    >>> try:
    ...     hl.Game([1, 2, 3])
    ... except hl.HedolineError as error:
    ...     print(error)
    Say how many groups there may be (k), or give the groups' sizes.
    """


class TooLargeError(HedolineError):
    """An exhaustive search was refused because it is past a stated limit.

    Examples
    --------
    >>> import hedoline as hl
    >>> try:
    ...     hl.analyze(hl.Game(range(100), k=3))
    ... except hl.TooLargeError as error:
    ...     print(error)
    The game has about 8.6e+46 structures, and the limit is 2,000,000,000. Use sorted_only...
    """


class NoEquilibriumError(HedolineError):
    """No stable structure was found under a custom cost, which may not be monotone.

    Examples
    --------
    >>> import hedoline as hl
    >>> chase = hl.CustomCost(lambda value, others: sum((other - value) % 3 != 1 for other in others))
    >>> try:
    ...     hl.solve(hl.Game([0, 1, 2], k=2, cost=chase, isolation="unhappy", max_size=2))
    ... except hl.NoEquilibriumError as error:
    ...     print(error)
    Found no equilibrium: all structures were searched, and none is stable. ...
    """


class RuleError(HedolineError):
    """A rule is broken, or several cannot all hold.

    The message is kept as text and tuples of people, so that a caller who knows their names can use them.
    """

    def __init__(self, *parts: str | People) -> None:
        super().__init__(*parts)
        self.parts = parts

    @property
    def people(self) -> People:
        """Everyone whom the message is about, by input index."""
        named = (person for part in self.parts if isinstance(part, tuple) for person in part)
        return tuple(dict.fromkeys(named))

    def text(self, who: Who) -> str:
        """The message, with people called by these names."""
        return "".join(part if isinstance(part, str) else _listed(part, who) for part in self.parts)

    def __str__(self) -> str:
        return self.text(lambda person: f"agent {person}")


def _listed(people: People, who: Who) -> str:
    names = [who(person) for person in people[:_MOST_NAMED]]
    if len(people) > _MOST_NAMED:
        names.append(f"{len(people) - _MOST_NAMED:,} more")
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
