"""The one family of errors. Every message names the cause and the remedy."""


class HedolineError(ValueError):
    """The input cannot be used as it is."""


class TooLargeError(HedolineError):
    """An exhaustive search was refused because it is past a stated limit."""


class NoEquilibriumError(HedolineError):
    """No stable structure was found, which only a cost that is not monotone can bring about."""
