"""Transactions on SQLite or PostgreSQL, whose failures come out as plain messages."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sql
from platformdirs import user_data_path

from ..errors import StoreError

URL_SETTING = "CUTWISE_DATABASE_URL"
_WRITE_LOCK = 0x637574
_ASK = "Try again in a moment, or tell whoever runs this Cutwise."
_BUSY = f"The link store is locked by other work. {_ASK}"
_FULL = "The link store's disk is full. Ask whoever runs this Cutwise to make room."
_UNREACHABLE = f"The link store cannot be reached. {_ASK}"
_READ_ONLY = "Cutwise may not write to the link store. Tell whoever runs it."
_DAMAGED = "The link store is damaged. Ask whoever runs this Cutwise to restore its backup."
_MESSAGES = {
    "SQLITE_BUSY": _BUSY,
    "SQLITE_LOCKED": _BUSY,
    "SQLITE_FULL": _FULL,
    "SQLITE_IOERR": f"The link store's disk failed, or is full. {_ASK}",
    "SQLITE_READONLY": _READ_ONLY,
    "SQLITE_CORRUPT": _DAMAGED,
    "SQLITE_NOTADB": _DAMAGED,
    # PostgreSQL's SQLSTATE codes.
    "55P03": _BUSY,
    "57014": _BUSY,
    "53100": _FULL,
    "25006": _READ_ONLY,
    "42501": _READ_ONLY,
}


class Database:
    def __init__(self, url: str | None = None, wait_s: float = 5) -> None:
        """Without a URL, a file in the user's data folder. Nothing is made before a write."""
        address, self._wait_s = _address(url), wait_s
        self.file = Path(address.database or "") if address.drivername == "sqlite" else None
        options: dict[str, Any] = (
            {"timeout": wait_s, "isolation_level": None}
            if self.file
            # No prepared statements, which a connection pooler in front may not keep.
            else {"connect_timeout": max(round(wait_s), 2), "prepare_threshold": None}
        )
        # Shares are rare, and a fresh connection outlives a restart of the database.
        self.engine = sql.create_engine(
            address, connect_args=options, poolclass=sql.NullPool, hide_parameters=True
        )

    @property
    def absent(self) -> bool:
        try:
            return self.file is not None and not self.file.exists()
        except OSError:
            return False

    @contextmanager
    def transaction(self, *, writing: bool) -> Iterator[sql.Connection]:
        """Writers take turns, also across servers, so that limits cannot be raced."""
        try:
            if writing and self.file:
                self.file.parent.mkdir(0o700, parents=True, exist_ok=True)
                if not self.file.exists():
                    self.file.touch(0o600)
            with self.engine.begin() as connection:
                for statement in self._opening(writing):
                    connection.exec_driver_sql(statement)
                yield connection
        except (sql.exc.SQLAlchemyError, OSError) as error:
            raise StoreError(_message(error)) from error

    def _opening(self, writing: bool) -> list[str]:
        if self.file:
            # What is revoked is overwritten, not only marked as free.
            return ["PRAGMA secure_delete = ON", "BEGIN IMMEDIATE" if writing else "BEGIN"]
        wait_ms = round(self._wait_s * 1000)
        return [
            f"SET LOCAL lock_timeout = {wait_ms}",
            f"SET LOCAL statement_timeout = {4 * wait_ms}",
            f"SET LOCAL idle_in_transaction_session_timeout = {4 * wait_ms}",
            *([f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})"] if writing else []),
        ]


def _address(url: str | None) -> sql.URL:
    if not url:
        file = user_data_path("cutwise", appauthor=False) / "links.sqlite3"
        return sql.URL.create("sqlite", database=str(file))
    # The message leaves the URL out, as it may hold a password.
    wrong = StoreError(
        f"{URL_SETTING} cannot be read. Whoever runs this Cutwise should write it as "
        "postgresql://user:password@host/database or sqlite:///file."
    )
    try:
        address = sql.make_url(url.strip())
    except (sql.exc.ArgumentError, ValueError):
        raise wrong from None
    kind = address.get_backend_name()
    if kind in ("postgres", "postgresql"):
        return address.set(drivername="postgresql+psycopg")
    if kind == "sqlite" and address.database not in (None, "", ":memory:"):
        return sql.URL.create("sqlite", database=address.database)
    raise wrong


def _message(error: Exception) -> str:
    if isinstance(error, OSError):
        return _FULL if error.errno in (errno.ENOSPC, errno.EDQUOT) else _READ_ONLY
    cause = getattr(error, "orig", None)
    code = getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None) or ""
    return _MESSAGES.get("_".join(code.split("_")[:2]), _UNREACHABLE)
