"""Synthetic files laid out as weather services, loggers and laboratories write theirs."""

import ast
import bz2
import datetime as dt
import gzip
import io
import lzma
import re
import warnings
import zipfile

import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from probmech import RecordWarning, read_record

pytestmark = pytest.mark.filterwarnings("error")

COUNT = 80
VALUES = (7 + 1.5 * np.random.default_rng(0).standard_normal(COUNT)).round(1)
START = dt.datetime(2020, 2, 28, 21)
HOUR, DAY = 3600, 86400


def rows(pattern, step=HOUR, values=VALUES, start=START):
    """`d` is each row's date, `e` the same but for midnight's belonging to the day before."""
    made = []
    for n, v in enumerate(values):
        d = start + dt.timedelta(seconds=n * step)
        made.append(
            pattern.format(n=n, t=n * step, v=v, d=d, e=d - dt.timedelta(seconds=1), h24=d.hour or 24,
                           hhmm=100 * d.hour + d.minute, doy=d.timetuple().tm_yday)
        )  # fmt: skip
    return "\n".join(made) + "\n"


def read(content, column=None, **options):
    with warnings.catch_warnings(action="ignore", category=RecordWarning):
        content = content.encode() if isinstance(content, str) else content
        return read_record(content, column, **options)


def follow(content, column=None, **options):
    """Read, giving the first argument that each error advises."""
    for _ in range(3):
        try:
            return read(content, column, **options)
        except ValueError as error:
            found = re.search(
                r"""(\w+)=(\[.*?\]|\(.*?\)|"[^"]*"|'[^']*'|True|-?\d[\w.+]*\w|-?\d)""", str(error)
            )
            assert found and found[1] not in options, error
            options[found[1]] = ast.literal_eval(found[2])
            column = options.pop("column", column)
    raise AssertionError(f"three pieces of advice were not enough: {options}")


def assert_even(record, step, values=VALUES):
    np.testing.assert_allclose(record.times, step * np.arange(len(values)), atol=1e-9)
    assert record.values.tolist() == list(values)


