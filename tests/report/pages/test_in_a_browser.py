"""The page as a real browser lays it out."""

import csv
import html
import json
import os
import re
import shutil
import subprocess

import pytest

from hedoline import tables, workflow

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no Chromium on PATH")

PHONE, DESKTOP = 320, 1200
COLUMN = "Pace <i>"
AWKWARD = ["<b>Runner 901</b>", "<script>document.title = 1</script>", "{{ 7 * 7 }} & Runner 902", "W" * 120]
NAMES = [*AWKWARD, *(f"Runner {number:03}" for number in range(56))]
SQUADS = ['"><b>A', "B" * 60, "C"]

# A headless window cannot be as narrow as a phone, so the page is measured in frames.
PROBE = """<script>
onload = () => {
  const facts = [...document.querySelectorAll("iframe")].map(({contentDocument: page}) => {
    const all = selector => [...page.querySelectorAll(selector)];
    const picture = all("img").find(image => image.offsetWidth);
    return {
      overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      spilling: all("td, th").filter(cell => cell.scrollWidth > cell.clientWidth + 1).length,
      zoom: picture.width / picture.naturalWidth,
      injected: all("b, i, script").length,
      title: page.title,
      names: all(".roster td:first-child").map(cell => cell.textContent),
      leftOut: all("#left-out td").map(cell => cell.innerText),
      deadLinks: all("a").filter(link => !page.getElementById(link.getAttribute("href").slice(1))).length,
    };
  });
  document.body.textContent = JSON.stringify(facts);
};
</script>"""


def browse(folder, text, *flags):
    (folder / "page.html").write_text(text, encoding="utf-8")
    quiet = "disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    command = [CHROMIUM, "--headless", "--disable-sync", f"--user-data-dir={folder / 'profile'}"]
    command += [f"--{flag}" for flag in quiet.split()]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")
    command += [*flags, (folder / "page.html").as_uri()]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    path = tmp_path_factory.mktemp("club") / "club.csv"
    rows = [(name, SQUADS[i % 3], f"{4 + i // 20}:{i * 7 % 60:02} /km") for i, name in enumerate(NAMES)]
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([("Name", "Squad", COLUMN), ("<b>Runner 903", "C", "DNS"), *rows])
    columns = workflow.Columns(group_column="Squad")
    roster = workflow.read_roster(tables.read_table(path), tables.ReadOptions(column=COLUMN), columns)
    outcome = workflow.judge(roster, workflow.GameOptions(), roster.groups_in("group_column"))
    return workflow.file_bytes(outcome, ".html").decode()


@pytest.fixture(scope="module")
def seen(page, tmp_path_factory):
    frames = "".join(f'<iframe width="{w}" srcdoc="{html.escape(page)}"></iframe>' for w in (PHONE, DESKTOP))
    dom = browse(tmp_path_factory.mktemp("frames"), f'<meta charset="utf-8">{PROBE}{frames}', "--dump-dom")
    facts = json.loads(html.unescape(re.search("<body>(.*)</body>", dom, re.DOTALL)[1]))
    return dict(zip((PHONE, DESKTOP), facts, strict=True))


@pytest.mark.parametrize("width", [PHONE, DESKTOP])
def test_everything_fits_and_the_picture_is_legible(seen, width):
    assert seen[width]["overflow"] == seen[width]["spilling"] == 0
    assert 0.75 < seen[width]["zoom"] < 1.25


def test_users_text_stays_text(seen):
    assert seen[PHONE]["injected"] == 0
    assert seen[PHONE]["title"] == f"Groups by {COLUMN}"
    assert sorted(seen[PHONE]["names"]) == sorted(NAMES)
    assert seen[PHONE]["leftOut"] == ["<b>Runner 903", "DNS", "marked as missing"]


def test_links_lead_somewhere(seen):
    assert seen[DESKTOP]["deadLinks"] == 0


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="there is no pdftotext (Poppler) on PATH")
def test_print_has_everyone_even_where_the_screen_draws_lazily(tmp_path):
    roster = workflow.values_roster(",".join(map(str, range(1200))))
    text = workflow.file_bytes(workflow.make_groups(roster, workflow.GameOptions(3)), ".html").decode()
    assert 'class="lazy"' in text
    browse(tmp_path, text, f"--print-to-pdf={tmp_path / 'page.pdf'}")
    printed = subprocess.check_output(["pdftotext", tmp_path / "page.pdf", "-"], encoding="utf-8")
    assert sorted(map(int, re.findall(r"row (\d+)", printed))) == list(range(1, 1201))
    assert printed.count("Next best group") >= printed.count("\f") - 2  # headings repeat on each sheet
