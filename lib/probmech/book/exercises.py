"""Exercises that answer back."""

import base64
import contextlib
import inspect
import json
import math
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any

import sympy as sp
from IPython import get_ipython

from .._numerics import check_choice
from .marking.judging import REPLIES, judge
from .marking.keys import prepared
from .prose import folded
from .records import RECORD, emit
from .typeset import tex
from .units import factor, number

_ANSWERS: dict[str, dict[str, Any]] = {}

RIGHT, WRONG = REPLIES["right"], REPLIES["wrong"]


@dataclass(frozen=True)
class Answer:
    """One thing that an exercise `asks` for: an SI number, or a SymPy expression.

    A number is to be given in `unit`, within the relative `tolerance` or correctly rounded.
    With `design="at least"` or `"at most"` it is the limit that just meets a target: an attempt
    must be on the safe side, and `tolerance` is the waste allowed. `slips` pairs likely wrong
    answers with the reply that each deserves.
    """

    value: Any
    _: KW_ONLY
    asks: str = ""
    unit: str = ""
    tolerance: float = 0.01
    slips: Iterable[tuple[Any, str]] = ()
    design: str = ""

    @property
    def symbolic(self) -> bool:
        return bool(sp.sympify(self.value).free_symbols)

    def key(self) -> dict[str, Any]:
        check_choice("design", self.design, "", "at least", "at most")

        def stored(one: Any) -> str:
            if self.symbolic:
                return sp.srepr(sp.sympify(one))
            return f"{float(one) / factor(self.unit):.5g}"

        return {
            "symbolic": self.symbolic,
            "answer": stored(self.value),
            "unit": self.unit,
            "tolerance": str(self.tolerance),
            "slips": [[stored(wrong), reply] for wrong, reply in self.slips],
            **{name: text for name in ("asks", "design") if (text := getattr(self, name))},
        }

    def shown(self) -> str:
        if self.symbolic:
            return rf"$\displaystyle {tex(self.value)}$"
        value, digits = (
            float(self.value),
            max(3, math.ceil(-math.log10(self.tolerance or 1e-5)) + 1),
        )
        if self.design and value:
            # Rounded to the safe side.
            size = factor(self.unit)
            step = size * 10.0 ** (math.floor(math.log10(abs(value) / size)) - digits + 1)
            steps = round(value / step, 6)
            value = step * (math.ceil(steps) if self.design == "at least" else math.floor(steps))
        return f"{self.design} {number(value, self.unit, min(digits, 5))}".strip()


def worked(label: str, answers: Sequence[Answer], text: str) -> tuple[dict[str, Any], str]:
    """An exercise's key, and its solution with the answer at the end."""
    first, *also = answers
    if also and not all(answer.asks for answer in answers):
        raise ValueError(f"Exercise {label} asks for several things, so each needs its `asks`.")
    key = {"kind": "answer", "label": label, **first.key()}
    if also:
        key["also"] = [answer.key() for answer in also]
    shown = "; ".join(f"{a.asks}: {a.shown()}" if also else a.shown() for a in answers)
    return key, f"{inspect.cleandoc(text)}\n\n**Answer:** {shown}"


def publish(key: dict[str, Any], text: str, **recorded: Any) -> None:
    """Let `check` know the key, and show the solution, folded."""
    _ANSWERS[key["label"]] = key
    emit("text/markdown", folded("Solution", text), key | recorded)


def solution(
    label: str,
    answer: Any,
    text: str,
    *,
    unit: str = "",
    tolerance: float = 0.01,
    slips: Iterable[tuple[Any, str]] = (),
    asks: str = "",
    design: str = "",
    also: Sequence[Answer] = (),
) -> None:
    """Set an exercise's answer and show its worked solution, folded.

    The options are those of an `Answer`. `also` holds any further things that are asked for.
    """
    first = Answer(answer, unit=unit, tolerance=tolerance, slips=slips, asks=asks, design=design)
    publish(*worked(label, [first, *also], text))


