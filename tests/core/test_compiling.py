"""Each run is a new process of a small package, whose loop takes its figures from other files."""

import os
import subprocess
import sys

import pytest

from tests.support import ROOT

SOURCES = {
    "__init__": "",
    "far": "RATE = 123456789",
    "near": "from .far import RATE\nDOUBLE = 2 * RATE",
    "rows": "from typing import NamedTuple\nclass Row(NamedTuple): a: int; b: int",
    "loop": """
from core.compiling import entry
from .near import DOUBLE
from .rows import Row
@entry
def total(row):
    return row.a * DOUBLE + row.b
""",
}
ANSWER = 10 * 2 * 123456789 + 1
RUN = "from shop.loop import Row, total; print('=', total(Row(a=10, b=1)))"
FULL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({0}, {0}));"

pytestmark = pytest.mark.slow


class Package:
    def __init__(self, folder):
        self.folder, self.cache = folder / "shop", folder / "cache"
        self.folder.mkdir()
        for name, source in SOURCES.items():
            self.write(name, source)

    def write(self, name, source):
        (file := self.folder / f"{name}.py").write_text(source)
        os.utime(file, (1e9, 1e9))

    def run(self, first=""):
        """The answer, and whether the code came from the disk."""
        settings = {"NUMBA_CACHE_DIR": self.cache, "NUMBA_DEBUG_CACHE": "1", "PYTHONPATH": ROOT}
        ended = subprocess.run(
            [sys.executable, "-B", "-c", first + RUN],
            cwd=self.folder.parent,
            env=os.environ | settings,
            capture_output=True,
            text=True,
        )
        assert ended.stderr == ""
        return int(ended.stdout.split()[-1]), "data loaded" in ended.stdout


@pytest.fixture
def package(tmp_path):
    return Package(tmp_path)


def test_code_is_kept_until_a_constant_or_a_row_changes_in_another_file(package):
    assert [package.run(), package.run()] == [(ANSWER, False), (ANSWER, True)]
    package.write("far", "RATE = 4")
    assert package.run() == (81, False)
    package.write("rows", SOURCES["rows"].replace("a: int; b: int", "b: int; a: int"))
    assert package.run() == (81, False)


def test_an_upgrade_under_a_running_process_leaves_no_old_code(package):
    upgrade = "import shop.far, pathlib; pathlib.Path('shop/far.py').write_text('RATE = 4');"
    assert package.run(upgrade) == (ANSWER, False)
    package.write("far", "RATE = 4")
    assert package.run() == (81, False)


def with_another_rate(code):
    old, new = ((2 * rate).to_bytes(4, "little") for rate in (123456789, 123456788))
    assert old in code
    return code.replace(old, new)


@pytest.mark.parametrize(
    ("kind", "damage"), [("nbi", lambda index: index[:40]), ("nbc", with_another_rate)]
)
def test_a_damaged_file_is_replaced(package, kind, damage):
    package.run()
    (file,) = package.cache.rglob(f"*.{kind}")
    file.write_bytes(damage(file.read_bytes()))
    assert [package.run(), package.run()] == [(ANSWER, False), (ANSWER, True)]


@pytest.mark.parametrize("free_bytes", [0, 4000], ids=["for the index", "for the code"])
def test_a_disk_that_is_full_when_saving_costs_only_time(package, free_bytes):
    assert package.run(FULL_DISK.format(free_bytes)) == (ANSWER, False)
    assert not [*package.cache.rglob("*.nbc")]


def test_without_a_folder_to_write_to_no_other_one_is_trusted(package):
    package.cache.touch()
    assert package.run() == (ANSWER, False)
    package.write("far", "RATE = 4")
    assert package.run() == (81, False)


def test_a_path_with_room_for_the_folder_but_not_for_the_files_costs_only_time(package):
    longest = os.pathconf(package.folder, "PC_PATH_MAX") - 75
    while (room := longest - len(str(package.cache))) > 1:
        package.cache /= "x" * min(room - 1, 200)
    assert package.run() == (ANSWER, False)
    assert [each.name[:5] for each in package.cache.glob("*/*")] == ["shop_"]
