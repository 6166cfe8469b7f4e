"""Numbers typed on the command line."""

import re
from collections.abc import Iterator
from fractions import Fraction

from hedoline.model.errors import HedolineError
from hedoline.model.units import Unit
from hedoline.model.values import Scaled, from_fractions
from hedoline.tables.notation import SECONDS_IN, Style, read_cell, read_fraction
from hedoline.tables.quoting import quoted
from hedoline.tables.values.conventions import misfit
from hedoline.tables.values.scaling import unit_of, value_of

_EXAMPLES = "as in 1,1,4,6 or 5:12,5:30 or 1/3,1/2; with decimal commas, as in 1,5;2,5"


def parse_values(text: str) -> Scaled:
    """A list separated by semicolons if it has any, else by commas, else by spaces."""
    text = text.strip().removeprefix("[").removesuffix("]").strip()
    separator = ";" if ";" in text else "," if "," in text else None
    items = [item.strip() for item in text.removesuffix(separator or "").split(separator)]
    if not any(items):
        raise HedolineError(f"--values is empty. Give numbers, {_EXAMPLES}.")
    numbers, styles = [], []
    mark = "," if any("," in item for item in items) and "." not in text else None
    for place, item in enumerate(items, 1):
        fraction, cell = read_fraction(item), read_cell(item)
        if fraction is not None:
            numbers.append(fraction)
            styles.append(Style(0, 0, scientific=True))  # so that its decimals are not fixed
        elif (
            cell and not re.search(r"\d \d", item) and not (cell.style.ambiguous and "," in item and not mark)
        ):
            numbers.append(value_of(cell, mark if cell.style.ambiguous else None))
            styles.append(cell.style)
        else:
            raise HedolineError(
                f"Item {place} of --values, {quoted(item)}, cannot be read. Write it {_EXAMPLES}."
            )
    usual = max(styles, key=lambda style: style.duration)
    for item, style in zip(items, styles, strict=True):
        if misfit(style, usual):
            raise HedolineError(
                f"{quoted(item)} in --values has another unit than the rest. Give all in one unit."
            )
    return from_fractions(numbers, unit_of(styles, usual, mark))


def parse_number(text: str, unit: Unit, what: str) -> Fraction:
    """One number in the unit of the values, which may be left off. Among durations, `30` is 30 seconds."""
    if (fraction := read_fraction(text)) is not None:
        return fraction
    cell = read_cell(text)
    given = f"{what} is {quoted(text)}"
    if cell is None:
        example = "0:30, or 30 for seconds" if unit.duration else "30, 0.5 or 1/3"
        raise HedolineError(f"{given}, which is not a number. Write it as in {example}.")
    style = cell.style
    if style.ambiguous and not style.decimals(unit.decimal_mark):
        as_decimal = Unit(decimal_mark=unit.decimal_mark).format(Fraction(cell.digits, 1000))
        raise HedolineError(f"{given}, which can be read in two ways. Write {cell.digits} or {as_decimal}.")
    if style.duration and not unit.duration:
        raise HedolineError(f"{given}, a duration, but the values are plain numbers. Give it in their unit.")
    value = value_of(cell, unit.decimal_mark if style.ambiguous else None)
    if unit.duration and not style.prefix and style.affix[1] in SECONDS_IN:
        return value if style.duration else value * SECONDS_IN[style.affix[1]]
    theirs = Style(0, 0, unit.duration, unit.prefix, unit.suffix)
    if style.affix != ("", "") and misfit(style, theirs):
        raise HedolineError(
            f"{given}, but the values are not written in that unit. Give it as the values are written"
            + (", so that 5% is either 5 or 0.05." if "%" in style.suffix else ".")
        )
    return value


def written_exactly(values: Scaled) -> Iterator[str]:
    """Each value in its unit, or as a fraction where decimals would round it."""
    for top in values.numerators.tolist():
        number = Fraction(top, values.denominator)
        text = values.unit.format(number)
        cell = read_cell(text)
        yield text if cell and value_of(cell, values.unit.decimal_mark) == number else str(number)
