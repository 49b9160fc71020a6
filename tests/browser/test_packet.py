import re

from ..small_shop import FILES

# A frame's load is heard here before the frame's own handler prints.
_HEAR_PRINTS = """() => {
  window.printed = [];
  document.addEventListener("load", ({ target }) => {
    if (target.srcdoc) target.contentWindow.print = () => printed.push(target.srcdoc);
  }, true);
}"""


def test_one_click_prints_a_page_for_each_machine_and_setter(visitor, browser):
    visitor.uploads(FILES["orders"], expecting="from orders.csv")
    visitor.opens("Home")
    for name in ("machines", "people"):
        visitor.uploads(FILES[name], f"{name}.csv", expecting=f"rows of {name} read")
    visitor.opens("Due-date scheduling")
    page = visitor.page
    page.evaluate(_HEAR_PRINTS)
    for count in (1, 2):
        visitor.clicks("Print today and tomorrow")
        page.wait_for_function("count => printed.length == count", arg=count)
    visitor.nudges("day late")
    _, packet = page.evaluate("printed")

    with browser.new_page() as paper:
        paper.set_content(packet)
        headings = paper.get_by_role("heading").all_inner_texts()
        assert {"Mill", "Lathe", "Set-ups: Sam"} <= set(headings)
        for size in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", paper.pdf(format=size))) == len(headings)

    people = {row["Person"] for row in visitor.downloads_the_plan("Work by person")}
    assert {"Sam", "Olga"} <= people