BUOY = "#YY  MM DD hh mm WDIR WSPD  WVHT\n#yr  mo dy hr mn degT m/s     m\n"
LEGEND = "".join(
    f"X{n}  : Something measured (in 0.1 m/s); -1 for <0.05 / see page {n}\n" for n in range(45)
)
RIVER = "# A river\n#\nagency_cd\tsite_no\tdatetime\ttz_cd\t123_00060\t123_00060_cd\n5s\t15s\t20d\t6s\t14n\t10s\n"
EPW = "LOCATION,Nowhere,-,X,made up,0,50.0,5.0,1.0,0.0\nGROUND TEMPERATURES,1,.5,,,,3.1,4.2\nDATA PERIODS,1,1,Data,Friday, 1/ 1,12/31\n"
WEATHER = ",?9?9,5.0,2.0,80,101000" + ",0" * 10 + ",200,{v}" + ",0" * 10
DATED = {
    "buoy": (BUOY + rows("{d:%Y %m %d %H %M} 200 {v:4} 99.00", 600), "WSPD", 600),
    "buoy, newest first": (BUOY + "".join(rows("{d:%Y %m %d %H %M}  MM {v:4}  MM").splitlines(True)[::-1]), "WSPD", HOUR),
    "old buoy": ("YY MM DD hh WD   WSPD GST\n" + rows("{d:%y %m %d %H} 200 {v} 9.1"), "WSPD", HOUR),
    "hours 1 to 24": (LEGEND + "\n# STN,YYYYMMDD,   HH,   DD,   FX,    M\n# \n" + rows("  260,{e:%Y%m%d},{h24:5},   20,{v:5},     "), "FX", HOUR),
    "compact hour": ("STATIONS_ID;MESS_DATUM;QN_3;   F;eor\n" + rows("   44;{d:%Y%m%d%H};  10;{v:6};eor"), "F", HOUR),
    "compact minute": ("ID;MESS_DATUM;FF_10;eor\n" + rows("44;{d:%Y%m%d%H%M};{v};eor", 600), "FF_10", 600),
    "compact hour, colon": ("ID;MESS_DATUM;F\n" + rows("44;{d:%Y%m%d%H:%M};{v}"), "F", HOUR),
    "compact second": (rows("{d:%Y%m%d%H%M%S} {v}", 1), None, 1),
    "basic ISO": (rows("{d:%Y%m%dT%H%M%SZ},{v}"), None, HOUR),
    "date, colon, hhmm": ("time(UTC),WS10m\n" + rows("{d:%Y%m%d:%H%M},{v}"), None, HOUR),
    "dashed hour": (rows("{d:%Y-%m-%d-%H}; {v}"), None, HOUR),
    "date and hhmm": ("Date,Time,Wind\n" + rows("{d:%Y%m%d,%H%M},{v}", 600), None, 600),
    "date and hhmm as floats": ("Date,Time,Wind\n" + rows("{d:%Y%m%d}.0,{hhmm}.0,{v}", 600), None, 600),
    "date and bare hhmm": ("Date,Time,Wind\n" + rows("{d:%Y-%m-%d},{hhmm},{v}", 600), None, 600),
    "date and hhmmss": ("Date Time Wind\n" + rows("{d:%Y%m%d %H%M%S} {v}", 200), None, 200),
    "date and hour": ("Date,Hour,Wind\n" + rows("{e:%m/%d/%Y},{h24},{v}"), None, HOUR),
    "compact date and clock": ("Datum;Zeit;Wind\n" + rows("{d:%Y%m%d;%H:%M};{v}"), None, HOUR),
    "day first, compact": ("Date (DDMMYYYY),Time,Wind\n" + rows("{d:%d%m%Y,%H%M},{v}"), None, HOUR),
    "six columns": ("Year,Month,Day,Hour,Minute,Second,Wind\n" + rows("{d:%Y,%m,%d,%H,%M,%S},{v}", 7), None, 7),
    "day before year": ("Tag;Monat;Jahr;Stunde;Wind\n" + rows("{d:%d;%m;%Y;%H};{v}"), None, HOUR),
    "title of two cells": ("Station,North\nYEAR,MO,DY,HR,WS10M\n" + rows("{d:%Y,%m,%d,%H},{v}"), None, HOUR),
    "columns and clock": ("Year,Month,Day,Time,Wind\n" + rows("{d:%Y,%m,%d,%H:%M},{v}"), None, HOUR),
    "stamp and its parts": ("Date/Time,Year,Month,Day,Time (LST),Wind\n" + rows("{d:%Y-%m-%d %H:%M,%Y,%m,%d,%H:%M},{v}"), None, HOUR),
    "day of the year": ("Year,DOY,PST,Wind\n" + rows("{d:%Y},{doy},{hhmm},{v}", 600), None, 600),
    "logger's names": ("Year_RTM,Day_RTM,Hour_Minute_RTM,WS\n" + rows("{d:%Y},{doy},{hhmm},{v}", 600), None, 600),
    "river": (RIVER + rows("USGS\t01234567\t{d:%Y-%m-%d %H:%M}\tUTC\t{v}\tA", 900), "123_00060", 900),
    "weather": (EPW + rows("{e:%Y,%m,%d},{h24},60" + WEATHER), "Wind speed", HOUR),
    "weather by number": (EPW + rows("{e:%Y,%m,%d},{h24},0" + WEATHER), 21, HOUR),
}  # fmt: skip


@pytest.mark.parametrize("form", DATED)
def test_a_date_in_any_form_is_read_without_a_word(form):
    content, column, step = DATED[form]
    record = read_record(content.encode(), column)
    assert_even(record, step)
    assert record.start == np.datetime64(START)


@pytest.mark.parametrize(
    ("content", "column", "step"),
    [
        (rows("{d:%Y %m %d %H} {v}"), None, HOUR),
        (rows("{d:%Y %m %d %H %M} {v} 3", 600), 5, 600),
        (rows("101,{d:%Y},{doy},{hhmm},{v}", 600), 4, 600),
        (rows("{d:%Y%m%d %H%M} {v}", 600), None, 600),
        (" Nowhere\n 10.00 20.00 100 m version 1\n" + rows("{d:%Y} {doy} {d:%m %d %H %M} 0.5 {v} 0", 60, start=dt.datetime(2021, 1, 1)), 7, 60),
    ],
    ids=range(5),
)  # fmt: skip
def test_date_columns_without_names_are_guessed_aloud(content, column, step):
    record = read(content, column)
    assert_even(record, step)
    assert "were taken for the" in record.warnings[0]


