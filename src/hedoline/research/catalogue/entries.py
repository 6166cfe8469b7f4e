"""Every entry by name, in the paper's order and then ours."""

from hedoline.research.catalogue.additions import ADDITIONS
from hedoline.research.catalogue.answers import ANSWERS
from hedoline.research.catalogue.entry import Entry
from hedoline.research.catalogue.examples import EXAMPLES
from hedoline.research.catalogue.prices import PRICES

ENTRIES: dict[str, Entry] = EXAMPLES | PRICES | ADDITIONS | ANSWERS