def seal(key: dict[str, Any]) -> str:
    """An answer in a form that cannot be read at a glance. It is a courtesy, not a lock."""
    own = {name: part for name, part in key.items() if name != "cases"}
    return base64.b64encode(json.dumps(own).encode()).decode()


def sealed_answer(sealed: str) -> None:
    """Set an answer without its solution, as the student edition does."""
    key = json.loads(base64.b64decode(sealed))
    _ANSWERS[key["label"]] = key


def _saved_keys(path: Path) -> Iterator[dict[str, Any]]:
    """The answers in a saved notebook of either edition."""
    for cell in json.loads(path.read_bytes())["cells"]:
        for sealed in re.findall(r'^sealed_answer\("(.+)"\)', "".join(cell["source"]), re.M):
            yield json.loads(base64.b64decode(sealed))
        for output in cell.get("outputs", []):
            if (record := output.get("data", {}).get(RECORD, {})).get("kind") == "answer":
                yield record


def _saved_key(label: str) -> dict[str, Any] | None:
    """An answer from this kernel's notebook, or else from its chapter in this folder.

    The reader's own file is asked, since another release may have another exercise of that number.
    """
    prefix = str(label).partition(".")[0].zfill(2)
    chapters = [path for path in Path().glob("*.ipynb") if path.name.startswith(f"{prefix}_")]
    own = Path(os.environ.get("JPY_SESSION_NAME", ""))
    for path in [own, *(chapters if len(chapters) == 1 else [])]:
        with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
            for key in _saved_keys(path):
                if key["label"] == label:
                    return key
    return None


def _marked(label: str, attempts: Sequence[Any]) -> list[tuple[str, str, str]]:
    """For each thing that is asked: a tick or a cross, its name, and the reply."""
    key = _ANSWERS.get(label) or _saved_key(label)
    if key is None:
        raise ValueError(
            f"There is no exercise {label!r} yet: run the cells above first, with "
            "Run → Run All Above Selected Cell. "
            f"Known exercises: {', '.join(map(repr, _ANSWERS)) or 'none'}."
        )
    parts, lines = prepared(key), []
    if len(attempts) > len(parts):
        raise ValueError(f"Exercise {label} wants {len(parts)} answers, not {len(attempts)}.")
    for part, attempt in zip(parts, [*attempts, *[...] * len(parts)], strict=False):
        name = f"{part['asks']}: " if len(parts) > 1 else ""
        if attempt is Ellipsis:
            advice = f"Put your answer, {part['wanted']}, in place of the three dots."
            lines.append(("", name, advice + " Write it in quotes." * ("points" in part)))
        else:
            reply = judge(part, attempt)
            lines.append(("✓ " if reply == RIGHT else "✗ ", name, reply))
    return lines


def reply_to(label: str, attempt: Any) -> str:
    """The reply to an attempt at the first thing that an exercise asks for."""
    return _marked(label, [attempt])[0][2]


def check(label: str, attempt: Any, *more: Any) -> None:
    """Check an answer: `check("4.1", 925)`, `check("4.1", "0.925 MN")`, `check("4.2", "b h^2")`.

    A formula may also be a SymPy expression. Where an exercise asks for several things, give them
    in its order.
    """
    lines = map("".join, _marked(label, [attempt, *more]))
    emit("text/markdown", f"**Exercise {label}.** " + "\n\n".join(lines))


def _explain_unknown_name(result: Any) -> None:
    """Python stops at an unknown symbol before it reaches `check`, so this advice follows."""
    error = result and result.error_in_exec
    if isinstance(error, NameError) and re.search(r"^check\(", result.info.raw_cell, re.M):
        emit(
            "text/markdown",
            f"**Your answer is not marked yet**, because Python does not know `{error.name}`. "
            'Put a formula in quotes, such as `"2 * a / b"`, and it needs nothing else. To use the '
            "chapter's variables, first choose **Run → Run All Above Selected Cell**.",
        )


if shell := get_ipython():
    shell.events.register("post_run_cell", _explain_unknown_name)