def test_the_columns_of_a_date_may_be_listed():
    content = "a,b,c,d,e\n" + rows("{d:%H},{v},{d:%d,%m,%y}")
    assert_even(read(content, time=("e", "d", "c", "a")), HOUR)
    with pytest.raises(ValueError, match="from the year down"):
        read(content, time=("b", "c", "d"))


@pytest.mark.parametrize(
    ("content", "column", "step"),
    [
        ("TIMESTAMP,WS,WS_TMx\n" + rows("{d},{v},{e}"), None, HOUR),
        ("POSTE;AAAAMMJJ;FF\n" + rows("20040102;{d:%Y%m%d};{v}", DAY), "FF", DAY),
        (rows("531 {d:%Y%m%d %H%M} {e:%Y%m%d %H%M} {v}", 600), 5, 600),
        ("Year,Month,Day,H\n" + rows("{d:%Y,%m,%d},{v}", DAY), None, DAY),
        ("Month,Day,Hour,G\n" + rows("{d:%m,%d,%H},{v}"), None, HOUR),
        ("Day,Time,G\n" + rows("{doy},{d:%H:%M},{v}", start=dt.datetime(2020, 12, 30)), None, HOUR),
        ("From;To;Height\n1961-01-01;2020-01-01;4.0\n\nDatum;Tid;Vind\n" + rows("{d:%Y-%m-%d;%H:%M};{v}"), "Vind", HOUR),
    ],
    ids=range(7),
)  # fmt: skip
def test_look_alikes_of_the_time_do_not_mislead(content, column, step):
    assert_even(follow(content, column), step)


def test_a_compact_clock_alone_is_not_a_count_of_seconds():
    assert_even(read("Time,Wind\n" + rows("{d:%H%M},{v}", 600)), 600)
    assert_even(read("Hour,Minute,Wind\n" + rows("{d:%H,%M},{v}", 600)), 600)


@pytest.mark.parametrize("pattern", ["Year,Month,G\n{0},{1},{2}", "Date,G\n{0}{1:02},{2}", "Month,G\n{0}-{1:02},{2}"])  # fmt: skip
def test_months_have_their_own_lengths(pattern):
    top, row = pattern.split("\n")
    record = read("\n".join([top, *(row.format(2020, m, m % 3) for m in range(1, 5))]))
    assert (record.times / DAY).tolist() == [0, 31, 60, 91]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("2020,02,29,05", "2020,02,30,05", "Line 10: '30' is not a day of 2020-02"),
     ("2020,02,29,05", "2020,13,29,05", "Line 10: '13' is not a possible month"),
     ("2020,02,29,05", "2020,02,29,25", "Line 10: '25' is not a possible hour")],
)  # fmt: skip
def test_an_impossible_part_is_refused_by_its_line(old, new, words):
    with pytest.raises(ValueError, match=words):
        read(("Year,Month,Day,Hour,G\n" + rows("{d:%Y,%m,%d,%H},{v}")).replace(old, new))


@pytest.mark.parametrize("top", ["", "Year,G\n", "time,G\n", "Station,North\nWater year,G\n"])  # fmt: skip
def test_a_year_is_never_a_second(top):
    record = follow(top + "".join(f"{1950 + n},{v}\n" for n, v in enumerate(VALUES)))
    assert record.start == np.datetime64("1950-01-01")
    assert record.times[-1] == (dt.date(2029, 1, 1) - dt.date(1950, 1, 1)).total_seconds()


def test_years_may_be_fractions_or_counted_from_any_start():
    assert follow("2001.0 5\n2001.5 6\n").times[1] == 182.5 * DAY
    assert read("t,G\n1,5\n2,6\n", time_unit="year").times[1] == 365.25 * DAY


def test_seconds_are_not_assumed_in_silence():
    content = "time,load\n" + rows("{t},{v}", 500)
    assert "seconds were assumed: readings are 500 s apart" in read(content).warnings[0]
    assert_even(read_record(content.encode(), time_unit="ms"), 0.5)
    assert_even(read_record(content.encode(), time_unit="s"), 500)
    assert "assumed" in read(rows("{t},{v}", 0.25)).warnings[0]


