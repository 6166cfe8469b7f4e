"""The note on groups that are stable, but of sizes that the user hardly wanted."""

from hedoline.model.results import Solution, structure_of

_WILD_RATIO = 4  # of the largest group's size to the smallest's


def notes_on_sizes(result: Solution, *, one_of_several: bool) -> list[str]:
    """A note that names --min-size if someone is alone or the sizes differ wildly, and else none."""
    rules, sizes = result.game.rules, structure_of(result).sizes
    smallest, largest = int(sizes.min()), int(sizes.max())
    if rules.swaps or rules.per_group or rules.largest == 1:
        return []
    if smallest == 1:
        finding = "Someone is alone in a group."
    elif largest >= _WILD_RATIO * smallest:
        finding = f"The sizes range from {smallest:,} to {largest:,}."
    else:
        return []
    least = max(2, rules.count // (2 * len(sizes)))
    k = min(len(sizes), rules.count // least)
    # Rules on people, or another category, might not go with this k and this minimum.
    if least > smallest and k * rules.largest >= rules.count and not rules.people and not one_of_several:
        return [f"{finding} To avoid that, give a smallest size, such as -k {k} --min-size {least}."]
    return [f"{finding} To avoid that, {'raise' if result.game.min_size else 'give'} --min-size."]
