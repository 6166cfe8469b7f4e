"""The organiser's whole path, in a real browser."""

import csv
import shlex
import subprocess
import sys

import pytest
from app_user import (
    CLASS,
    THREE_GROUPS,
    answered,
    choose_file,
    download,
    drag,
    groups,
    name_of,
    names_in_groups,
    open_file,
    press,
    verdict,
)

expect = pytest.importorskip("playwright.sync_api").expect

STABLE = "Stable: nobody would rather be in another group"


def test_the_example_pasted_cells_and_a_dropped_file_give_groups_at_once(page):
    press(page, "Try the example")
    expect(page.locator(".verdict")).to_contain_text(STABLE)
    assert sum(map(len, names_in_groups(page).values())) == 58

    press(page, "New list")
    press(page, "Paste cells")
    page.get_by_label("Cells copied").fill(CLASS.replace(",", "\t"))
    press(page, "Make groups")
    page.get_by_role("heading", name="Pasted cells").wait_for()
    assert groups(page) == THREE_GROUPS

    dropped = page.evaluate_handle(
        """text => {
            const data = new DataTransfer();
            data.items.add(new File([text], "b.csv"));
            return data;
        }""",
        CLASS.replace("Pupil 01,10", "Pupil 01,94"),
    )
    page.dispatch_event("main", "drop", {"dataTransfer": dropped})
    page.get_by_role("heading", name="b.csv").wait_for()
    assert groups(page)["Group 3"] == [9, 10, 11, 12, 1]


def test_each_setting_regroups(page):
    open_file(page)
    page.get_by_label("Number of groups").fill("2")
    assert sorted(map(len, groups(page).values())) == [4, 8]
    page.get_by_label("Smallest size").fill("6")
    assert list(map(len, groups(page).values())) == [6, 6]
    page.get_by_label("Smallest size").fill("")
    page.get_by_role("button", name="3 groups: typically").click()
    assert groups(page) == THREE_GROUPS
    page.get_by_label("How many others are too far away").check()
    expect(page.locator(".evidence")).to_contain_text("more than 10 away")
    page.get_by_label("Separate by category").select_option("Side")
    assert groups(page)["A 1"] == [2, 4]


def test_a_drag_is_judged_settled_undone_and_survives_a_reload(page):
    open_file(page)
    drag(page, 1, "Group 3")
    dragged = {"Group 1": [2, 3, 4], "Group 2": [5, 6, 7, 8], "Group 3": [1, 9, 10, 11, 12]}
    assert list(groups(page).items()) == list(dragged.items())  # the columns keep their order
    assert verdict(page).startswith("Not stable")
    expect(name_of(page, 1)).to_contain_text("would rather be in Group 1")

    name_of(page, 1).click()
    expect(page.locator(".costs .value")).to_have_text(["2.00", "41.5", "81.5"])
    press(page, "Settle")
    assert groups(page) == THREE_GROUPS
    assert verdict(page).startswith(STABLE)
    expect(page.locator(".evidence")).to_contain_text("Pupil 01 from Group 3 to Group 1")

    press(page, "Undo")
    page.reload()
    assert groups(page) == dragged
    press(page, "Redo")
    assert groups(page) == THREE_GROUPS


def test_rows_can_be_corrected_added_and_ticked_absent(page):
    open_file(page)
    press(page, "People")
    page.get_by_label("Mark of Pupil 01").fill("54")
    page.get_by_label("Pupil 12 is absent").check()
    page.get_by_label("Name", exact=True).fill("Pupil 13")
    page.get_by_label("Mark", exact=True).fill("9")
    press(page, "Add")
    press(page, "Groups")
    assert groups(page) == {"Group 1": [13, 2, 3, 4], "Group 2": [5, 6, 7, 8, 1], "Group 3": [9, 10, 11]}
    for _ in range(3):
        press(page, "Undo")
    assert groups(page) == THREE_GROUPS


