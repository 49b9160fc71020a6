"""`python -m benchmarks [NAME ...]` prints the tables of docs/benchmarks.md."""

import importlib
import sys

NAMES = (
    "speeds",
    "scheduling",
    "shops",
    "more_shops",
    "steadiness",
    "lawrence",
    "turning",
    "line",
    "pages",
    "reading",
    "programs",
    "dashboard",
    "crowd",
)

for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"There is no benchmark {name}. Use {', '.join(NAMES)}.")
    importlib.import_module(f"benchmarks.{name}").main()
