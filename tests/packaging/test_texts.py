import re

from scripts.support import texts
from scripts.support.cache import ROOT


def test_the_generated_files_are_up_to_date():
    stale = [path.name for path, text in texts.generate().items() if path.read_text() != text]
    assert stale == [], "run scripts/translations"


def test_every_reason_and_error_that_the_code_names_has_a_text():
    known = texts.load()
    code = "".join(
        path.read_text()
        for folder in ("hemopt_core", "custom_components")
        for path in (ROOT / folder).rglob("*.py")
    )
    reasons = set(re.findall(r'(?<![a-z_])reason\(\s*"(\w+)"', code))
    errors = set(re.findall(r'(?:ValidationError|Failure|SourceError)\(\s*"(\w+)"', code))
    assert "room_holding" in reasons and "wrong_unit" in errors
    assert (reasons - known["reasons"].keys(), errors - known["exceptions"].keys()) == (
        set(),
        set(),
    )


def test_each_language_has_the_same_placeholders():
    def check(tree, place):
        if "en" in tree:
            assert len({frozenset(re.findall(r"{\w+}", text)) for text in tree.values()}) == 1, (
                place
            )
        else:
            for key, branch in tree.items():
                check(branch, f"{place} > {key}")

    for topic, tree in texts.load().items():
        if topic not in ("icons", "service_fields"):
            check(tree, topic)


def test_the_docs_link_only_to_what_exists():
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            linked = page.parent / target if target else page
            assert linked.exists(), f"{page.name}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", linked.read_text().lower(), re.MULTILINE)
                assert anchor in [each.replace(" ", "-") for each in headings], page.name