def labview(x_columns, names, *segments, mark="."):
    text = f"LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t.\nX_Columns\t{x_columns}\n***End_of_Header***\t\n"
    for clock, body in segments:
        text += (
            f"\t\nChannels\t2\t\nDate\t2021/01/30\t2021/01/30\nTime\t{clock}\t{clock}\nY_Unit_Label\tkN\tmm\n"
            f"X0\t0.0E+0\t0.0E+0\nDelta_X\t0.250000\t0.250000\n***End_of_Header***\n{names}\tComment\n{body}"
        )
    return text.replace(".", mark)


def catman(dt_ms, body):
    return (
        "HBM_CATMAN_DATAFILE_40\n\n30.01.2021\n10:00\nCHANNELS: 3\nSEPARATOR: 9\nMAXLINES: 80  \n\n"
        "Force\tTravel\tTime  1 - default sample rate\nkN\tmm\ts\n"
        + f"dt ={dt_ms} ms\t" * 3 + "\n" + "0\t1\t2\n" * 30 + "\n" + body.replace(".", ",")
    )  # fmt: skip


def peer(line, values=VALUES):
    cells = [f"{v:14.6E}" for v in values]
    body = "\n".join("".join(cells[n : n + 7]) for n in range(0, len(cells), 7))
    return f"SYNTHETIC\nNo event, 1/1/2000, 090\nACCELERATION IN G\n{line}\n{body}\n"


NAMES = "X_Value\tForce\tTravel"
MEASURED = {
    "LabVIEW, no times": (labview("No", NAMES, ("10:00:00.5", rows("\t{v}\t1.5"))), "Force", 0.25),
    "LabVIEW, commas": (labview("No", NAMES, ("10:00:00.5", rows("\t{v:.3f}\t1.5")), mark=","), "Force", 0.25),
    "LabVIEW, one clock": (labview("One", NAMES, ("10:00:00", rows("{t}\t{v}\t1.5", 0.25))), "Force", 0.25),
    "LabVIEW, two clocks": (labview("Multi", "X_Value\tA\tX_Value\tB", ("10:00:00", rows("{n}\t1.5\t{t}\t{v}", 0.25))), "B", 0.25),
    "catman": (catman(500, rows("{v}\t1.5\t{t:.2f}\t", 0.5)), "Force", 0.5),
    "catman, rounded clock": (catman(5, rows("{v}\t1.5\t{t:.2f}\t", 0.005)), "Force", 0.005),
    "catman, uneven rounding": (catman(12.5, rows("{v}\t1.5\t{t:.2f}\t", 0.0125)).replace("12.5", "12,5"), "Force", 0.0125),
    "PEER": (peer("NPTS=   80, DT=   .0050 SEC,"), None, 0.005),
    "older PEER": (peer("  80    0.00500    NPTS, DT"), None, 0.005),
    "units under names": ("#Block Time Force\n#x s kN\n" + rows("1 {t} {v}", 2), "Force", 2),
}  # fmt: skip


@pytest.mark.parametrize("form", MEASURED)
def test_a_laboratorys_heading_gives_the_names_and_the_step(form):
    content, column, step = MEASURED[form]
    for ending in ("", "\n", "\n\n\n\n"):
        assert_even(read_record((content[:-1] + ending).encode(), column), step)


def test_the_pause_between_labview_segments_stays_open():
    segments = ("10:00:00", rows("\t{v}\t1")), ("10:01:00", rows("\t{v}\t1"))
    assert read(labview("No", NAMES, *segments), "Force").gaps.tolist() == [[19.75, 60]]


def test_peer_readings_are_counted_and_may_touch():
    touching = "A\nB\nC\nNPTS= 4, DT= .01 SEC\n .1000E-01-.2000E-01-.3000E+00\n .4E-1\n"
    assert read(touching).values.tolist() == [0.01, -0.02, -0.3, 0.04]
    assert "promises 90 readings" in read(peer("NPTS= 90, DT= .01")).warnings[0]
    assert_even(read(peer("NPTS= 80, DT= .01", [*VALUES, 0, 0])), 0.01)


def test_a_typical_year_is_one_year():
    content = EPW + rows("{e:%Y,%m,%d},{h24},0" + WEATHER, start=dt.datetime(1999, 1, 30, 1))
    record = read(content.replace("1999,02", "1987,02"), 21)
    assert_even(record, HOUR)
    assert "typical year" in record.warnings[0]


