"""What the sender of a link, a file or a report says about it."""

from dataclasses import dataclass
from typing import Annotated

from .about import About, Added
from .section import Section


@dataclass(frozen=True)
class NoteSettings(Section):
    share_title: Annotated[str, About("Title", most=100, bearing=False, added=Added(""))] = ""
    share_note: Annotated[str, About("Note", most=1000, bearing=False, added=Added(""))] = ""
