import re
import shlex

import pytest

from .support import ROOT, command

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def examples(language):
    found = (
        re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.S) for page in PAGES
    )
    return [example for in_page in found for example in in_page]


@pytest.mark.parametrize("example", examples("console"), ids=lambda text: text.split()[2])
def test_commands_print_what_the_docs_show(example, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    call, *shown = example.replace("\\\n", "").splitlines()
    status, output, _ = command(capsys, *shlex.split(call)[2:])
    assert status == 0
    assert set(shown) <= set(output.splitlines())


@pytest.mark.parametrize("example", examples("python"), ids=lambda _: "python")
def test_python_examples_hold(example, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert "assert" in example
    exec(example.replace("cutwise.core", "core"), {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CHANGELOG.md"], ids=lambda page: page.name)
def test_links_lead_to_headings(page):
    def anchors(file):
        headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.M)
        return [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]

    links = re.findall(r"\]\((?!http)([^)#]*)#([^)]+)", page.read_text("utf-8"))
    assert [e for e in links if e[1] not in anchors(page.parent / (e[0] or page.name))] == []
