"""Times that are spread over several columns, or written as one number such as 2021013022."""

import datetime
import re
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import dates
from .cells import BLANK, Cells
from .numbers import numbers
from .table import Table
from .units import YEAR_WORDS, words

# The parts of a time, each with its column. A "date" or a "clock" may be text or compact.
Parts = dict[str, int]

_NAMES = {
    "year": rf"{YEAR_WORDS}|y|jjjj",
    "month": r"mm?|mo|mn|mon|mnth|mth|month|monat|maand|mois|mes|месяц",
    "day": r"dd?|d[ay]|day( of month)?|tt|tag|dag|jour|d[ií]a|день|число",
    "day of the year": r"doy|ddd|[jy] ?day|jd|julian( day)?|day( of( the)? year)?",
    "hour": r"hh?|hr|hour( ending)?|he|stunde|uur|heure|hora|час",
    "minute": r"mm?|m[in]|min|minut[eo]|minuut|мин(ута)?",
    "second": r"ss?|secs?|seconds?|sekunde|сек(унда)?",
    "clock": r"hh ?mm( ?ss)?|hr ?mn|hour minute|(\w+ )?(time|tm)|(uhr)?zeit|время"
    r"|utc|gmt|[acehlmp][sd]t",
}
_RANGES = {
    "year": (0, 2200), "month": (1, 12), "day": (1, 31), "day of the year": (1, 366.999999),
    "hour": (0, 24), "minute": (0, 60), "second": (0, 60), "clock": (0, 240000),
}  # fmt: skip
_WHOLE = ("year", "month", "day", "minute")
_DATED = re.compile(r"(?i)dat[eu]|дата|yymm|mmyy|ddyy|jjmm")
# The orders in which columns without names are written.
_ORDERS = (
    ("year", "day of the year", "month", "day", "hour", "minute", "second"),
    ("year", "month", "day", "hour", "minute", "second"),
    ("year", "month", "day", "clock"),
    ("year", "day of the year", "hour", "minute", "second"),
    ("year", "day of the year", "clock", "second"),
    ("date", "hour", "minute", "second"),
    ("date", "clock"),
)


def _sample(table: Table, column: int) -> list[str]:
    """A column's first cells. The very last may be half written."""
    rows = table.rows[:-1] if len(table.rows) > 5 else table.rows
    return [row[column].removesuffix(".0") for row in rows if row[column]]


def _possible(part: str, values: NDArray[np.float64]) -> NDArray[np.bool_]:
    low, high = _RANGES[part]
    fits = (values >= low) & (values <= high)
    if part == "clock":
        fits &= values % 100 < 60
    return fits & (values % 1 == 0) if part in _WHOLE else fits


def _holds(table: Table, column: int, part: str) -> bool:
    """Whether a column could be this part, a few faulty cells aside."""
    if part == "date" or table.kinds[column] != "number":
        return table.kinds[column] == part
    cells = [c for c in _sample(table, column) if re.fullmatch(r"\d{1,6}(\.\d*)?", c)]
    fitting = _possible(part, np.array(cells, dtype=float)).sum()
    return bool(fitting > 0.9 * len(_sample(table, column)))


def _called(table: Table, column: int, part: str) -> bool:
    name, _, unit = table.names[column].replace("[", "(").partition("(")
    if part == "clock" and re.match(r"(m?s|sec\w*|min\w*)\b", unit):
        return False
    return bool(re.fullmatch(_NAMES[part], " ".join(words(name)).removesuffix(" rtm")))


def is_compact_date(table: Table, column: int) -> bool:
    """Whether a column of numbers holds dates such as 20210130 or 2021013022."""
    cells = _sample(table, column)
    named = bool(_DATED.search(table.names[column]))
    short = r"\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])"
    stamp = (
        rf"({'1[6-9]' if named else '1[89]'}|20|21){short}"
        r"(([01]\d|2[0-4])([0-5]\d){0,2})?"
    )
    if named and cells and all(re.fullmatch(r"\d{5,8}", cell) for cell in cells):
        return max(map(len, cells)) in (6, 8) and not re.search(r"[(\[]s", table.names[column])
    if len(cells) >= 30 and all(re.fullmatch(short, cell) for cell in cells):
        # No plain count keeps to the calendar through several months.
        return len({cell[2:4] for cell in cells}) > 2 and _order(table, [column])[1] > 0.8
    return sum(bool(re.fullmatch(stamp, cell)) for cell in cells) > 0.9 * len(cells)


