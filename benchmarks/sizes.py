"""Each feature through the command, Python and the page, from a usual shop to the largest.

The generated shops have cuts, people and assemblies. Every search has a limit of a second, so the
figures show what comes on top of that. CUTWISE_SEED draws other shops.
"""

import logging
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from .measure import MOST_CASES, in_fresh_process, peak_mb, print_headings, print_row
from .shop_books import START, with_people_and_assemblies, write_shop

_ROOT, _SEED = Path(__file__).parents[1], int(os.environ.get("CUTWISE_SEED", 0))
_LIMIT_S, _LINES_A_STEP = 1, 10
_OPTION = "overtime", "hours=5", "on=2027-01-09"
_SHOP14 = {"orders": "open_jobs_mon", "machines": "work_centers", "people": "employees"}


class Shop(NamedTuple):
    name: str
    steps: int
    part: str = "P1"
    """To quote."""


_USUAL, _LARGE = 1000, 10_000
"""Steps. Past each, some features are left out, so that the table takes about three minutes."""
_SHOPS = (
    Shop("shop14", 200, "AD-7710"),
    Shop("1,000 steps", _USUAL),
    Shop("10,000 steps", _LARGE),
    Shop("30,000 steps, no people", 30_000),
)


class Cells(dict[str, str]):
    """By feature: the seconds by the clock and of the processor, and the peak memory in MB."""

    def note(self, feature: str, started: float, cpu: float, mb: float) -> None:
        self[feature] = f"{time.perf_counter() - started:.1f} / {cpu:.1f} / {mb:.0f}"

    def time(self, feature: str, call: Callable[..., Any], *given: Any, **named: Any) -> Any:
        started, cpu = time.perf_counter(), time.process_time()
        result = call(*given, **named)
        self.note(feature, started, time.process_time() - cpu, peak_mb())
        return result

    def command(self, feature: str, *words: object) -> None:
        started, line = time.perf_counter(), [sys.executable, "-m", "core", *map(str, words)]
        child = subprocess.Popen([*line, "--json"], cwd=_ROOT, stdout=subprocess.DEVNULL)
        _, status, used = os.wait4(child.pid, 0)
        assert not status, line
        mb = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        self.note(feature, started, used.ru_utime + used.ru_stime, mb)


def by_page(shop: Shop, files: dict[str, Path], folder: Path) -> Cells:
    """The server's own process, without its workers. It leaves the scenario for `run`."""
    from streamlit.testing.v1 import AppTest

    from core.scenario.document import to_json
    from core.shop.settings import BOOK
    from pages.widgets.tables.table_set import Upload

    logging.disable(logging.WARNING)
    app, cells = AppTest.from_file(_ROOT / "app.py", default_timeout=600).run(), Cells()
    space = app.session_state["workspace"]

    def read() -> None:
        for name, path in files.items():
            layout = next(each for each in BOOK.layouts if each.name == name)
            space[BOOK].upload(layout, Upload(path.name, path.read_bytes()))
            space[BOOK].confirm(layout)

    def draw(page: str) -> None:
        assert not app.switch_page(f"pages/{page}/view.py").run().exception

    def search() -> None:
        while (own := space.scratch["searches"]["recent"][0]).running:
            own.watch()
            time.sleep(0.05)
        draw("schedule")

    cells.time("read", read)
    assert space.scenario[BOOK].file == files["orders"].name
    space.change(start=START, start_chosen=True, search_seconds=float(_LIMIT_S))
    cells.time("first plan", draw, "schedule")
    if shop.steps <= _LARGE:
        cells.time("search and chances", search)
        cells.time("draw again", draw, "schedule")
        (folder / "scenario.json").write_bytes(cells.time("save", to_json, space.snapshot))
        for page in ("home", "speeds", *["quote"] * (shop.steps <= _USUAL)):
            cells.time(page, draw, page)
    return cells


def by_python(shop: Shop, files: dict[str, Path], folder: Path) -> Cells:
    """One call after another, so the peak is that of all so far."""
    from core import api

    cells = Cells()
    book = cells.time("read", api.read_book, **files, accept=True)
    calendar = api.Calendar(START)
    plan = cells.time("schedule", api.schedule_orders, book, calendar, time_limit_s=_LIMIT_S)
    cells.time("chances", api.chances_of, plan)
    cells.time("packet", api.write_packet, plan, folder / "packet.html")
    cells.time("workbook", api.write_workbook, plan, folder / "plan.xlsx")
    cells.time("quote", api.quote_order, plan, api.like(book.orders[0], 10))
    if "cuts" in files:
        cells.time("speeds", api.select_speeds, book)
    return cells


def by_command(shop: Shop, files: dict[str, Path], folder: Path) -> Cells:
    """Each from the start of its process. The program has ten lines for each step."""
    cells, program = Cells(), folder / "made_up.nc"
    tables = (f"--{name}={path}" for name, path in files.items() if name != "orders")
    book = files["orders"], *tables, "--accept", f"--time-limit={_LIMIT_S}"
    plan = *book, f"--start={START.isoformat()}"
    cells.command("schedule", "schedule", *plan)
    if shop.steps > _LARGE:
        return cells
    cells.command("run", "run", folder / "scenario.json")
    if "cuts" in files:
        cells.command("speeds", "speeds", *book)
    if shop.steps <= _USUAL:
        cells.command("quote", "quote", *plan, "--quantity=10", f"--part={shop.part}")
    if shop.name == "shop14":
        cells.command("one option", "options", *plan, "--own-only", "--option", *_OPTION)
    moves = (f"G1 X{n % 97}.5 Y{n / 1000:.3f} F1800." for n in range(_LINES_A_STEP * shop.steps))
    program.write_text(
        "\n".join(["O1", "G21 G90", "T1 M6", "S9000 M3", "G0 X0 Y0 Z0", *moves, "M30"])
    )
    cells.command("program", "program", program)
    cells.command("edit", "edit", program, "--percent=1=90", f"--out={folder / 'edited'}")
    return cells


def files_of(shop: Shop, folder: Path) -> dict[str, Path]:
    if shop.name == "shop14":
        return {name: _ROOT / f"sample_data/shop14/{file}.csv" for name, file in _SHOP14.items()}
    files = write_shop(folder, shop.steps, _SEED)
    return with_people_and_assemblies(files) if shop.steps <= _LARGE else files


def compile_all() -> None:
    from core import api

    with tempfile.TemporaryDirectory() as folder:
        book = api.read_book(**write_shop(Path(folder), 1000, 0))
    api.chances_of(api.schedule_orders(book, api.Calendar(START), work=60))


def main() -> None:
    in_fresh_process(compile_all)
    shops, rows = _SHOPS[:MOST_CASES], dict[tuple[str, str], dict[Shop, str]]()
    for shop in shops:
        with tempfile.TemporaryDirectory() as name:
            given = shop, files_of(shop, Path(name)), Path(name)
            ways = {"page": by_page, "command": by_command}
            for way, case in (
                ways | {"Python": by_python} if shop.steps <= _LARGE else ways
            ).items():
                for feature, cell in in_fresh_process(case, *given).items():
                    rows.setdefault((way, feature), {})[shop] = cell
    title = "Sizes: seconds / processor's seconds / peak MB"
    print_headings(title, ["way", "feature", *(each.name for each in shops)])
    for row, cells in rows.items():
        print_row([*row, *(cells.get(each, "") for each in shops)])
