"""A report, opened from its file in Chromium."""

from importlib.metadata import version

import tomli_w

from studies.cli.app import main

MARKUP = "</td><script>document.title = 'run'</script><img src=x> & <b>bold</b>"


def test_a_report_needs_nothing_else_and_shows_users_text_as_text(new_tab, tmp_path):
    layer = {"thickness": 15, "material": {"name": MARKUP, "E": 200_000, "nu": 0.3}}
    file = {"kind": "DSV", "outer_diameter": 40, "bolt": {"size": "M10"}, "layers": [layer] * 2}
    joint, report = tmp_path / "joint.toml", tmp_path / "report.html"
    joint.write_text(tomli_w.dumps(file), encoding="utf-8")
    assert main(["compare", str(joint), "--report", str(report)]) == 0

    tab = new_tab()
    page = tab.page
    page.goto(report.as_uri())
    assert [url for url in tab.requests if not url.startswith("data:")] == [report.as_uri()]
    assert tab.errors == []
    assert page.get_by_role("cell", name=MARKUP).count() == 2
    assert page.locator("script, b").count() == 0
    assert page.evaluate("[...document.images].map(i => i.naturalWidth > 0)") == [True, True]
    text = page.inner_text("body")
    for part in ("Assumptions", "Equations and sources", f"fejoint {version('fejoint')}"):
        assert part in text
