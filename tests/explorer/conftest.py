import shutil
from dataclasses import dataclass, field

import pytest

PATIENCE = 120_000  # ms; only a failing test waits this long
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@dataclass
class Tab:
    """A browser page, with all that it has asked for and complained of."""

    page: object
    requests: list = field(default_factory=list)
    errors: list = field(default_factory=list)


@pytest.fixture(scope="module")
def new_tab():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE)

    def new_tab():
        page = browser.new_page(viewport={"width": 1400, "height": 900}, reduced_motion="reduce")
        page.set_default_timeout(PATIENCE)
        tab = Tab(page)
        page.on("request", lambda request: tab.requests.append(request.url))
        page.on("websocket", lambda socket: tab.requests.append(socket.url))
        page.on("pageerror", lambda error: tab.errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and tab.errors.append(line.text))
        return tab

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", *QUIET], timeout=PATIENCE
        )
        yield new_tab
        browser.close()