def test_a_doubt_is_answered_with_a_click(page):
    paces = ["4.55", "4.58", "5.00", "5.02", "5.25", "5.28", "4.31", "5.47"]
    open_file(page, "Name,Pace\n" + "".join(f"Pupil {n:02},{pace}\n" for n, pace in enumerate(paces, 1)))
    page.get_by_role("button", name="Dots for colons").click()
    expect(name_of(page, 2)).to_contain_text("4:58")
    expect(page.locator(".doubt")).to_have_count(0)


def test_rules_and_names_reach_the_downloads_the_command_and_next_week(page, tmp_path):
    open_file(page)
    page.get_by_label("Number of groups").fill("3")
    page.get_by_label("Name of Group 1").fill("Owls")
    page.keyboard.press("Enter")
    name_of(page, 1).click()
    press(page, "Pin to Owls as a leader")
    name_of(page, 4).click()
    page.get_by_role("heading", name="Pupil 04").wait_for()
    page.get_by_label("With or away from").select_option(label="Pupil 05")
    press(page, "Keep together")
    shown = groups(page)
    assert 1 in shown["Owls"]
    assert any({4, 5} <= set(members) for members in shown.values())

    drag(page, 4, "Group 3")
    expect(page.locator(".evidence")).to_contain_text("Rule broken: The rules keep Pupil 04 and Pupil 05")
    press(page, "Undo")

    press(page, "Print & save")
    workbook = download(page, "Spreadsheet", tmp_path)
    command = shlex.split(page.locator("#command").inner_text())
    subprocess.run([sys.executable, "-m", *command, "-o", "again.csv"], cwd=tmp_path, check=True)
    titles = {pupil: title.removeprefix("Group ") for title, members in shown.items() for pupil in members}
    for path, heading in ((download(page, "CSV", tmp_path), "group"), (tmp_path / "again.csv", "group 2")):
        rows = csv.DictReader(path.read_text().splitlines())
        assert {int(row["Name"][-2:]): row[heading] for row in rows} == titles
    assert STABLE in download(page, "Web page", tmp_path).read_text()
    wall = download(page, "Names-only", tmp_path).read_text().partition("<body")[2]
    assert "Pupil 12" in wall
    assert "93" not in wall

    open_file(page, workbook.read_bytes(), workbook.name)
    expect(name_of(page, 1).get_by_role("img", name="pinned")).to_be_visible()
    expect(name_of(page, 5).get_by_role("img", name="kept together")).to_be_visible()
    expect(page.get_by_role("button", name="Choose for me")).to_be_visible()
    assert groups(page) == shown


def test_a_leader_without_a_value_is_dragged_in_and_stays_with_the_lowest(page):
    open_file(page, CLASS + "Pupil 13,,A\n")
    page.get_by_role("button", name="Pupil 13").drag_to(page.get_by_role("list", name="Group 1"))
    expect(name_of(page, 13).get_by_role("img", name="pinned")).to_be_visible()
    page.get_by_label("Name of Group 1").fill("Owls")
    page.keyboard.press("Enter")
    answered(page)
    page.get_by_label("Largest size").fill("5")
    assert groups(page) == {"Owls": [13, 1, 2, 3, 4], "Group 2": [5, 6, 7, 8], "Group 3": [9, 10, 11, 12]}
    name_of(page, 13).drag_to(page.get_by_role("list", name="Group 3"))
    expect(page.get_by_role("list", name="Group 3")).to_contain_text("Pupil 13")
    assert verdict(page).startswith(STABLE)


def test_a_drag_can_be_kept_while_the_others_settle_and_asks_for_no_new_curve(page):
    open_file(page)
    page.locator(".curve button").first.wait_for()
    asked = []
    page.on("request", lambda request: asked.append(request.url.rpartition("/")[2]))
    drag(page, 4, "Group 2")
    press(page, "Pin Pupil 04 there, and settle the others")
    assert groups(page)["Group 2"] == [4, 5, 6, 7, 8]
    assert verdict(page).startswith(STABLE)
    assert set(asked) == {"view"}


