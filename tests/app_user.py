"""What a user does in the app's page, for the tests in app/."""

MARKS = [10, 11, 12, 13, 50, 51, 52, 53, 90, 91, 92, 93]
CLASS = "Name,Mark,Side\n" + "".join(
    f"Pupil {number:02},{mark},{'AB'[number % 2]}\n" for number, mark in enumerate(MARKS, 1)
)
THREE_GROUPS = {"Group 1": [1, 2, 3, 4], "Group 2": [5, 6, 7, 8], "Group 3": [9, 10, 11, 12]}

_BOARD = """() => Object.fromEntries([...document.querySelectorAll(".group:not(.spare)")].map((group) => [
    group.querySelector("h3").textContent, [...group.querySelectorAll("bdi")].map((name) => name.textContent),
]))"""


def answered(page):
    page.locator("main[aria-busy=false]").wait_for()


def press(page, label):
    page.get_by_role("button", name=label, exact=True).click()
    answered(page)


def choose_file(page, text, name="class.csv"):
    data = text.encode() if isinstance(text, str) else text
    page.get_by_label("Spreadsheet file").set_input_files({"name": name, "mimeType": "", "buffer": data})


def open_file(page, text=CLASS, name="class.csv"):
    choose_file(page, text, name)
    page.get_by_role("heading", name=name).wait_for()
    answered(page)


def name_of(page, pupil):
    return page.locator(".board").get_by_role("button", name=f"Pupil {pupil:02}")


def drag(page, pupil, title):
    name_of(page, pupil).drag_to(page.get_by_role("list", name=title, exact=True))
    answered(page)


def names_in_groups(page):
    answered(page)
    return page.evaluate(_BOARD)


def groups(page):
    """The pupils' numbers in each group."""
    return {title: [int(name[-2:]) for name in names] for title, names in names_in_groups(page).items()}


def verdict(page):
    answered(page)
    return page.locator(".verdict p").inner_text()


def download(page, label, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=f"Download {label}").click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path
