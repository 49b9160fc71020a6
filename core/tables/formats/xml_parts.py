"""XML by local names, since strict, transitional and prefixed files differ only in namespaces."""

import posixpath
from collections.abc import Container, Iterator
from functools import lru_cache
from typing import IO
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.items()}


def within(element: Element, *names: str) -> list[Element]:
    return [each for each in element.iter() if local(each.tag) in names]


def streamed(source: IO[bytes], names: Container[str]) -> Iterator[tuple[str, Element]]:
    """Each element of these names when it is complete. It is emptied afterwards."""
    for _, element in iterparse(source):
        if (name := local(element.tag)) in names:
            yield name, element
            element.clear()


def is_on(text: str | None) -> bool:
    return text in ("1", "true")


class Package:
    """The parts of an Office file, whose names may be in any letter case."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return part.casefold() in self._names

    def open(self, part: str) -> IO[bytes]:
        return self._archive.open(self._names[part.casefold()])

    def related(self, part: str) -> dict[str, str]:
        """The parts that it refers to, both by their id and by the last word of their type."""
        folder, name = posixpath.split(part)
        found, listing = {}, posixpath.join(folder, "_rels", f"{name}.rels")
        for _, each in streamed(self.open(listing), {"Relationship"}) if listing in self else ():
            target = posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/")
            found[each.get("Id", "")] = found[each.get("Type", "").rpartition("/")[2]] = target
        return found