def test_a_rivers_peaks_may_lack_cells_hours_and_days():
    top = "# Peaks\nagency_cd\tpeak_dt\tpeak_tm\tpeak_va\tgage_ht\tag_dt\tag_tm\n5s\t10d\t6s\t8s\t8s\t10d\t6s\n"
    body = "X\t1936-00-00\t\t900\nX\t1940-04-01\t06:30\t500\t1.5\nX\t1941-04-06\t\t190\t2.5\t1941-03-05\t10:00\nX\t1942-03-10\t\t220\t3.5\nX\t1942-12-30\t\t502\t1.5\n"
    record = read(top + body, "peak_va")
    dates = record.start + record.times.astype("timedelta64[s]")
    assert dates[:2].tolist() == [dt.datetime(1936, 1, 1), dt.datetime(1940, 4, 1, 6, 30)]
    assert record.values.tolist() == [900, 500, 190, 220, 502]


def test_a_rivers_zone_carries_it_into_winter_time():
    stamps = ["01:00\tEDT", "01:30\tEDT", "01:00\tEST", "01:30\tEST"]
    body = "".join(f"USGS\t1\t2021-11-07 {s}\t{n}\tA\n" for n, s in enumerate(stamps))
    assert_even(read(RIVER + body, 4), 1800, [0, 1, 2, 3])


@pytest.mark.parametrize("share", [0.03, 0.8])
@pytest.mark.parametrize(
    "codes",
    [["99.00"], ["999"], ["-99"], ["-9"], ["-7999"], ["9.9e37"], ["9.96921E+36"], ["1234.5"], ["-50"],
     ["-9999", "-8888"], ["-999", "999"], ["ERR", "-6999"], ["Ice", "Eqp"], ["MM", "6999"]],
    ids=" ".join,
)  # fmt: skip
def test_following_the_advice_leaves_out_every_code(codes, share):
    rng = np.random.default_rng(1)
    true = (7 + 1.5 * rng.standard_normal(300)).round(1)
    lost = (rng.random(300) < share) & (np.arange(300) > 0)
    cells = [codes[lost[:n].sum() % len(codes)] if lost[n] else v for n, v in enumerate(true)]
    record = follow("Time (s),G\n" + rows("{n},{v}", values=cells))
    assert record.times.tolist() == np.flatnonzero(~lost).tolist()
    assert record.values.tolist() == true[~lost].tolist()


def test_codes_close_to_the_readings_or_alone_are_found():
    rain = np.random.default_rng(0).gamma(0.3, 150, 2000).round()
    for values in ([*rain, -99], [*(30 * rain + np.arange(2000)), *[9999] * 40], [99.0] * 50):
        with pytest.raises(ValueError, match=f"missing={values[-1]:g};"):
            read("Time (s),G\n" + rows("{n},{v}", values=values))


def test_a_code_that_the_user_overlooked_is_still_named():
    content = "Time (s),G\n" + rows("{n},{v}", values=[*VALUES, -9999, -8888])
    assert "missing=[-9999, -8888]" in read(content, missing=-9999).warnings[0]


@pytest.mark.parametrize("seed", range(5))
def test_true_readings_are_not_taken_for_codes(seed):
    rng = np.random.default_rng(seed)
    for values in (
        (rng.gamma(0.5, 9, 5000) * (rng.random(5000) < 0.3)).round(1),  # rain
        rng.normal(85, 12, 5000).clip(0, 99).round(),  # humidity
        rng.normal(1010, 9, 5000).round(1),  # pressure
        rng.normal(5, 6, 5000).round(),  # temperature
        rng.lognormal(6, 1, 5000).round(),  # discharge
        rng.integers(0, 2, 5000),
    ):
        assert not read("Time (s),G\n" + rows("{n},{v}", values=values)).warnings


LOG = "Time,Load\n" + rows("{d},{v}")


@pytest.mark.parametrize("cut", range(1, 23))
def test_a_last_line_cut_anywhere_is_left_out(cut):
    record = read(LOG[: -1 - cut])
    assert_even(record, HOUR, VALUES[:-1])
    assert "Line 81, the last, looks half written" in record.warnings[0]


@pytest.mark.parametrize("pattern", ['"{d}",{v}', "{d:%Y %m %d %H} {v} 1.0", "{d};{v:.3e}"])
def test_other_last_lines_are_cut_too(pattern):
    content = rows(pattern)
    column = 4 if "%" in pattern else None
    assert_even(read(content[:-1], column), HOUR)
    for cut in (2, 4, 7, 12):
        assert_even(read(content[: -1 - cut], column), HOUR, VALUES[:-1])


