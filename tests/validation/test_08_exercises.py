"""The column's exercises, answered as a student would: by hand or from the explorer."""

import itertools
import math

import pytest

from probmech import AgeingCreep, GrowingColumn, StopAndGo
from tests.running import accepted


def column(load, speed, delay, volume=125, height=12.5):
    return GrowingColumn(
        volume=volume,
        height=height,
        top_load=1e3 * load,
        load_delay=delay,
        unit_weight=20588,
        modulus=4.16e10,
        creep=AgeingCreep(c0=5e-12, a0=1.75e-11, beta=0.025, gamma=0.06),
        schedule=StopAndGo(speed=2 * speed, resume_rate=0.03, stop_rate=0.03),
    )


@pytest.mark.parametrize(
    ("label", "right", "wrong"),
    [
        ("8.1", ["391", "391.1 µε", "390"], ["141", "447"]),
        ("8.2", ["2.8", "2.81 m³/day", "2.9 m3/day"], ["5.6", "2.5"]),
        ("8.3", ["2 z q1/(v q0^2)", "2*q1*z/v/q0**2"], ["z q1/(v q0^2)"]),
        ("8.4", ["21.9", "22 days"], ["21", "30"]),
        ("8.5", ["39.9", "40 m²"], ["36.6"]),
    ],
)
def test_hand_answers(run_chapter, label, right, wrong):
    key = run_chapter("08").answers[label]
    assert [attempt for attempt in right + wrong if accepted(key, attempt)] == right


def test_the_first_step_of_the_steel_slider_that_meets_the_target_is_accepted(run_chapter):
    run = run_chapter("08")
    setting = {"top_load": 3000, "mean_speed": 5, "choice": "plain concrete"}
    tenths = next(
        n
        for n in range(20, 61)
        if run.explorers["best-column"].readouts(**setting, steel_share=n / 10)["Mean settlement"]
        <= 140
    )
    assert accepted(run.answers["8.6"], f"{tenths / 10} %")
    assert not accepted(run.answers["8.6"], f"{(tenths - 1) / 10} %")


@pytest.mark.parametrize(
    ("load", "speed", "delay"), list(itertools.product((1000, 2500), (20, 30), (10, 30)))
)
def test_the_first_whole_day_that_is_long_enough_is_accepted(run_chapter, load, speed, delay):
    key = run_chapter("08").families["8.4"].case(load=load, speed=speed, delay=delay)["key"]
    days = math.ceil(float(key["answer"]))
    early, enough = column(load, speed, [days - 1.05, days + 0.05]).prism_settlement
    assert enough < column(load, speed, delay).settlement < early
    assert accepted(key, days) and not accepted(key, days - 1)


@pytest.mark.parametrize("data", [(60, 20, 30, 40), (150, 10, 200, 10)])
def test_a_column_built_in_an_instant_is_the_limit_of_fast_ones(run_chapter, data):
    size, tall, load, delay = data
    case = run_chapter("08").families["8.5"].case(size=size, tall=tall, load=load, delay=delay)
    base = column(load, 1e6, delay, size, tall).area(0)
    assert float(case["key"]["answer"]) == pytest.approx(base, rel=1e-3)
