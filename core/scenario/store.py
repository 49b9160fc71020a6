"""Snapshots behind links. Only hashes of ids and keys are kept, so no copy of it lists a link."""

import hashlib
import re
import secrets
import time
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sql

from ..errors import StoreError
from .database import Database
from .document import MAX_BYTES

SCHEMA_VERSION = 1
_ID_BYTES = 16
_ID = re.compile(r"[0-9a-f]{32}")
_HOUR, _DAY = 3600, 86_400
_ASK_AGAIN = "Ask the sender for a new one."
_UNKNOWN = (
    "This link is not known here. Check that it was copied whole and belongs to this server. "
    f"It may also have expired. {_ASK_AGAIN}"
)

_TABLES = sql.MetaData()
_SCHEMA = sql.Table("cutwise_schema", _TABLES, sql.Column("version", sql.Integer, nullable=False))
_LINKS = sql.Table(
    "cutwise_links",
    _TABLES,
    sql.Column("id_hash", sql.String(64), primary_key=True),
    sql.Column("key_hash", sql.String(64), nullable=False),
    sql.Column("sharer_hash", sql.String(64)),
    sql.Column("created_at", sql.BigInteger, nullable=False, index=True),
    sql.Column("expires_at", sql.BigInteger, nullable=False, index=True),
    sql.Column("size", sql.Integer, nullable=False),
    # Compressed JSON. A revoked link keeps its row, so that it still counts towards the rate.
    sql.Column("body", sql.LargeBinary),
)


@dataclass(frozen=True)
class Limits:
    link_bytes: int = 2 * 2**20
    total_bytes: int = 2**30
    """Both after compression."""
    per_sharer_hour: int = 60
    per_hour: int = 600
    days: int = 365


@dataclass(frozen=True)
class Store:
    database: Database
    limits: Limits = Limits()
    clock: Callable[[], float] = time.time

    def save(self, data: bytes, key: str, sharer: str) -> str:
        """Gives the link's id. `key` revokes it, and `sharer` is whom the rate is counted for."""
        body, link, now = zlib.compress(data), secrets.token_hex(_ID_BYTES), int(self.clock())
        if len(body) > self.limits.link_bytes or len(data) > MAX_BYTES:
            raise StoreError(
                f"The scenario is too large for a link: {len(body) / 2**20:.1f} MB when packed, "
                f"where {self.limits.link_bytes / 2**20:.3g} MB are allowed. Use smaller tables."
            )
        row = {
            "id_hash": _hash(link),
            "key_hash": _hash(link + key),
            "sharer_hash": _hash(sharer),
            "created_at": now,
            "expires_at": now + self.limits.days * _DAY,
            "size": len(body),
            "body": body,
        }
        with self.database.transaction(writing=True) as connection:
            if not _is_set_up(connection):
                _TABLES.create_all(connection)
                connection.execute(_SCHEMA.insert().values(version=SCHEMA_VERSION))
            _forget_the_old(connection, now)
            self._check_room(connection, _hash(sharer), len(body), now)
            connection.execute(_LINKS.insert().values(row))
        return link

    def load(self, link: str) -> bytes:
        row = self._row(link, _LINKS.c.body, _LINKS.c.expires_at)
        if row is None or row.expires_at <= self.clock():
            raise StoreError(_UNKNOWN)
        if row.body is None:
            raise StoreError(f"Whoever shared this link has revoked it. {_ASK_AGAIN}")
        unpacker = zlib.decompressobj()
        try:
            data = unpacker.decompress(row.body, MAX_BYTES + 1)
        except zlib.error:
            data = b""
        if not data or not unpacker.eof:
            raise StoreError(f"What was stored for this link is damaged. {_ASK_AGAIN}")
        return data

    def may_revoke(self, link: str, key: str) -> bool:
        row = self._row(link, _LINKS.c.key_hash)
        return bool(row and _key_fits(row, link, key))

    def revoke(self, link: str, key: str) -> None:
        """A link that has already been deleted counts as revoked."""
        if not (row := self._row(link, _LINKS.c.key_hash)):
            return
        if not _key_fits(row, link, key):
            raise StoreError("Only whoever shared this link can revoke it. Ask them to.")
        with self.database.transaction(writing=True) as connection:
            blank = _LINKS.update().where(_LINKS.c.id_hash == _hash(link)).values(body=None, size=0)
            connection.execute(blank)

    def _row(self, link: str, *columns: sql.Column[Any]) -> sql.Row[Any] | None:
        if not _ID.fullmatch(link) or self.database.absent:
            return None
        query = sql.select(*columns).where(_LINKS.c.id_hash == _hash(link))
        with self.database.transaction(writing=False) as connection:
            return connection.execute(query).first() if _is_set_up(connection) else None

    def _check_room(self, connection: sql.Connection, sharer: str, size: int, now: int) -> None:
        recent = sql.select(_LINKS.c.sharer_hash).where(_LINKS.c.created_at > now - _HOUR)
        sharers, limits = list(connection.scalars(recent)), self.limits
        for who, count, most in (
            ("You have", sharers.count(sharer), limits.per_sharer_hour),
            ("This server has", len(sharers), limits.per_hour),
        ):
            if count >= most:
                raise StoreError(f"{who} made the {most:,} links allowed in an hour. Try later.")
        used = connection.scalar(sql.select(sql.func.sum(_LINKS.c.size))) or 0
        if used + size > limits.total_bytes:
            raise StoreError(
                f"The link store has reached its {limits.total_bytes / 2**20:,.0f} MB. Revoke "
                "links that are no longer needed, or tell whoever runs this Cutwise."
            )


def _is_set_up(connection: sql.Connection) -> bool:
    if not sql.inspect(connection).has_table(_SCHEMA.name):
        return False
    if connection.scalar(sql.select(_SCHEMA.c.version)) != SCHEMA_VERSION:
        raise StoreError("The link store was set up by a newer Cutwise. Update this one to use it.")
    return True


def _forget_the_old(connection: sql.Connection, now: int) -> None:
    connection.execute(_LINKS.delete().where(_LINKS.c.expires_at <= now))
    counted = _LINKS.c.created_at <= now - _HOUR, _LINKS.c.sharer_hash.is_not(None)
    connection.execute(_LINKS.update().where(*counted).values(sharer_hash=None))


def _key_fits(row: sql.Row[Any], link: str, key: str) -> bool:
    return secrets.compare_digest(row.key_hash, _hash(link + key))


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