@pytest.mark.parametrize(("before", "after", "lost"), [(0, 0, []), (2, 0, [9]), (0, 3, [10]), (9, 22, [9, 10])])  # fmt: skip
def test_nul_bytes_cost_only_the_lines_that_they_cut(before, after, lost):
    at = len("".join(LOG.splitlines(True)[:11]))
    record = read(LOG[: at - before] + "\0" * 900 + LOG[at + after :])
    assert record.values.tolist() == np.delete(VALUES, lost).tolist()
    assert record.times.tolist() == (HOUR * np.delete(np.arange(COUNT), lost)).tolist()
    assert re.match("Line 1[12] holds NUL", record.warnings[0])


def archive(**files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, text in files.items():
            packed.writestr(name, text)
    return file.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, lambda x: archive(a=x)])  # fmt: skip
def test_a_packed_file_is_read_unless_it_is_cut_short(pack):
    assert_even(read_record(pack(LOG.encode("utf-16"))), HOUR)
    with pytest.raises(ValueError, match="damaged"):
        read_record(pack(LOG.encode())[:-30])


def test_an_archive_of_several_files_says_or_asks_which():
    assert "'data'" in read(archive(about="Station 5", data=LOG)).warnings[0]
    assert_even(follow(archive(a=LOG, b=LOG[:-24])), HOUR)
    with pytest.raises(ValueError, match="limit of 100 MB"):
        read(gzip.compress(bytes(10**6)) * 101)


@pytest.mark.parametrize("suffix", ["npy", "npz", "mat"])
def test_the_line_that_is_advised_for_a_binary_file_loads_it(suffix, tmp_path):
    path, times = tmp_path / f"record.{suffix}", 0.5 * np.arange(COUNT)
    if suffix == "npy":
        np.save(path, np.column_stack([times, VALUES]))
    elif suffix == "npz":
        np.savez(path, t=times, load=VALUES)
    else:
        scipy.io.savemat(path, {"t": times, "load": VALUES, "gain": 2.0})
    with pytest.raises(ValueError, match=rf"\.{suffix} file") as caught:
        read_record(path)
    line = str(caught.value).partition("first: ")[2].rstrip(".")
    assert_even(eval(line, {"read_record": read, "numpy": np, "scipy": scipy, "path": path}), 0.5)


@pytest.mark.parametrize(("opening", "name"), [(b"CDF\x01", "NetCDF"), (b"\x89HDF\r\n", "HDF5"), (b"TDSm", "TDMS"), (b"PAR1\x15", "Parquet"), (b'"TOB1","CR1000"', "Campbell")])  # fmt: skip
def test_other_binary_formats_are_named(opening, name):
    with pytest.raises(ValueError, match=name):
        read(opening + bytes(range(200)))


INDEX = pd.date_range(START, periods=COUNT, freq="h")
LOADED = {
    "series": pd.Series(VALUES, INDEX),
    "zoned": pd.Series(VALUES, INDEX.tz_localize("UTC").tz_convert("Asia/Tokyo")),
    "periods": pd.Series(VALUES, INDEX.to_period()),
    "durations": pd.Series(VALUES, INDEX - INDEX[0]),
    "named index": pd.Series(VALUES, pd.Index(range(COUNT), name="hours")),
    "frame": pd.DataFrame({"when": INDEX, "load": VALUES}),
    "filtered frame": pd.DataFrame({"when": INDEX, "load": VALUES}, index=3 * np.arange(COUNT)),
    "texts": pd.read_csv(io.StringIO(LOG)),
    "parts": pd.DataFrame({"year": INDEX.year, "month": INDEX.month, "day": INDEX.day, "hour": INDEX.hour, "G": VALUES}, dtype=float),
    "reversed": pd.Series(VALUES, INDEX)[::-1],
    "pair": (INDEX.to_numpy(), VALUES),
}  # fmt: skip


@pytest.mark.parametrize("form", LOADED)
def test_what_another_reader_loaded_is_accepted(form):
    assert_even(read_record(LOADED[form]), HOUR)


