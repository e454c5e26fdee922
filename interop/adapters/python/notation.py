"""Converts between the corpus notation and Python values."""

import math
from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from contract import UnsupportedError


def to_timedelta(duration: dict[str, int]) -> timedelta:
    """Build a timedelta, if one can keep the three parts of the duration apart."""
    if duration["months"] or duration["days"] > timedelta.max.days or duration["milliseconds"] >= 86_400_000:
        raise UnsupportedError(f"a timedelta cannot hold {duration}")
    return timedelta(days=duration["days"], milliseconds=duration["milliseconds"])


SCALARS: dict[str, Callable[[Any], object]] = {
    "int": int,
    "long": int,
    "float": float,
    "double": float,
    "bytes": bytes.fromhex,
    "fixed": bytes.fromhex,
    "enum": str,
    "utf16": lambda units: b"".join(unit.to_bytes(2) for unit in units).decode("utf-16-be", "surrogatepass"),
    "decimal": Decimal,
    "uuid": UUID,
    "date": date.fromisoformat,
    "time": time.fromisoformat,
    "timestamp": datetime.fromisoformat,
    "localTimestamp": datetime.fromisoformat,
    "duration": to_timedelta,
}


def to_scalar(value: Any) -> object:
    """Build any value but an array, map, record or union."""
    if not isinstance(value, dict):
        return value
    [(tag, content)] = value.items()
    return SCALARS[tag](content)


def describe(native: object, *, logical: bool) -> object:
    """Describe a value that the library gave. `logical` says whether native logical values were asked for."""
    match native:
        case None | bool():
            return native
        case str():
            is_unicode = not any("\ud800" <= character <= "\udfff" for character in native)
            return native if is_unicode else {"other": "a string with a lone surrogate"}
        case int():
            return {"long": str(native)} if -(2**63) <= native < 2**63 else {"other": f"the integer {native}"}
        case float():
            special = "NaN" if math.isnan(native) else repr(native).replace("inf", "Infinity")
            return {"double": "-0" if special == "-0.0" else special}
        case bytes() | bytearray():
            return {"bytes": native.hex()}
        case list():
            return [describe(item, logical=logical) for item in native]
        case dict():
            return {"map": {key: describe(member, logical=logical) for key, member in native.items()}}
        case Decimal() | UUID() | date() | time() | timedelta() if not logical:
            raise UnsupportedError("the library always converts this logical type, and hides the underlying value")
        case Decimal():
            return {"decimal": f"{native:f}"}
        case UUID():
            return {"uuid": str(native)}
        case datetime(tzinfo=None):
            return {"localTimestamp": native.isoformat()}
        case datetime():
            return {"timestamp": native.astimezone(UTC).isoformat().replace("+00:00", "Z")}
        case date():
            return {"date": native.isoformat()}
        case time():
            return {"time": native.isoformat()}
        case timedelta():
            milliseconds = native.seconds * 1000 + native.microseconds // 1000
            return {"duration": {"months": 0, "days": native.days, "milliseconds": milliseconds}}
        case _:
            return {"other": repr(native)}