def _order(table: Table, columns: Any) -> tuple[float, float]:
    """The shares of rows that these columns tell from the row before, and put in one order."""
    keys = [
        [float(x) for n in columns for x in re.findall(r"\d+\.?\d*", row[n])] for row in table.rows
    ]
    signs = np.array([(b > a) - (b < a) for a, b in pairwise(keys)] or [0])
    return float(np.mean(signs != 0)), abs(signs.sum()) / max(1, np.count_nonzero(signs))


def named(table: Table, columns: list[int], date: int | None) -> Parts:
    """The parts among `columns` that their names give away, beside any column of dates."""
    found: Parts = {} if date is None else {"date": date}

    def take(part: str, after: str = "") -> bool:
        # "MM" is the month before the hour and the minute after it.
        for n in columns:
            free = n not in found.values() and n > found.get(after, -1)
            if free and _called(table, n, part) and _holds(table, n, part):
                found[part] = n
                return True
        return False

    if date is None:
        take("year")
        if take("month"):
            take("day")
        if "day" not in found and take("day of the year"):
            found.pop("month", None)
    if found and not found.keys() & {"date", "day", "day of the year"}:
        return found if "year" in found else {}
    if found and _order(table, found.values())[0] > 0.9:
        # Where the days differ already, "H" is more likely a height than an hour.
        columns = [n for n in columns if words(table.names[n])[:1] != ["h"]]
    if take("hour"):
        if take("minute", after="hour"):
            take("second", after="minute")
    elif found:
        clocks = [n for n in columns if table.kinds[n] == "clock"]
        hours = [n for n in columns if _called(table, n, "hour") and _holds(table, n, "clock")]
        if clocks or hours:
            found["clock"] = (clocks + hours)[0]
        elif take("clock"):
            take("second", after="clock")
    return found


def is_part(table: Table, column: int) -> bool:
    """Whether a column only repeats a part of the date, and so is not the load."""
    parts = ("year", "month", "day", "day of the year", "hour")
    long = len(table.names[column]) > 2
    return long and any(_called(table, column, x) and _holds(table, column, x) for x in parts)


def is_compact_clock(table: Table, column: int) -> bool:
    """Whether a time column with no date beside it holds times of day such as 0630."""
    cells = _sample(table, column)
    padded = {len(c) for c in cells} in ({4}, {6}) and any(re.fullmatch(r"0\d+", c) for c in cells)
    said = re.search("(?i)hhmm", table.names[column])
    return bool(said or padded and _called(table, column, "clock")) and _holds(
        table, column, "clock"
    )


def _day_twice(table: Table, columns: list[int]) -> bool:
    """Whether the year is followed by a day of the year, and by the same day's month and day."""
    try:
        rows = [[int(row[n]) for n in columns[:4]] for row in table.rows[:-1]]
        return all(datetime.date(y, m, d).timetuple().tm_yday == day for y, day, m, d in rows)
    except (ValueError, OverflowError):
        return False


def by_position(table: Table, columns: list[int], given: bool) -> Parts:
    """The parts that `columns` hold in a usual order: all if `given`, or as many as are needed."""
    for order in _ORDERS[not _day_twice(table, columns) :]:
        found: Parts = {}
        for part, column in zip(order, columns, strict=False):
            if not _holds(table, column, part):
                break
            if part == "year" and not given and min(_sample(table, column)).zfill(4) < "1600":
                break
            found[part] = column
            distinct, ordered = _order(table, found.values())
            if len(found) == len(columns) if given else distinct > 0.9:
                if given or ordered > 0.8 and len(found) > 1:
                    return found
                break
    return {}


def repeats(table: Table, column: int) -> bool:
    """Whether a column of dates needs another to tell its rows apart."""
    return _order(table, [column])[0] <= 0.9


def _with_marks(cells: Cells) -> Cells:
    """Dates such as 300121 or 30012021, with marks between their parts to leave the order open."""
    if re.fullmatch(r"\d+\.0", cells.texts[0].strip()):
        whole = [cell.strip().removesuffix(".0") for cell in cells.texts]
        cells = Cells(cells.name, np.array(whole, dtype=object), cells.lines)
    first = [cell.strip() for cell in cells.texts[:1000]]
    if not all(re.fullmatch(r"\d{5,8}", cell) for cell in first):
        return cells
    width = max(map(len, first))
    year_first = r"(1[6-9]|2[01])\d\d(0[1-9]|1[0-2])" + r"\d\d" * (width == 8)
    if sum(bool(re.fullmatch(year_first, cell)) for cell in first) > 0.9 * len(first):
        if width == 8:
            return cells
        if not re.search("(?i)dd", cells.name):
            return Cells(cells.name, cells.texts + "01", cells.lines)
    padded = (cell.strip().zfill(width) for cell in cells.texts)
    texts = np.array([f"{x[:2]}.{x[2:4]}.{x[4:]}" for x in padded], dtype=object)
    return Cells(re.sub(r"(?i)(yy+|mm|dd)(?=[ymd])", r"\1.", cells.name), texts, cells.lines)


