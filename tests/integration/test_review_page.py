"""The HTML report in a real browser."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from ..support import inherited

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
HOSTILE = '</b><img src="x" onerror="document.title = 1"> {{ 7 * 7 }}'


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
def test_the_page_filters_fits_a_phone_prints_and_asks_for_nothing(sandbox, kaltura, ansible):
    inherited.fill(kaltura)
    inherited.crowd(kaltura, sandbox, 200)
    kaltura.add_token(description=HOSTILE)
    ansible.run("mediaops.kaltura.audit", audit_html="reports/review.html")
    with sync_playwright() as playwright:
        page, requests, complaints = playwright.chromium.launch(executable_path=CHROMIUM).new_page(), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.goto(address := (ansible.directory / "reports/review.html").as_uri())
        rows = page.locator("tbody:visible")
        assert page.locator("h2").all_inner_texts() == [
            "Findings",
            "Who can do what",
            "Who reaches each category",
            "When they expire",
        ]
        assert (rows.count(), page.title()) == (216, f"Access review of Test ({kaltura.id})")
        assert page.inner_text("body").count("Anyone who knows an entry's id can read it.") == 1
        assert page.locator("td.ability").count() == 216 * page.locator("th.ability").count()
        for wanted, count in (("KIOSK", 1), ("weak hash", 1), ("onerror", 1), ("nothing like it", 0), ("", 216)):
            page.fill("#filter", wanted)
            assert rows.count() == count, wanted
        assert HOSTILE in page.inner_text("table")
        for width in (1280, 900, 360):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        page.emulate_media(media="print")
        assert (page.is_visible("#filter"), page.is_visible("thead"), page.is_visible("text=Signature")) == (
            False,
            True,
            True,
        )
    assert (requests, complaints) == ([address], [])
