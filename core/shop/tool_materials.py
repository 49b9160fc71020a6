"""What to assume of a tool until it has been measured. docs/models/speeds.md gives the sources."""

import re

USUAL_TAYLOR_N = {"carbide": 0.25, "hss": 0.125, "ceramic": 0.5}
USUAL_WEAR_SHAPE = 5.26
LEAST_SPREAD = 0.05
"""In the logarithm: speeds closer than this count as one, and cannot measure Taylor's n."""

_WORDS = {
    "hss": re.compile(r"\b(hss\w*|high[- ]speed steel|cobalt)\b", re.IGNORECASE),
    "ceramic": re.compile(r"\b(ceramic|keramik)\b", re.IGNORECASE),
    "carbide": re.compile(r"\b(carbide|hartmetall|v?hm)\b", re.IGNORECASE),
}


def tool_material_in(text: str) -> str | None:
    return next((name for name, words in _WORDS.items() if words.search(text)), None)
