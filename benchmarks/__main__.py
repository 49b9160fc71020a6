"""`python -m benchmarks [NAME ...]` prints the tables of docs/benchmarks.md."""

import importlib
import sys

NAMES = (
    "living",
    "speeds",
    "scheduling",
    "shops",
    "people",
    "sizes",
    "ablation",
    "steadiness",
    "lawrence",
    "operators",
    "assemblies",
    "turning",
    "line",
    "reading",
    "programs",
    "dashboard",
    "crowd",
)

for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"There is no benchmark {name}. Use {', '.join(NAMES)}.")
    importlib.import_module(f"benchmarks.{name}").main()
