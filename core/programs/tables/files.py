"""From the bytes of NC files to their text, and from an edited text to a new file."""

import io
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import chardet

from ...errors import Fault, InputError
from ...tables.samples import SAMPLES
from ...tables.text import read_bytes
from ..run import MOST_PROGRAMS

MOST_MB = 64
"""Of all files together."""
_ENCODINGS = "utf-8", "utf-16-le", "utf-16-be", "iso8859-1"
"""Each gives back the very bytes. Only comments go past ASCII, so a wrong one misreads no code."""
_TAPE_SIGNS = b"\0\x11\x12\x14\x1a"
"""A file that came by wire may begin and end with those of a paper tape."""


class NcFile(NamedTuple):
    text: str
    encoding: str


def nc_file(name: str, data: bytes) -> NcFile:
    found = chardet.detect(
        data.strip(_TAPE_SIGNS),
        max_bytes=len(data) + 1,
        include_encodings=_ENCODINGS,
        no_match_encoding=_ENCODINGS[-1],
        compat_names=False,
    )["encoding"]
    with suppress(UnicodeError):
        if found and not data.startswith(rb"{\rtf"):
            return NcFile(data.decode(found), found)
    remedy = "Give the program as the machine runs it, unpacked and as plain text."
    raise InputError([Fault("This is no text file, so it is no NC program.", remedy, name)])


def texts_of(files: Mapping[str, NcFile]) -> dict[str, str]:
    return {name: each.text for name, each in files.items()}


def as_bytes(texts: Mapping[str, str], originals: Mapping[str, NcFile]) -> dict[str, bytes]:
    return {name: text.encode(originals[name].encoding) for name, text in texts.items()}


def zipped(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(Path(name).name, data)
    return buffer.getvalue()


def require_room(sizes: Sequence[int]) -> None:
    if len(sizes) > MOST_PROGRAMS or sum(sizes) > MOST_MB * 2**20:
        cause = f"There are more than {MOST_PROGRAMS} files, or more than {MOST_MB} MB in all."
        raise InputError([Fault(cause, "Give fewer at a time.")])


def read_files(given: Iterable[str | Path]) -> dict[str, NcFile]:
    """A folder stands for its files. Each goes by its name, or its path if two share a name."""
    named = {each.resolve(): each for path in given for each in _files_at(Path(path))}
    require_room([each.stat().st_size if each.is_file() else 0 for each in named])
    counts, files, faults = Counter(each.name for each in named.values()), {}, list[Fault]()
    for path in named.values():
        name = path.name if counts[path.name] == 1 else str(path)
        try:
            files[name] = nc_file(name, read_bytes(path, MOST_MB))
        except InputError as error:
            faults += error.faults
    if faults or not files:
        raise InputError(faults or [Fault("The folder holds no files.", "Check its name.")])
    return files


def write_new(files: Sequence[tuple[Path, bytes]]) -> None:
    """All or none, and never over a file that is there, which could be an original."""
    written: list[Path] = []
    try:
        for path, data in files:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write(data)
    except OSError as error:
        for each in written:
            each.unlink()
        cause = f"The file cannot be written ({error.strerror})."
        raise InputError([Fault(cause, "Give a new name, or another folder.", str(path))]) from None


def sample_texts() -> dict[str, str]:
    return texts_of(read_files([SAMPLES / "programs"]))


def _files_at(path: Path) -> Iterator[Path]:
    if path.is_dir():
        yield from sorted(p for p in path.iterdir() if p.is_file() and not p.name.startswith("."))
    else:
        yield path
