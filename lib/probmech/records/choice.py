"""Which columns of a table hold the time and the load."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count, takewhile
from typing import Any

import numpy as np

from . import parts
from .parts import Parts
from .table import Table
from .units import units_in, words

_TIME = re.compile(r"time\w*|elapsed|epoch|unix|date\w*|datum|zeit|temps|tiempo|время|дата")
_COUNTER = re.compile(
    r"(?i)(#|№( п/п)?|no\.?|nr\.?|n|i|id|index|row|record|sample|scan|номер|unnamed: 0)"
    r"( (no\.?|number|\(rn\)))?"
)


@dataclass(frozen=True)
class Choice:
    """The load's column, and the time's: a "number", a "stamp", or the parts of a date.

    `step` is the seconds between rows, if the file's heading states them.
    """

    times: Parts
    load: int
    step: float | None = None


def _listed(table: Table, columns: Any) -> str:
    labels = [repr(table.label(column)) for column in columns]
    return ", ".join(labels[:40]) + ", ..." * (len(labels) > 40)


def _first_row(table: Table) -> str:
    return f"line {table.first_line}: {table.body[:60].splitlines()[0]!r}"


def _find(table: Table, argument: str, wanted: Any) -> int:
    everything = range(len(table.names))
    if isinstance(wanted, int | np.integer) and not isinstance(wanted, bool):
        if -len(everything) <= wanted < len(everything):
            return everything[int(wanted)]
    elif isinstance(wanted, str) and wanted.strip():
        short = [re.split(r"\s*[(\[,]", name)[0] for name in table.names]
        for names, fold in (
            (table.names, str),
            (table.names, str.lower),
            (short, str),
            (short, str.lower),
        ):
            found = [n for n in everything if fold(names[n]) == fold(" ".join(wanted.split()))]
            if len(found) == 1:
                return found[0]
            if found:
                raise ValueError(
                    f"{argument} = {wanted!r} fits the columns {found}; give a number."
                )
    raise ValueError(
        f"{argument} = {wanted!r} is not among the columns {_listed(table, everything)}. "
        "Give a name, or a number counted from 0."
    )


def _named_time(name: str) -> bool:
    """Whether a name is like "Time (s)", "t" or "minutes", and unlike "Speed (m/s)" or "T"."""
    first = words(re.split(r"[(\[,]", name)[0])
    if first == ["x", "value"] or "water year" in " ".join(first):
        return True
    if any(map(_TIME.fullmatch, first)):
        return True
    if first[:1] == ["t"] and (name == "t" or units_in(re.sub(r"(?i)°?\b[cс]\b", "", name))):
        return True
    return len(first) == 1 and (len(first[0]) > 1 or name == "s") and bool(units_in(first[0]))


def _steady(table: Table, column: int) -> bool:
    """Whether a column runs one way, as time does, apart from a few faults."""
    plain = str.maketrans(",dD−", ".ee-")
    cells = [re.sub(r"[^\d.eE+-]", "", row[column].translate(plain)) for row in table.rows]
    numbers = [float(c) for c in cells if re.fullmatch(r"[-+]?\d+\.?\d*([eE][-+]?\d+)?", c)]
    signs = np.sign(np.diff(np.clip(numbers, -1e300, 1e300)))
    return bool(signs.any() and abs(signs.sum()) >= 0.8 * np.abs(signs).sum())


def _may_hold_numbers(table: Table, column: int) -> bool:
    """Whether a column that cannot be read as it is might still be the one that is meant."""
    if table.kinds[column] == "blank":
        return bool(table.names[column]) and table.body.count("\n") > 900  # it may start later
    with_unit = re.compile(r"[-+−(]?\d[\d.,\s]{0,30}[^\d\s:]{1,6}").fullmatch
    return sum(bool(with_unit(row[column])) for row in table.rows) > len(table.rows) / 2


def _filled(table: Table, column: int) -> int:
    return sum(bool(row[column]) for row in table.rows)


def _has_clock(table: Table, date: int) -> bool:
    """Whether a column of dates has times of day in it too, other than midnight."""
    cells = (row[date].replace("12:00:00 AM", "") for row in table.rows)
    return any(re.search(r"(\d:|T)[\d:]*[1-9]|[1-9]0?:|^\d{8}0*[1-9]", cell) for cell in cells)


def _only(table: Table, found: list[int]) -> int:
    if len(found) > 1:
        first = found[0]
        example: Any = table.label(first)
        repeats = parts.repeats(table, first)
        coarse = repeats and first + 1 < len(table.kinds)
        if coarse and "date" in parts.by_position(table, [first, first + 1], given=True):
            example = (example, table.label(first + 1))
        # A reading that merely keeps rising must not be offered as the time.
        likely = (
            table.kinds[first] != "number"
            or _named_time(table.names[first])
            or (not repeats and _even([row[first] for row in table.rows]))
        )
        advice = f"time={example!r}." if likely else "name it with time=, or else give step=."
        raise ValueError(
            f"The columns {_listed(table, found)} could each be the time. Choose one: {advice}"
        )
    return found[0]


def _alone(table: Table, column: int, unit: str | None) -> Parts:
    """What one column is, when it is the whole of the time."""
    if table.kinds[column] in ("date", "clock"):
        return {"date" if table.kinds[column] == "date" else "stamp": column}
    compact = unit is None and parts.is_compact_clock(table, column)
    return {"clock" if compact else "number": column}


def _calendar(table: Table, others: list[int], notes: list[str]) -> Parts:
    """The columns of a date and a time of day, however many they are; none if there is no date."""
    dates, clocks = ([n for n in others if table.kinds[n] == one] for one in ("date", "clock"))
    if dates:
        # A second date that only some rows have, such as that of a remark, is not the time.
        fullest = max(_filled(table, n) for n in dates)
        full = [n for n in dates if _filled(table, n) == fullest]
        # Nor is a station's number, or the time of each row's gust beside the row's own.
        full = [n for n in full if len({row[n] for row in table.rows}) > 1] or full
        date = _only(table, [n for n in full if _named_time(table.names[n])] or full)
        if _has_clock(table, date):
            return {"date": date}
        if clocks:
            beside = [n for n in clocks if n == date + 1 and len(dates) > 1]
            return {"date": date, "clock": _only(table, beside or clocks)}
        if not parts.repeats(table, date):
            return {"date": date}
        found, runs = parts.named(table, others, date), [date]
    else:
        found, runs = parts.named(table, others, None), others[:4]
    if len(found) > 1:
        return found
    for first in runs:
        run = list(takewhile(lambda n: n in others and not table.names[n], count(first + 1)))
        if guess := parts.by_position(table, [first, *run], given=False):
            notes.append(
                f"The columns {_listed(table, guess.values())} were taken for the "
                f"{', '.join(guess)}. If that is wrong, say time=."
            )
            return guess
    return found if dates else {}


def _time_columns(
    table: Table, numeric: list[int], load: int | None, unit: str | None, notes: list[str]
) -> Parts:
    rest = [n for n in range(len(table.kinds)) if n != load]
    if calendar := _calendar(table, rest, notes):
        return calendar
    others = [n for n in numeric if n != load]
    found = [n for n in rest if table.kinds[n] == "clock"]
    found = found or [n for n in others if _named_time(table.names[n])]
    if load is not None and len({table.names[n] for n in found}) == 1:
        # Where each channel has its own clock, that stands to its left.
        found = [n for n in found if n < load][-1:] or found
    if not found and len(numeric) > 1:
        found = [n for n in others if _steady(table, n)]
        if len(numeric) == 2 and load is None and not any(table.names):
            found = found[:1]
        # A name that is not the time's may be anything, unless it comes first as time does.
        found = [n for n in found if n == numeric[0] or not table.names[n] or len(found) > 1]
    if not found:
        raise ValueError(
            f"No column of times was found ({_first_row(table)}). Keep units out of the cells. "
            "Name the column with time=, or give the seconds between readings as step=; for a "
            'single column with decimal commas add decimal=",".'
        )
    return _alone(table, _only(table, found), unit)


def _given(table: Table, time: Any, unit: str | None) -> Parts:
    """The parts that the columns of `time=` are."""
    listed = time if isinstance(time, list | tuple) and len(time) else [time]
    columns = [_find(table, "time", one) for one in listed]
    if len(columns) == 1:
        return _alone(table, columns[0], unit)
    date = columns[0] if table.kinds[columns[0]] == "date" else None
    found = parts.named(table, columns, date)
    if len(found) < len(columns):
        found = parts.by_position(table, columns, given=True)
    if not found:
        raise ValueError(
            f"time = {time!r} is not a date and a time of day. List them from the year down, as "
            "(year, month, day, hour, minute), (year, day of the year, hhmm) or (date, hour)."
        )
    return found


def _witness(table: Table, numeric: list[int], load: int | None, notes: list[str]) -> Parts:
    """Any clock or row counter that can show the gaps and the order of evenly spaced rows."""
    with suppress(ValueError):
        found = _time_columns(table, numeric, load, None, notes)
        if "number" not in found or _named_time(table.names[found["number"]]):
            return found
    # Of several clocks, any will do.
    for n, name in enumerate(table.names):
        if n != load and (
            table.kinds[n] in ("date", "clock") or _named_time(name) and _steady(table, n)
        ):
            return _alone(table, n, None)
    for n, name in enumerate(table.names):
        counts = _COUNTER.fullmatch(name) or (n == 0 and load is not None and not name)
        if n != load and counts and _even([row[n] for row in table.rows]):
            return {"number": n}
    return {}


def _even(cells: list[str]) -> bool:
    """Whether numbers mostly advance by one amount, as a counter's do."""
    with suppress(ValueError):
        steps = np.diff([float(cell.replace(",", ".")) for cell in cells])
        return bool(steps.any() and np.isclose(steps, np.median(steps), rtol=0.01).mean() > 0.7)
    return False


