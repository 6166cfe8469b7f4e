"""Run every example in the README and the docs with the Hedoline that this Python has installed.

A `console` block holds `$ hedoline ...` lines, each followed by its standard output or by nothing. A
`python` block is a doctest if it has `>>>`, and plain code otherwise. In output, `...` matches anything.
"""

import contextlib
import doctest
import io
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def console_outcomes(block: str) -> Iterator[str]:
    """For each command, what went wrong, or nothing."""
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        line, expected = example.split("\n", 1)
        program, *arguments = shlex.split(line)
        done = subprocess.run(
            [Path(sys.executable).with_name(program), *arguments], capture_output=True, text=True
        )
        code = int(arguments[0] == "check" and "Not stable" in done.stdout)
        matches = doctest.OutputChecker().check_output(
            expected.strip(), done.stdout.strip(), doctest.ELLIPSIS
        )
        good = done.returncode == code and (matches or not expected.strip())
        yield "" if good else f"$ {line}\nexit {done.returncode}\n{done.stdout}{done.stderr}"


def python_outcome(block: str, names: dict[str, Any]) -> str:
    if ">>>" not in block:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(block, names)
        return ""
    test, report = doctest.DocTestParser().get_doctest(block, names, "example", None, 0), io.StringIO()
    doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, out=report.write, clear_globs=False)
    names.update(test.globs)
    return report.getvalue()


def link_outcomes(page: Path) -> Iterator[str]:
    for target, _, anchor in re.findall(r"\]\((?!http)([^)#]*)(#([^)]*))?\)", page.read_text()):
        path = page.parent / target if target else page
        headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE) if anchor and path.exists() else []
        anchors = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
        yield "" if path.exists() and (not anchor or anchor in anchors) else f"broken link {target}#{anchor}"


def outcomes(page: Path) -> Iterator[str]:
    yield from link_outcomes(page)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(ROOT / "examples", "examples")
        names: dict[str, Any] = {}
        for kind, block in BLOCK.findall(page.read_text()):
            yield from console_outcomes(block) if kind == "console" else [python_outcome(block, names)]


def main() -> None:
    pages = [Path(name).resolve() for name in sys.argv[1:]] or [
        ROOT / "README.md",
        *sorted(ROOT.glob("docs/**/*.md")),
    ]
    results = [(page, fault) for page in pages for fault in outcomes(page)]
    faults = [f"{page.name}: {fault}" for page, fault in results if fault]
    print(*faults, f"docs: {len(results) - len(faults)} passed, {len(faults)} failed", sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
