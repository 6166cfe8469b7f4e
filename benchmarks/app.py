"""How soon the app's page has redrawn, measured in Chromium from the user's event to the painted frame."""

import random
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from benchmarks.common import table

RUNS = 5
_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-gpu",
]

# The page is busy from the event until it has drawn the answer. The next frame paints that.
_STOPWATCH = """(type) => { window.elapsed = new Promise((resolve) => {
    const main = document.querySelector("main");
    let start;
    addEventListener(type, (event) => (start = event.timeStamp), { capture: true, once: true });
    new MutationObserver((_, observer) => {
        if (main.ariaBusy === "true") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    }).observe(main, { attributeFilter: ["aria-busy"] });
}); }"""


class Roster(NamedTuple):
    title: str
    people: int
    leaders: int = 0


ROSTERS = (
    Roster("200 people", 200),
    Roster("200 people, 4 leaders", 200, 4),
    Roster("26,410 people", 26_410),
)


def run() -> None:
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    if chromium is None:
        print("\nThe app is left out: there is no Chromium on PATH.")
        return
    from playwright.sync_api import sync_playwright

    with _running_app() as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=_OFFLINE)
        columns = [_times(browser.new_page(), address, roster) for roster in ROSTERS]
    rows = [
        [
            action,
            *(f"{statistics.median(times[action]):,.0f} ({max(times[action]):,.0f})" for times in columns),
        ]
        for action in columns[0]
    ]
    title = f"The app: ms from the event to the redrawn page, median (and worst) of {RUNS}"
    table(title, ["change", *(roster.title for roster in ROSTERS)], rows)


@contextmanager
def _running_app() -> Iterator[str]:
    command = [sys.executable, "-m", "hedoline", "app", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


def _file(roster: Roster) -> dict[str, Any]:
    generator = random.Random(0)
    seconds = [round(generator.lognormvariate(9.5, 0.17)) for _ in range(roster.people)]
    pins = {row: f"Team {row + 1}" for row in range(roster.leaders)}
    lines = [
        f"Runner {row:05},{time // 3600}:{time // 60 % 60:02}:{time % 60:02},{pins.get(row, '')}\n"
        for row, time in enumerate(seconds)
    ]
    return {
        "name": "race.csv",
        "mimeType": "text/csv",
        "buffer": "".join(["Name,Time,Pin\n", *lines]).encode(),
    }


def _times(page: Any, address: str, roster: Roster) -> dict[str, list[float]]:
    """Every change leads to a plan that the server has not seen, so none is answered from its cache."""
    page.set_default_timeout(300_000)
    page.goto(address)
    page.get_by_label("Spreadsheet file").set_input_files(_file(roster))
    page.locator(".curve button").first.wait_for()
    times: dict[str, list[float]] = {}

    def measure(name: str, event: str, act: Callable[..., object], *arguments: object) -> None:
        page.evaluate(_STOPWATCH, event)
        act(*arguments)
        times.setdefault(name, []).append(page.evaluate("elapsed"))
        page.locator(".verdict").wait_for()

    names, columns = page.locator(".name"), page.locator(".group .facts")
    for k in range(5, 5 + RUNS):
        measure("number of groups", "input", page.get_by_label("Number of groups").fill, str(k))
        measure("drag", "pointerup", names.first.drag_to, columns.nth(2))
        settle = page.get_by_role("button", name="Settle", exact=True)
        if settle.count():
            measure("settle", "click", settle.click)
        measure("what people mind", "change", page.get_by_label("The largest gap").check)
        smallest = page.get_by_label("Smallest size")
        measure("smallest size", "input", smallest.fill, str(roster.people // (2 * k)))
        measure("what people mind", "change", page.get_by_label("The average gap").check)
        smallest.fill("")
        page.locator("main[aria-busy=false]").wait_for()
    page.close()
    return times


if __name__ == "__main__":
    run()