def test_a_series_meets_the_same_checks_as_a_file():
    series = pd.Series(VALUES, INDEX, name="Wind").mask(INDEX.hour == 0)
    record = read(series)
    assert (record.name, record.start, len(record.gaps)) == ("Wind", np.datetime64(START), 4)
    assert follow(series.fillna(-999)).times.tolist() == record.times.tolist()
    with pytest.raises(ValueError, match="step="):
        read(pd.Series(VALUES))
    assert_even(read(VALUES, step=2), 2)


KEPT = np.r_[3:27, 46:COUNT]


@pytest.mark.parametrize("way", [1, -1], ids=["oldest first", "newest first"])
@pytest.mark.parametrize(
    ("top", "pattern", "step"),
    [("Time,G", "{d:%Y-%m-%d %H:%M:%S},{v}", 0.25), ("Time,G", "{d:%H:%M},{v}", 15), ("Date,G", "{d:%Y%m%d},{v}", 3 * HOUR),
     ("Date from,Date to,G", "{d},{d},{v}", 60), ("Time (ticks),G", "{n}0,{v}", 0.1), ("Sample,G", "{n},{v}", 0.1), ("Year,Month,Day,Hour,G", "{d:%Y,%m,%d,%H},{v}", HOUR)],
)  # fmt: skip
def test_a_step_keeps_the_gaps_and_the_direction_of_the_files_clock(top, pattern, step, way):
    lines = np.array(rows(pattern, step).splitlines(True))[KEPT][::way]
    record = read(f"{top}\n{''.join(lines)}", step=step)
    np.testing.assert_allclose(record.times, step * (KEPT - 3))
    assert record.values.tolist() == VALUES[KEPT].tolist()
    assert len(record.warnings) == 1 and "1 gap" in record.warnings[0]


def test_a_step_that_the_clock_contradicts_is_questioned():
    assert "rows are 1 h apart, not step = 60 s" in read(LOG, step=60).warnings[0]


def test_a_step_is_not_advised_for_two_gauges_in_one_file():
    with pytest.raises(ValueError, match="several gauges") as caught:
        read(LOG + rows("{d},{v}", values=VALUES + 1), sort=True)
    assert "step=" not in str(caught.value)


@pytest.mark.parametrize(
    ("heading", "pattern"),
    [
        ("", "MLO {d:%y%m%d} {v}"),
        ("date,load\n", "{d:%d.%m.%y},{v}"),
        ("YY MM DD load\n", "{d:%y %m %d} {v}"),
    ],
)
@pytest.mark.parametrize("year", [1958, 1995, 2033])
def test_years_of_two_digits_run_on_through_the_sixties_and_the_century(heading, pattern, year):
    start = dt.datetime(year, 3, 29)
    record = read(heading + rows(pattern, 100 * DAY, start=start))
    assert record.times.tolist() == (100 * DAY * np.arange(COUNT)).tolist()
    assert record.start in (None, np.datetime64(start))


def test_a_period_is_dated_by_its_start():
    period = "{d:%Y-%m-%dT%H:%M:%S}.0/{d:%Y-%m-%dT%H}:59:00.0;{n};{v}"
    record = read("Observation period;sun;load\n" + rows(period), "load")
    assert (record.start, record.step) == (np.datetime64(START), HOUR)


def test_a_reading_that_keeps_rising_is_not_offered_as_the_time():
    text = "sun,heat,load\n" + "".join(f"{n**1.5},{n**2},{v}\n" for n, v in enumerate(VALUES))
    with pytest.raises(ValueError, match="name it with time=, or else give step="):
        read(text, "load")


@settings(max_examples=150)
@given(
    st.sampled_from([*DATED.values(), *MEASURED.values()]), st.sampled_from([None, 2.0]), st.data()
)
def test_a_damaged_field_file_gives_a_sound_record_or_a_message(form, step, data):
    text, column, _ = form
    for _ in range(data.draw(st.integers(1, 4))):
        at, cut = data.draw(st.integers(0, len(text))), data.draw(st.sampled_from([0, 1, 5, 9999]))
        text = text[:at] + data.draw(st.text('019,.;:-/ \t\n"#e\0', max_size=3)) + text[at + cut :]
    try:
        record = read(text, column, step=step)
    except ValueError as error:
        assert str(error).endswith("."), "not one of our own messages"
    else:
        assert (np.diff(record.times) > 0).all() and np.isfinite(record.values).all()
