"""Rules on people that plainly cannot all hold. Subtler conflicts take a search, which `solve` makes."""

from hedoline.model.errors import People, RuleError
from hedoline.model.rules.bounds import Rules
from hedoline.model.rules.people import Party, PeopleRules

_LOOSEN = " Drop one of these rules."


def require_no_plain_conflict(rules: Rules, agents: int) -> None:
    """Raise for the first conflict within one party or one rule. People from `agents` on are guests."""
    people = rules.people
    for party in people.parties:
        _require_one_pin(people, party)
        if len(party.members) > rules.largest:
            raise RuleError(
                f"The size limit is {rules.largest}, but ",
                party.members,
                f" must be in one group ({_reasons(people, party.members)}). "
                "Raise the limit, or free some of them.",
            )
    for rivals in people.apart:
        _require_separable(rules, rivals)
    if len(people.pinned_to) > rules.k:
        names = ", ".join(f'"{name}"' for name in people.pinned_to)
        raise RuleError(
            f"There are only {rules.k} groups, but ",
            tuple(members[0] for members in people.pinned_to.values()),
            f" are pinned to {len(people.pinned_to)} different ones ({names:.200}). "
            "Allow more groups, or drop a pin.",
        )
    for guest in range(agents, rules.count):
        party = people.party_of(guest)
        if party.pin is None and party.members[0] >= agents:
            raise RuleError("Nothing places ", party.members, ". Give a value, or a pin to a group.")


def _require_one_pin(people: PeopleRules, party: Party) -> None:
    pinned = [member for member in party.members if member in people.pinned]
    for other in pinned:
        if people.pinned[other] != party.pin:
            raise RuleError(
                "The rules pin ",
                (pinned[0],),
                f' to "{party.pin}" and ',
                (other,),
                f' to "{people.pinned[other]}", but ',
                people.chain(pinned[0], other),
                " must be together." + _LOOSEN,
            )


def _require_separable(rules: Rules, rivals: People) -> None:
    people = rules.people
    first_in_party: dict[int, int] = {}
    for rival in rivals:
        first = first_in_party.setdefault(people.party_of(rival).members[0], rival)
        if first != rival:
            chain = people.chain(first, rival)
            raise RuleError(
                "The rules keep ",
                (first, rival),
                " apart, but put ",
                chain,
                f" in one group ({_reasons(people, chain)})." + _LOOSEN,
            )
    if len(rivals) > rules.k:
        raise RuleError(
            "The rules keep ",
            rivals,
            f" apart, which takes {len(rivals)} groups, but k is {rules.k}. Allow more, or keep fewer apart.",
        )


def _reasons(people: PeopleRules, members: People) -> str:
    """The kinds of rule that tie these people to each other."""

    def ties_them(tie: People) -> bool:
        return len(set(tie).intersection(members)) > 1

    reasons = [f'pinned to "{name}"' for name, tie in people.pinned_to.items() if ties_them(tie)]
    if any(map(ties_them, people.together)):
        reasons.insert(0, "together")
    return ", and ".join(reasons)
