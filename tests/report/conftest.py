import os
import shutil
from contextlib import ExitStack

import pytest

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


# Playwright keeps an event loop running, which must not outlive the module that asked for it.
@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        reason = "the browser tests need Chromium or Chrome on PATH"
        if os.environ.get("LIFEAUDIT_REQUIRE_BROWSER") == "1":
            pytest.fail(reason)
        pytest.skip(reason)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_QUIET)


@pytest.fixture
def visit(browser):
    """Opens a file offline. The test fails on a console error, a dialog or any other request."""
    trouble = []

    def open_page(path, width=1280, script=True):
        viewport = {"width": width, "height": 800}
        context = browser.new_context(viewport=viewport, java_script_enabled=script, offline=True)
        stack.callback(context.close)
        page = context.new_page()

        def note_request(request):
            if request.url.split("#")[0] != path.as_uri() and not request.url.startswith("data:"):
                trouble.append(request.url)

        def note_message(message):
            if message.type in ("error", "warning"):
                trouble.append(message.text)

        page.on("request", note_request)
        page.on("console", note_message)
        page.on("pageerror", lambda error: trouble.append(str(error)))
        page.on("dialog", lambda dialog: (trouble.append(dialog.message), dialog.dismiss()))
        page.goto(path.as_uri())
        return page

    with ExitStack() as stack:
        yield open_page
    assert trouble == []
