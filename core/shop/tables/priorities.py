"""From priorities as shops write them to factors on the price of being late."""

import re
import statistics
from collections.abc import Iterable

from ...errors import Doubt, quoted, samples

_WORDS = {
    4.0: r"rush|urgent|critical|hot|emergency|very high|highest|asap|aog|expedite\w*"
    "|eilig|dringend|urgente|spoed",
    2.0: r"high|hi|h|important|a|yes|true|hoch|haute|alta|hoog",
    1.0: r"normal|medium|med|m|standard|std|b|no|false|not urgent|mittel|normale|media|normaal",
    0.5: r"low|lo|l|very low|lowest|c|niedrig|basse|baja|bassa|laag",
}


def factors_for(given: Iterable[str]) -> tuple[dict[str, float], list[str]]:
    """With a note on how they were read. A number is a rank, but 0 and 1 alone are no and yes."""
    texts = list(given)
    ranks = {text: int(text) for text in texts if re.fullmatch(r"\d{1,6}", text, re.ASCII)}
    levels, factors = sorted(set(ranks.values())), dict[str, float]()
    usual = (
        levels.index(statistics.median_high(ranks[t] for t in texts if t in ranks)) if ranks else 0
    )
    for text in dict.fromkeys(texts):
        if text not in ranks:
            factors[text] = next(
                (k for k, words in _WORDS.items() if re.fullmatch(words, text, re.IGNORECASE)), 1.0
            )
        elif levels == [0, 1]:
            factors[text] = 1.0 + ranks[text]
        else:
            factors[text] = min(max(2.0 ** (usual - levels.index(ranks[text])), 0.25), 4)
    listed = ", ".join(f"{quoted(text)} × {factors[text]:g}" for text in sorted(factors)[:12])
    notes = [f"Where lateness has a price, priorities scale it: {listed}."] * bool(factors)
    known = re.compile("|".join(_WORDS.values()), re.IGNORECASE)
    if unknown := [text for text in factors if text not in ranks and not known.fullmatch(text)]:
        notes.append(
            Doubt(f"Priorities that are not known, and taken as normal: {samples(unknown)}.")
        )
    return factors, notes