def _values(part: str, cells: Cells) -> NDArray[np.float64]:
    (values,) = numbers([cells], None, ",", [])
    if (wrong := ~_possible(part, values)).any():
        raise ValueError(
            f"{cells.at(wrong.argmax())} is not a possible {part.replace('clock', 'time')}."
        )
    return values


def _time_of_day(cells: Cells) -> NDArray[np.float64]:
    """Seconds from 13:05, 1305, 130500 or a plain hour."""
    if any(":" in pattern for pattern, _ in cells.patterns):
        return dates.time_of_day(cells)
    values = _values("clock", cells)
    width = max(len(re.split("[.,]", pattern.strip())[0]) for pattern, _ in cells.patterns)
    if width <= 2 and values.max() <= 24 and not re.search("(?i)mm|mn|min", cells.name):
        return 3600 * values
    values = values if width > 4 or "ss" in cells.name.lower() else 100 * values
    hour, minute, second = values // 10_000, values // 100 % 100, values % 100
    if (wrong := (minute > 59) | (values > 240_000)).any():
        raise ValueError(f"{cells.at(wrong.argmax())} is not a possible time.")
    return 3600 * hour + 60 * minute + second


def _days(parts: dict[str, Cells]) -> NDArray[np.float64]:
    """Days since 1970."""
    month = _values("month", parts["month"]).astype(int) if "month" in parts else 1
    part, unit = ("day", "M") if "month" in parts else ("day of the year", "Y")
    day = _values(part, parts[part]) if part in parts else 1.0
    if "year" in parts:
        year = dates.full_years(_values("year", parts["year"]).astype(int))
    else:
        # Any years will do that turn when the file's do, and have a leap day where it has.
        place = np.asarray(31 * month + day)
        year = np.cumsum(np.diff(place, prepend=place[0]) < -300)
        leap = (month == 2) & (day == 29) | (day >= 366)
        year += 2004 - year[np.argmax(leap)] if np.any(leap) else 2001
    opening = ((year - 1970) * 12 + month - 1).astype("datetime64[M]").astype(f"datetime64[{unit}]")
    first, beyond = (one.astype("datetime64[D]").astype(int) for one in (opening, opening + 1))
    if (wrong := first + day - 1 >= beyond).any():
        row = wrong.argmax()
        raise ValueError(f"{parts[part].at(row)} is not a day of {opening[row]}.")
    return first + day - 1


def seconds(
    parts: dict[str, Cells], order: str | None, notes: list[str]
) -> tuple[NDArray[np.float64], np.datetime64 | None]:
    """Seconds from the first row, and that row's date if it is known."""
    first = next(iter(parts.values()))
    start: np.datetime64 | None = None
    times = np.zeros(len(first.texts))
    if "date" in parts:
        times, start = dates.stamps(_with_marks(parts["date"]), order, None, notes)
        if len(parts) > 1 and (timed := times % 86400 != 0).any():
            raise ValueError(
                f"{first.at(timed.argmax())} already has its time of day. "
                f"Choose one column: time={first.name!r}."
            )
    elif parts.keys() & {"year", "day", "day of the year"}:
        days = _days(parts)
        times = 86400.0 * (days - days[0])
        start = np.datetime64(round(86400 * days[0]) * 10**6, "us") if "year" in parts else None
    within = np.zeros(len(times))
    for part, size in (("hour", 3600), ("minute", 60), ("second", 1)):
        if part in parts:
            within += size * _values(part, parts[part])
    if clock := parts.get("clock"):
        timed = ~clock.matching(BLANK)
        if timed.any():
            within[timed] += _time_of_day(clock if timed.all() else clock[timed])
        if not timed.all():
            # An annual peak may lack its hour; among a day's several readings it is needed.
            if len(np.unique(times)) < len(times):
                raise ValueError(f"{first.at(timed.argmin())} has no time of day. Supply it.")
            notes.append(f"{first.at(timed.argmin())} has no time of day: such rows are at 00:00.")
    if not parts.keys() & {"date", "year", "day", "day of the year"}:
        within = dates.past_midnight(first, within, notes)
    if start is not None:
        start += np.timedelta64(round(within[0] * 1e6), "us")
    return times + (within - within[0]), start