def _load(table: Table, numeric: list[int], times: Parts, stepped: bool) -> int:
    loads = [
        n
        for n in numeric
        if n not in times.values() and not (_named_time(table.names[n]) and _steady(table, n))
    ]
    if len(times) > 1 or "date" in times:
        loads = [n for n in loads if not parts.is_part(table, n)] or loads
    where = _first_row(table)
    if not loads:
        raise ValueError(
            f"No column of numbers was found beside the time ({where}). Keep units out of "
            "the cells, or say column= or separator=."
        )
    if len(loads) > 1:
        # A station's number is the same in every row, and makes a poor example.
        varied = [n for n in loads if len({row[n] for row in table.rows}) > 1]
        raise ValueError(
            f"The columns {_listed(table, loads)} could each be the load ({where}). "
            f"Choose one: column={table.label((varied or loads)[0])!r}."
            + ' If they are one number, say decimal=",".'
            * (stepped and not any(table.names))
        )
    return loads[0]


def choose(
    table: Table,
    column: Any,
    time: Any,
    unit: str | None,
    step: float | None,
    stated: tuple[float, ...],
    notes: list[str],
) -> Choice:
    """The columns to read. `stated` are the steps that the heading gives them, if it does."""
    load = None if column is None else _find(table, "column", column)
    if unit not in ("ns", "us", "ms", "s"):
        kinds = [
            "date" if one == "number" and n != load and parts.is_compact_date(table, n) else one
            for n, one in enumerate(table.kinds)
        ]
        table = replace(table, kinds=kinds)
    headed = any(table.names)
    numeric = [
        n
        for n, (one, name) in enumerate(zip(table.kinds, table.names, strict=True))
        if (one == "number" or one != "date" and _may_hold_numbers(table, n))
        and not (headed and _COUNTER.fullmatch(name or "#") and _steady(table, n))
    ]
    if time is None and step is None and any(stated):
        load = _load(table, numeric, {}, True) if load is None else load
        steps = dict(enumerate(stated))
        # Channels may run at different rates, each with its own clock.
        own = [
            n for n in numeric if steps.get(n) == steps.get(load) and _named_time(table.names[n])
        ]
        if steps.get(load, 0) > 0 and load not in own:
            return Choice({"number": own[0]} if own else {}, load, steps[load])
    if step is not None:
        times = _witness(table, numeric, load, notes)
        if load is None and not set(numeric) - set(times.values()):
            times = {}
    elif time is None:
        times = _time_columns(table, numeric, load, unit, notes)
    else:
        times = _given(table, time, unit)
    if load in times.values():
        raise ValueError(f"column = {column!r} is the time. Choose the load's column instead.")
    return Choice(times, _load(table, numeric, times, step is not None) if load is None else load)
