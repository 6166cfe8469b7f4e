"""Regular expressions that are compiled when first used: most files need few, and start-up time counts."""

import re
from collections.abc import Callable
from functools import cached_property

Matcher = Callable[[str], re.Match[str] | None]


class LazyPattern:
    def __init__(self, source: str, flags: int = 0) -> None:
        self._source, self._flags = source, flags

    @cached_property
    def fullmatch(self) -> Matcher:
        return re.compile(self._source, self._flags).fullmatch

    @cached_property
    def match(self) -> Matcher:
        return re.compile(self._source, self._flags).match

    @cached_property
    def search(self) -> Matcher:
        return re.compile(self._source, self._flags).search
