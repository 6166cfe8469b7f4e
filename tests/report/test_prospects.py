import numpy as np
from games import COSTS, labelled_games
from hypothesis import given, settings
from naive import groups_of

import hedoline as hl
from hedoline.model.results import structure_of
from hedoline.report.prospects import offers_to, prospects


def nearest(value, others):
    return min(abs(value - other) for other in others)


def naive_offers(naive, labels, agent):
    """{group: (cost, whether the agent is free to go)}. Those pinned to one name count as a party."""
    groups, offers, party = groups_of(labels), {}, naive.party(agent)
    pins = {naive.pinned[person] for person in party if person in naive.pinned}
    party = party.union(*(naive.party(person) for person, name in naive.pinned.items() if name in pins))
    for label, members in sorted(groups.items()):
        if agent in members:
            continue
        if naive.sizes:
            offers[label] = min(naive.pays(agent, members - {leaver}) for leaver in members), True
            continue
        willing = all(
            naive.pays(other, (members | party) - {other})
            < naive.pays(other, groups[labels[other]] - {other})
            for other in party - {agent}
            if other < len(naive.values)
        )
        cost = naive.pays(agent, (members | party) - {agent})
        offers[label] = cost, willing and naive.may_jump(labels, party, label)
    return offers


def assert_like_the_twin(naive, labels):
    structure = structure_of(hl.check(naive.game(), labels))
    labels, line = structure.people_codes.tolist(), structure.game.line
    moves = [] if naive.sizes else list(naive.moves(labels))
    for position, (cost, offer) in enumerate(prospects(structure, np.arange(line.n))):
        agent = int(line.order[position])
        assert cost == naive.pays(agent, groups_of(labels)[labels[agent]] - {agent})
        offers = naive_offers(naive, labels, agent)
        present, each = offers_to(structure, position)
        assert present == cost
        assert {one.group: (one.cost, one.is_open) for one in each if one.group is not None} == offers
        if jumps := [(after, target) for mover, target, _, after in moves if mover == agent]:
            assert (offer.cost, offer.group) in jumps
            assert (offer.cost, offer.is_open) == (min(after for after, _ in jumps), True)
        elif offer is None:
            assert not offers
        elif offer.group is None:
            assert offer.cost < cost
            assert not offer.is_open
        else:
            assert (offer.cost, offer.is_open) == offers[offer.group]
            assert offer.cost == min(there for there, _ in offers.values())


@settings(max_examples=150)
@given(labelled_games(costs=(*COSTS, nearest)))
def test_prospects_match_the_naive_twin(case):
    assert_like_the_twin(*case)


@settings(max_examples=200)
@given(labelled_games(most=5, k=3, kinds=("bounds", "lists", "people", "people", "utility")))
def test_prospects_under_an_organisers_rules_match_the_naive_twin(case):
    assert_like_the_twin(*case)
