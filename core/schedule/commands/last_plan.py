"""A plan in a JSON file, from which a later run goes on."""

import json
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, NoReturn

from ...errors import Fault, InputError, quoted
from ..kept_plan import KeptPlan, Plans
from ..mornings import plans_after
from ..plan import Plan

_KEY, _EARLIER = "kept_plan", "kept_days"
_MAX_BYTES = 200 * 2**20
_AGAIN = "Give a file that holds what `cutwise schedule --json` printed."


def kept_fields(plans: Plans) -> dict[str, object]:
    found = _plain(plans)
    return {_KEY: found.pop("last"), _EARLIER: found}


def _plain(value: Any) -> Any:
    """As `asdict` gives it, which would copy every number."""
    if isinstance(value, str | int | float | None):
        return value
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, tuple):
        return tuple(map(_plain, value))
    return {key: _plain(getattr(value, key)) for key in value.__match_args__}


def write_plan(plan: Plan, path: str | Path) -> None:
    Path(path).write_text(json.dumps(kept_fields(plans_after(plan))), "utf-8")


def read_plan(path: str | Path) -> Plans:
    """Raises InputError unless `write_plan` or a command's --json wrote the file."""
    # Imported here, as most runs read no plan.
    from pydantic import TypeAdapter, ValidationError

    def read(key: str, kind: type) -> Any:
        try:
            return TypeAdapter(kind).validate_json(json.dumps(found.get(key, {})), strict=True)
        except ValidationError as error:
            place = ".".join(map(str, (key, *error.errors()[0]["loc"])))
            _refuse(path, f"Its plan is damaged at {quoted(place)}.")

    found = _json_in(path)
    if not (isinstance(found, dict) and found.get(_KEY)):
        _refuse(path, "It holds no plan to go on from.")
    plans: Plans = replace(read(_EARLIER, Plans), last=read(_KEY, KeptPlan))
    if not plans.are_sound:
        _refuse(path, "Its plan is damaged.")
    return plans


def _json_in(path: str | Path) -> Any:
    try:
        with Path(path).open("rb") as file:
            return json.loads(file.read(_MAX_BYTES))
    except OSError as error:
        _refuse(path, f"The file cannot be opened: {error.strerror}.")
    except (ValueError, RecursionError) as error:
        where = f" at line {error.lineno:,}" if isinstance(error, json.JSONDecodeError) else ""
        _refuse(path, f"It is not JSON, or is cut off{where}.")


def _refuse(path: str | Path, cause: str) -> NoReturn:
    raise InputError([Fault(cause, _AGAIN, str(path))]) from None
