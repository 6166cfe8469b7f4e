import csv
import json
import re
from xml.etree import ElementTree

import pytest

import hedoline as hl
from hedoline import tables, workflow
from hedoline.workflow import GameOptions

ROWS = "917,F,, 913,F,, 75,F,, 71,F,, DNS,F,Led, 333,M,, 337,M,, 555,M,,x DNS,M,, 888,M,,"


@pytest.fixture
def outcome(roster_of):
    return workflow.make_groups(roster_of(ROWS, "by", "pin", "absent"), GameOptions(2, max_size=3))


def test_the_spreadsheets_json_and_rows_agree(outcome, tmp_path):
    record = json.loads(workflow.file_bytes(outcome, ".json"))
    named = [record["groups"][label - 1]["name"] if label else "" for label in record["labels"]]
    assert named == outcome.group_of_row
    assert [bool(name) for name in named] == [True] * 7 + [False, False, True]
    assert (record["n"], record["without_value"], record["skipped"], record["k"]) == (7, 1, 2, 4)
    assert [group["size"] for group in record["groups"]] == [record["labels"].count(g) for g in (1, 2, 3, 4)]
    assert record["social_cost"] == sum(each["social_cost"] for each in record["categories"]) == 24
    for suffix in (".csv", ".xlsx"):
        table = tables.read_bytes(workflow.file_bytes(outcome, suffix), "out" + suffix)
        assert list(table.cells(table.header.index("group"))) == named
    workflow.write_file(outcome, tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_bytes() == workflow.file_bytes(outcome, ".csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert (rows[4]["group"], rows[4]["cost"]) == ("Led", "")


def test_the_picture_and_the_page_have_every_category(outcome):
    picture = ElementTree.fromstring(workflow.file_bytes(outcome, ".svg"))
    texts = [node.text for node in picture.findall(".//{*}text")]
    assert {group.name for part in outcome.parts for group in part.groups} <= set(texts)
    page = workflow.file_bytes(outcome, ".html").decode()
    assert sorted(re.findall(r"<td>Runner (\d+)", page)) == [f"{number:03}" for number in range(1, 11)]
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(ids)


def test_a_group_of_only_a_leader_without_a_value_is_shown_everywhere(roster_of):
    roster = roster_of("5, 5, DNS,Led", "pin")
    outcome = workflow.judge(roster, GameOptions(), ["a", "a", ""])
    assert [(group.name, group.size) for group in outcome.parts[0].groups] == [("a", 2), ("Led", 1)]
    assert workflow.json_record(outcome)["groups"][1]["min"] is None
    assert "Runner 003 (Led)" in workflow.summary_text(outcome)
    assert b"</span>Led" in workflow.file_bytes(outcome, ".html")


def test_the_hand_out_is_alphabetical_and_tells_nothing_of_values(outcome):
    body = workflow.file_bytes(outcome, ".html", names_only=True).decode().partition("<body>")[2]
    assert not re.search("Score|DNS|917|913|75|71|333|337|888|Runner 008", body)
    lists = [re.findall(r"<li>Runner (\d+)", each) for each in body.split("<ul>")[1:]]
    assert all(names == sorted(names) for names in lists)
    assert sum(map(len, lists)) == 9
    assert lists[-1] == ["009"]
    with pytest.raises(hl.HedolineError, match="page"):
        workflow.file_bytes(outcome, ".xlsx", names_only=True)


def test_alphabetical_order_ignores_case_and_accents_and_counts_numbers():
    names = ["a 2", "A 10", "Ébène", "edge", "Øre", "oz", "走者"]
    assert sorted(set(names), key=workflow.alphabetical) == names


def test_characters_that_xml_forbids_leave_a_picture_well_formed(roster_of):
    outcome = workflow.judge(roster_of("1 2 8 9"), GameOptions(), ["\uffff\x01"] * 2 + ["\ufffe\ud800"] * 2)
    texts = [node.text for node in ElementTree.fromstring(workflow.file_bytes(outcome, ".svg")).iter()]
    assert {r"\uffff\x01", r"\ufffe\ud800"} <= set(texts)
