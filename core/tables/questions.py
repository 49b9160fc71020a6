"""What a file leaves open. Each doubt is a question, which is answered before the file is used."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ..errors import Fault, quoted, some_of

IGNORE = "ignore"
_ABOUT_A_COLUMN = "column "
_MOST_ASKED = 50


@dataclass(frozen=True)
class Question:
    key: str
    """It names the question in every file of a layout, as in `status MRB`."""
    text: str
    choices: Mapping[str, str]
    """Each answer, with what it means. Without any, the answer is a number."""
    proposal: str = ""
    """The likely answer, if one is safe to offer."""
    flag: str = ""
    """How a command answers, where that is not by `--answer`."""
    least: float = 0.0
    most: float = 1000.0
    hint: str = ""
    """For a command, which shows no choices."""
    answer: str = ""

    @property
    def unused_heading(self) -> str:
        """The heading, if it asks whether a column may stay unused."""
        is_such = self.key.startswith(_ABOUT_A_COLUMN)
        return self.key.removeprefix(_ABOUT_A_COLUMN) if is_such else ""

    def takes(self, answer: str) -> bool:
        if self.choices:
            return answer in self.choices
        try:
            return math.isfinite(float(answer)) and self.least <= float(answer) <= self.most
        except ValueError:
            return False

    @property
    def remedy(self) -> str:
        if self.flag:
            return f"Use {self.flag}."
        if not self.choices:
            span = f"from {self.least:g} to {self.most:,.0f}"
            return f"Use --answer {argument(f'{self.key}=N')}, with N {span}."
        (first, words), *others = self.choices.items()
        rest = "".join(f", or ={answer} ({_lower(meaning)})" for answer, meaning in others)
        return f"Use --answer {argument(f'{self.key}={first}')} ({_lower(words)}){rest}."


def _lower(words: str) -> str:
    return words[0].lower() + words[1:]


def argument(text: str) -> str:
    """On one line, and in the quotation marks that every shell knows."""
    return '"' + " ".join(text.split()).replace('"', '\\"') + '"'


def ignoring(heading: str) -> str:
    """The key under which a column is left unused."""
    return _ABOUT_A_COLUMN + heading


def plain_key(key: str) -> str:
    return " ".join(key.casefold().split())


class Interview:
    """The questions of one reading. It goes on with a proposal, so that its result can be shown."""

    def __init__(self, given: Mapping[str, str]) -> None:
        self._given = {plain_key(key): answer for key, answer in given.items()}
        self.asked: dict[str, Question] = {}
        self.proved: dict[str, str] = {}
        """Answers that this file gives itself, and that the next of its layout may not."""

    def given(self, key: str) -> str:
        return self._given.get(plain_key(key), "")

    def ask(self, question: Question) -> str:
        """The answer, else the proposal, else nothing."""
        if (key := plain_key(question.key)) not in self.asked:
            answer = self.given(key)
            self.asked[key] = replace(question, answer=answer if question.takes(answer) else "")
        return self.asked[key].answer or self.asked[key].proposal

    def faults(self, file: str, table: str = "", *, accepting: bool) -> Iterator[Fault]:
        """One for each open question, but one for all the columns that are not used."""
        unanswered = (each for each in self.asked.values() if not each.answer)
        left = [each for each in unanswered if not (accepting and each.proposal)]
        for each in [each for each in left if not each.unused_heading][:_MOST_ASKED]:
            yield Fault(f"{each.text} {each.hint}".strip(), each.remedy, file, setting="answer")
        if columns := [each for each in left if each.unused_heading]:
            cause = " ".join(each.text for each in columns[:6])
            cause += f" So may {some_of([quoted(e.unused_heading) for e in columns[6:]], 60)}." * (
                len(columns) > 6
            )
            flags = " ".join(f"--ignore-column {argument(each.unused_heading)}" for each in columns)
            remedy = f"Use {flags}, or say what it holds with --column {table}KEY=HEADING."
            yield Fault(cause, remedy, file, setting="answer")

    def notes(self) -> Iterator[str]:
        for each in self.asked.values():
            if (answer := each.answer or each.proposal) and not each.unused_heading:
                how = "Answered" if each.answer else "Taken as proposed"
                yield f"{each.text} {how}: {each.choices.get(answer, answer)}."
