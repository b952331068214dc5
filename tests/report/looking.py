"""Questions to ask of an open page."""

from pathlib import Path

import axe_playwright_python

PAPERS = sorted(path.stem for path in (Path(__file__).parents[2] / "config/papers").glob("*.yaml"))


def unfold(page):
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")


def sideways_scroll(page):
    return page.evaluate("document.documentElement.scrollWidth - innerWidth")


def serious_violations(page):
    page.evaluate((Path(axe_playwright_python.__file__).parent / "axe.min.js").read_text("utf-8"))
    found = page.evaluate("axe.run({resultTypes: ['violations']}).then(found => found.violations)")
    return {
        violation["id"]: [node["html"][:200] for node in violation["nodes"][:3]]
        for violation in found
        if violation["impact"] in ("serious", "critical")
    }


def visible(page, selector, attribute):
    """The attribute of each matching element that a reader can see."""
    script = "(all, name) => all.filter(e => e.checkVisibility()).map(e => e.getAttribute(name))"
    return page.locator(selector).evaluate_all(script, attribute)
