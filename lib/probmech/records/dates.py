"""From dates and clock times to seconds."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .cells import Cells

ORDERS = ("DMY", "MDY", "YMD")
_MONTHS = (
    "jan|янв", "feb|фев", "mar|мар", "apr|апр", "may|ма[йя]", "jun|июн",
    "jul|июл", "aug|авг", "sep|сен", "oct|окт", "nov|ноя", "dec|дек",
)  # fmt: skip
_NAME = rf"(?:{'|'.join(_MONTHS)})[^\W\d_]*\.?"
_DATE = (
    rf"(?P<a>\d{{4}}|\d\d?|{_NAME})(?P<mark>[-/. ])(?P<b>\d\d?|{_NAME}),?(?P=mark)"
    r"(?P<c>\d{4}|\d\d?)(?:\s?г\.?)?"
)
_ZONE = r"\s*(?P<zone>(?:z|utc|gmt)?(?:(?P<sign>[-+])(?P<zh>\d\d)(?::?(?P<zm>\d\d))?)?)"
_CLOCK = (
    r"(?P<hour>\d{1,6}):(?P<minute>\d\d?)(?::(?P<second>\d\d?))?(?:[.,](?P<part>\d+))?"
    rf"\s*(?:(?P<half>[ap])\.?m\.?)?{_ZONE}"
)
_STAMP = re.compile(rf"(?i)\s*(?:{_DATE})?(?:(?:(?<!\S)|,?\s+|[T_]){_CLOCK})?\s*")
# The year first, with any marks or none: 2021-01, 20210130T2200, 2021-01-30-22.
_COMPACT = re.compile(
    r"(?i)\s*(?P<a>\d{4})(?P<mark>[-/_]?)(?P<b>\d\d)(?:(?P=mark)(?P<c>\d\d)"
    r"(?:[-T_: ]?(?P<hour>\d\d)(?:(?P<colon>[-:]?)(?P<minute>\d\d)"
    rf"(?:(?P=colon)(?P<second>\d\d)(?:[.,](?P<part>\d+))?)?)?(?P<half>){_ZONE})?)?\s*"
)
_FIELDS = ("a", "b", "c", "hour", "minute", "second", "zh", "zm")


def full_years(years: NDArray[np.int64]) -> NDArray[np.int64]:
    """Years of two digits are 1969 to 2068, unless they run on from the sixties."""
    seen = np.unique(years[years < 100])
    if not len(seen):
        return years
    first = seen[np.diff(seen, prepend=seen[-1] - 100).argmax()]
    opening = 1900 + first if first < 69 <= seen[-1] else 1969
    return np.where(years < 100, (years - opening) % 100 + opening, years)


def _match(text: str) -> re.Match[str] | None:
    if len(text) >= 80:
        return None
    # A period is written start/end, and is dated by its start.
    text = re.sub(r"(?<=T)([^/]+)/\d{4}-.*", r"\1", text)
    found = _STAMP.fullmatch(text) or _COMPACT.fullmatch(text)
    # Three plain numbers with spaces between them are not a date.
    if not found or (found["mark"] == " " and (found["a"] + found["b"]).isdigit()):
        return None
    return found if found["a"] or found["hour"] else None


def kind_of_time(text: str) -> str:
    """Say "date" (with or without a time of day), "clock", or nothing."""
    found = _match(text)
    return "" if not found else "date" if found["a"] else "clock"


def _fields(cells: Cells) -> dict[str, Any]:
    """Every part of every stamp, as arrays."""
    names = (*_FIELDS, "part", "zoned", "dated", "short")
    fields = {name: np.zeros(len(cells.texts)) for name in names}
    orders, first = set(ORDERS), None
    for pattern, rows, digits in cells.digits():
        found = _match(pattern)
        first = first or found
        if not found or not first or bool(found["a"]) != bool(first["a"]):
            raise ValueError(f"{cells.at(rows[0])} is not a date or time like the others.")
        for name in (*_FIELDS, "part"):
            if text := found[name]:
                if text.isdigit():
                    powers = np.arange(len(text))[::-1] - len(text) * (name == "part")
                    fields[name][rows] = digits[:, slice(*found.span(name))] @ 10.0**powers
                else:
                    month = [bool(re.match(one, text, re.I)) for one in _MONTHS].index(True)
                    fields[name][rows] = month + 1
                    orders &= {"MDY"} if name == "a" else {"DMY", "YMD"}
        if found["a"]:
            if not found["c"]:
                fields["c"][rows] = 1
            if len(found["a"]) == 4 and found["a"].isdigit():
                orders &= {"YMD"}
            elif len(found["c"]) == 4 or found["b"].isalpha():
                orders -= {"YMD"}
            if not orders:
                raise ValueError(f"{cells.at(rows[0])} is not written like the dates above it.")
        if found["half"]:
            hours = fields["hour"][rows]
            afternoon = 12 * (found["half"].lower() == "p")
            fields["hour"][rows] = np.where(hours > 12, np.inf, hours % 12 + afternoon)
        for name in ("zh", "zm") if found["sign"] == "-" else ():
            fields[name][rows] *= -1
        fields["zoned"][rows], fields["dated"][rows] = bool(found["zone"]), bool(found["a"])
        fields["short"][rows] = bool(found["hour"] and not found["second"] and not found["half"])
    if np.ptp(fields["zoned"]):
        row = np.argmax(fields["zoned"] != fields["zoned"][0])
        raise ValueError(f"{cells.at(row)}: either all times must have a time zone, or none.")
    return fields | {"orders": sorted(orders)}


def _days(cells: Cells, fields: dict[str, Any], order: str | None) -> tuple[Any, bool]:
    """Days since 1970, and whether the dates are certain as well as their differences."""
    stated = re.sub(r"(.)\1+", r"\1", cells.name.upper().translate(str.maketrans("ДМГJT", "DMYYD")))
    hint = re.search(r"\b([DMY])[-/.]([DMY])[-/.]([DMY])\b", stated)
    orders = fields["orders"]
    order = order or ("".join(hint.groups()) if hint else None)
    if order in orders:
        orders = [order]
    readings, faults = {}, []
    for one in orders:
        year, month, day = (fields["abc"[one.index(part)]].astype(int) for part in "YMD")
        year = full_years(year)
        months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
        days = months.astype("datetime64[D]") + (day - 1)
        wrong = (month < 1) | (month > 12) | (days.astype("datetime64[M]") != months)
        if wrong.any():
            faults.append((wrong.argmax(), one))
        else:
            readings[one] = days.astype(int)
    if not readings:
        row, one = max(faults)
        raise ValueError(f'{cells.at(row)} is not a date in date_order="{one}".')
    first, *others = readings.values()
    for other in others:
        if np.ptp(other - first):
            row = np.argmax(other - first != other[0] - first[0])
            choices = " or ".join(
                f'date_order="{one}" for {np.datetime64(int(days[row]), "D")}'
                for one, days in readings.items()
            )
            raise ValueError(f"{cells.at(row)} can be read in more than one way. Say {choices}.")
    return first, all(other[0] == first[0] for other in others)


def _clock(cells: Cells, fields: dict[str, Any], dated: bool, unit: str | None) -> Any:
    """Whole seconds since midnight, in UTC if there is a zone."""
    hour, minute, second = fields["hour"], fields["minute"], fields["second"]
    short = fields["short"] > 0
    if short.any() and not dated:
        if unit is None and re.search("(?i)hh?:mm|чч:мм", cells.name):
            unit = "h"
        elif unit is None and (re.search("(?i)mm:ss|мм:сс", cells.name) or fields["part"].any()):
            unit = "min"
        if unit not in ("h", "min"):
            raise ValueError(
                f"{cells.at(short.argmax())} may be hours and minutes, or minutes and seconds. "
                'Say time_unit="h" or time_unit="min".'
            )
    seconds = 3600 * hour + 60 * minute + second
    wrong = (minute > 59) | (second > 60) | (seconds > (86400 if dated else 1e10))
    if unit == "min" and not dated:
        seconds = np.where(short, seconds / 60, seconds)
    else:
        wrong |= short & (fields["part"] > 0)
    if wrong.any():
        raise ValueError(f"{cells.at(wrong.argmax())} is not a possible time.")
    return seconds - 3600 * fields["zh"] - 60 * fields["zm"]


def time_of_day(cells: Cells) -> NDArray[np.float64]:
    """The seconds since midnight of clock times that stand beside a date."""
    fields = _fields(cells)
    if fields["dated"][0]:
        raise ValueError(f"{cells.at(0)} is not a time of day. Choose one column with time=.")
    return _clock(cells, fields, True, None) + fields["part"]


def past_midnight(cells: Cells, seconds: Any, notes: list[str]) -> Any:
    """Times of day without dates, counted on through each midnight that they pass."""
    steps = np.diff(seconds, prepend=seconds[0])
    way = -1 if np.sign(steps).sum() < -1 else 1
    midnights = (way * steps < -20 * 3600) & (seconds.max() <= 86400)
    if midnights.any():
        day = "next day" if way > 0 else "day before"
        notes.append(f"{cells.at(midnights.argmax())} was taken to be on the {day}.")
    return seconds + way * 86400 * np.cumsum(midnights)


def stamps(
    cells: Cells, order: str | None, unit: str | None, notes: list[str]
) -> tuple[NDArray[np.float64], np.datetime64 | None]:
    """Seconds from the first of a column's dates or clock times, and its date if that is known."""
    fields = _fields(cells)
    dated = bool(fields["dated"][0])
    whole, part = _clock(cells, fields, dated, unit), fields["part"]
    start = None
    if dated:
        days, certain = _days(cells, fields, order)
        whole = whole + 86400.0 * days
        if certain:
            start = np.datetime64(int(whole[0]) * 10**6 + round(part[0] * 1e6), "us")
    else:
        whole = past_midnight(cells, whole, notes)
    return (whole - whole[0]) + (part - part[0]), start