def test_a_doubt_leads_to_its_row_and_leaving_that_out_keeps_the_drags(page):
    open_file(page, CLASS + "Pupil 13,9100,A\n")
    page.get_by_label("Number of groups").fill("4")
    answered(page)
    drag(page, 1, "Group 2")
    press(page, "See and correct the rows")
    expect(page.get_by_label("Mark of Pupil")).to_have_count(1)
    expect(page.get_by_label("Mark of Pupil 13")).to_be_focused()
    press(page, "Leave it out")
    expect(page.get_by_label("Mark of Pupil")).to_have_count(13)
    press(page, "Groups")
    assert groups(page) == THREE_GROUPS | {"Group 1": [2, 3, 4], "Group 2": [1, 5, 6, 7, 8]}


def test_that_no_stable_grouping_exists_is_the_verdict(page):
    open_file(page, "Name,Mark,Together\nP1,19,a\nP2,28,a\nP3,26,b\nP4,25,b\nP5,3,\n")
    page.get_by_label("Number of groups").fill("2")
    page.get_by_label("Nobody wants to be alone").check()
    expect(page.locator(".verdict")).to_contain_text("No stable grouping exists")
    expect(page.get_by_role("button", name="Settle")).to_have_count(0)


def test_old_groups_are_not_shown_with_another_columns_values(page):
    open_file(
        page, "Name,Mark,Score\n" + "".join(f"Pupil {n:02},{n},{n * 7}\n" for n in range(9)) + "P,5,x!\n"
    )
    page.get_by_label("Column to group by").select_option("Score")
    expect(page.get_by_role("alert")).to_contain_text('"x!"')
    expect(page.locator(".board")).to_have_count(0)


def test_the_names_only_print_is_alphabetical_and_has_no_scores(page):
    open_file(page, "Name,Mark\nPupil C,71\nPupil a,72\nPupil B,73\nPupil E,98\nPupil D,99\n")
    page.get_by_label("Number of groups").fill("2")
    answered(page)
    for title, name in (("Group 1", "Owls"), ("Group 2", "Larks")):
        page.get_by_label(f"Name of {title}").fill(name)
        page.keyboard.press("Enter")
    press(page, "Print & save")
    page.get_by_label("Names only").check()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    printed = [line for line in page.locator("body").inner_text().splitlines() if line]
    assert printed == [
        *("Groups", "Larks", "2 people", "Pupil D", "Pupil E"),
        *("Owls", "3 people", "Pupil a", "Pupil B", "Pupil C"),
    ]


def test_bad_input_is_explained_in_place_and_the_work_is_kept(page, tmp_path):
    open_file(page)
    drag(page, 1, "Group 2")
    before = groups(page)
    choose_file(page, b"not a workbook", "broken.xlsx")
    expect(page.get_by_role("alert")).to_contain_text("broken.xlsx is damaged")
    (tmp_path / "huge.csv").write_bytes(bytes(20_000_001))
    page.get_by_label("Spreadsheet file").set_input_files(tmp_path / "huge.csv")
    expect(page.get_by_role("alert")).to_contain_text("larger than 20 MB")
    page.get_by_label("Smallest size").fill("99")
    expect(page.get_by_role("alert")).to_contain_text("would need 99")
    assert groups(page) == before
    press(page, "Undo")
    assert groups(page) == before

    press(page, "People")
    page.get_by_label("Mark of Pupil 03").fill("twelve")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text('"twelve"')
    page.get_by_label("Mark of Pupil 03").fill("12")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_the_cycle_comes_round_after_eight_moves(page):
    press(page, "For the curious")
    picture = page.locator(".walk").get_by_role("img")
    seen = [picture.get_attribute("aria-label")]
    for _ in range(8):
        press(page, "Next move")
        seen.append(picture.get_attribute("aria-label"))
    assert len(set(seen)) == 8
    assert seen[-1] == seen[0]
    expect(page.locator(".next-move")).to_contain_text("A cycle")


def test_the_sizes_that_a_note_suggests_are_one_click_away(page):
    open_file(page, CLASS + "Pupil 13,200,A\n")
    page.get_by_label("Number of groups").fill("4")
    assert groups(page)["Group 4"] == [13]
    press(page, "4 groups of at least 2")
    assert min(map(len, groups(page).values())) == 2
