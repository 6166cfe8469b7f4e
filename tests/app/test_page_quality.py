"""Keyboard, touch, accessibility, large rosters, and answers that come late or not at all."""

from urllib.parse import urlsplit

import pytest
from app_user import (
    CLASS,
    THREE_GROUPS,
    answered,
    drag,
    groups,
    name_of,
    names_in_groups,
    open_file,
    press,
    verdict,
)

expect = pytest.importorskip("playwright.sync_api").expect


def tab_to(page, target):
    for _ in range(60):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"Tab does not reach {target}")


def test_the_keyboard_alone_moves_people_and_keeps_its_place(page):
    open_file(page)
    tab_to(page, name_of(page, 1))
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Shift+ArrowRight")
    assert groups(page)["Group 2"] == [2, 5, 6, 7, 8]
    expect(name_of(page, 2)).to_be_focused()

    page.keyboard.press("Enter")
    tab_to(page, page.get_by_role("button", name="Move to Group 3"))
    page.keyboard.press("Enter")
    assert groups(page)["Group 3"] == [2, 9, 10, 11, 12]
    page.keyboard.press("Escape")
    expect(name_of(page, 2)).to_be_focused()
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    assert groups(page) == THREE_GROUPS


def test_a_finger_drags_by_the_grip_and_scrolls_elsewhere(new_page, address):
    page = new_page(address, width=375, has_touch=True, is_mobile=True)
    open_file(page)
    session = page.context.new_cdp_session(page)

    def touch(kind, locator=None, down=0):
        box = locator and locator.bounding_box()
        points = [{"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2 + down}] if box else []
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    grip = name_of(page, 1).locator(".grip")
    touch("touchStart", grip)
    touch("touchMove", grip, down=30)
    touch("touchMove", page.locator(".dock").get_by_text("Group 3"))
    touch("touchEnd")
    expect(page.locator(".verdict")).to_contain_text("Not stable")
    assert 1 in groups(page)["Group 3"]
    assert name_of(page, 2).evaluate("name => getComputedStyle(name).touchAction") == "manipulation"


@pytest.mark.parametrize("width", [375, 1280])
def test_every_view_fits_the_screen_and_passes_axe(new_page, address, width):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    page = new_page(address, width=width)

    def inspect():
        answered(page)
        violations = axe.run(page).response["violations"]
        assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    press(page, "Paste cells")
    inspect()
    open_file(
        page, CLASS.replace(",Side", ",Score").replace(",A", ",1").replace(",B", ",2.5") + "W" * 90 + ",,\n"
    )
    if width < 860:
        press(page, "Settings")
    name_of(page, 1).click()
    press(page, "Move to Group 2")
    page.locator(".curve button").first.wait_for()
    inspect()
    press(page, "Close")
    page.get_by_label("Smallest size").fill("99")
    inspect()
    press(page, "Undo")
    for view in ("People", "Print & save"):
        press(page, view)
        inspect()
    press(page, "For the curious")
    page.locator(".agent").first.wait_for()
    inspect()


def test_names_stay_text(page):
    names = ["<img src=x onerror=alert(1)>", "<b>Pupil</b> &amp;", "__proto__", "{{ 7 * 7 }}"]
    open_file(page, "Name,Mark\n" + "".join(f"{name},{mark}\n" for mark, name in enumerate(names)))
    page.get_by_label("Number of groups").fill("1")
    answered(page)
    page.get_by_label("Name of Group 1").fill("<i>One</i>")
    page.keyboard.press("Enter")
    assert names_in_groups(page) == {"<i>One</i>": names}
    for view in ("Groups", "People", "Print & save"):
        press(page, view)
        expect(page.locator("main :is(img, b, i)")).to_have_count(0)


def test_slow_work_shows_progress_and_is_given_up_for_a_newer_question(page):
    open_file(page)
    held = []
    page.route("**/api/view", lambda route: held.append(route), times=1)
    page.get_by_label("Number of groups").fill("2")
    expect(page.get_by_role("progressbar")).to_be_visible()
    late = held[0].fetch()
    with page.expect_event("requestfailed", lambda request: request == held[0].request):
        page.get_by_label("Number of groups").fill("4")
    held[0].fulfill(response=late)
    assert len(groups(page)) == 4
    expect(page.get_by_role("progressbar")).to_have_count(0)


def test_a_large_roster_draws_few_names_and_finds_any(page):
    rows = "".join(f"Runner {number:05},{number * 7919 % 9973}\n" for number in range(26_410))
    open_file(page, "Name,Seconds\n" + rows)
    assert verdict(page).startswith("Stable")
    assert page.locator(".name").count() < 300
    page.get_by_label("Find a person").press_sequentially("runner 13579")
    expect(page.locator(".name")).to_have_count(1)


def test_the_given_file_opens_and_the_work_outlasts_a_restart_until_it_is_removed(
    new_page, running_app, tmp_path
):
    (tmp_path / "class.csv").write_text(CLASS)
    with running_app("class.csv", folder=tmp_path) as address:
        page = new_page(address)
        drag(page, 1, "Group 2")
        dragged = groups(page)
        page.reload()
        assert groups(page) == dragged != THREE_GROUPS
    assert [path.name for path in tmp_path.iterdir()] == ["class.csv"]

    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("alert")).to_contain_text("not running")
    with running_app("--port", urlsplit(address).port) as second:
        assert second != address
        page.goto(second)
        assert groups(page) == THREE_GROUPS
        press(page, "Redo")
        assert groups(page) == dragged

        press(page, "New list")
        page.once("dialog", lambda dialog: dialog.accept())
        press(page, "Remove all lists from this browser")
        page.get_by_role("heading", name="Groups that nobody").wait_for()
        page.reload()
        page.get_by_role("heading", name="Groups that nobody").wait_for()
