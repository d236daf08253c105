"""What the notebooks are written with: derivations, explorers, tables and exercises."""

from .._numerics import checked
from .arranging import working, written
from .derivation import assume, kernel, recall, show, value
from .exercises import Answer, check, sealed_answer, solution
from .explorer.blocks import ArgMax, Data, Maximum, Quad, Root, RunningIntegral, RunningTotal, Total
from .explorer.controls import (
    REVEALED,
    Choice,
    Duration,
    Guess,
    NewSample,
    Note,
    Probability,
    Readout,
    Slider,
)
from .explorer.declaration import Explorer, picture
from .explorer.drafting import (
    Dimension,
    DistributedLoad,
    FixedEnd,
    Force,
    Ground,
    Moment,
    Pin,
    Roller,
)
from .explorer.draws import RandomNormal, RandomUniform
from .explorer.marks import (
    Arrow,
    Band,
    Curve,
    Discs,
    Handle,
    HLine,
    Points,
    Shape,
    Text,
    Tiles,
    VLine,
)
from .explorer.panels import Axis, Drawing, Plot
from .figures import figure, subplots
from .functions import Phi, Phi_inv, expm1, exprel, log1p, log_Phi
from .guards import CannotContinue, agree, require, within
from .numbering import chapter, ref
from .problems import Problem, varied
from .prose import Difference, differences, folded, plain, question, say, table
from .symbols import notation, symbol
from .typeset import tex
from .units import YEAR, number

__all__ = [
    "Answer", "Problem", "varied",
    "ArgMax", "Arrow", "Axis", "Band", "CannotContinue", "Choice", "Curve", "Data", "Difference",
    "Dimension", "Discs", "DistributedLoad", "Drawing",
    "Duration", "Explorer", "FixedEnd", "Force", "Ground",
    "Guess", "HLine", "Handle", "Maximum", "Moment", "NewSample", "Note", "Phi", "Phi_inv", "Pin",
    "Plot", "Points", "Probability", "Quad", "REVEALED", "RandomNormal", "RandomUniform",
    "Readout", "Roller", "Root", "RunningIntegral", "RunningTotal", "Shape", "Slider", "Text",
    "Tiles", "Total", "VLine", "YEAR", "agree", "assume", "chapter", "check", "checked",
    "differences", "expm1", "exprel", "figure", "folded", "kernel", "log1p", "log_Phi",
    "notation", "number", "picture", "plain", "question", "recall", "ref", "require", "say",
    "sealed_answer", "show", "solution", "subplots", "symbol", "table", "tex", "value", "within",
    "working", "written",
]  # fmt: skip
