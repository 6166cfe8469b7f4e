"""Start the installed app, and fetch its page, everything that the page names, and the example."""

import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener


def fetch(address: str) -> str:
    with build_opener(ProxyHandler({})).open(address, timeout=30) as response:
        return response.read().decode()


def fetch_with_parts(address: str, fetched: set[str]) -> None:
    fetched.add(address)
    for link in re.findall(r'(?:href=|src=|from )"([./][^"]+)"', fetch(address)):
        if (part := urljoin(address, link)) not in fetched:
            fetch_with_parts(part, fetched)


def main() -> None:
    command = [Path(sys.executable).with_name("hedoline"), "app", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as app:
        try:
            address = app.stdout.readline().strip()
            fetched: set[str] = set()
            fetch_with_parts(address, fetched)
            example = fetch(urljoin(address, f"/{address.partition('token=')[2]}/api/example"))
        finally:
            app.terminate()
    if "Runner 001" not in example or not any(part.endswith(".js") for part in fetched):
        sys.exit("The installed app lacks its example or its scripts.")
    print(f"The app served its example and {len(fetched)} files.")


if __name__ == "__main__":
    main()
