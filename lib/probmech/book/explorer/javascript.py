"""Print a program as the body of a JavaScript function of (inputs, tables, lib, kept).

`kept(key, controls, work)` repeats `work` only if one of those controls has moved.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .graph import OPERATIONS, Dimension, Node

_LEAVES = ("number", "input", "index")
_ARRAY_STEPS = ("sum", "max", "running", "cumsum", "root", "unknown")
# Above this size a shared value is cheaper to compute again than to store.
_LARGE = 20_000
# Fewer steps than this are not worth keeping from one setting to the next.
_SLIGHT = 200


@dataclass
class _Body:
    """The inside of one loop nest."""

    axes: frozenset[Dimension]
    searches: frozenset[int]
    lines: list[str] = field(default_factory=list)
    names: dict[Node, str] = field(default_factory=dict)


def _offset(axes: Sequence[Dimension]) -> str:
    text = ""
    for axis in axes:
        text = f"({text})*{axis.length}+i{axis.serial}" if text else f"i{axis.serial}"
    return text or "0"


def _loops(axes: Sequence[Dimension]) -> str:
    return "".join(f"for(let i{a.serial}=0;i{a.serial}<{a.length};i{a.serial}++)" for a in axes)


def _literal(number: float) -> str:
    if math.isnan(number):
        return "NaN"
    text = repr(number).removesuffix(".0").replace("inf", "Infinity")
    return f"({text})" if text.startswith("-") else text


class _Printer:
    def __init__(self, outputs: Sequence[Node]) -> None:
        self.uses: Counter[Node] = Counter()
        pending = list(outputs)
        while pending:
            node = pending.pop()
            self.uses[node] += 1
            if self.uses[node] == 1:
                pending += node.args
        self.names: dict[Node, str] = {}
        self.controls: dict[Node, frozenset[int]] = {}
        self.tables: dict[bytes, int] = {}
        # Statements of the function itself (-1) and of each root search.
        self.statements: dict[int, list[str]] = {-1: []}

    def read(self, node: Node, body: _Body) -> str:
        """The node's value at the current point of the loops."""
        if node.op in _LEAVES:
            return self.formula(node, body)
        here = set(node.axes) == body.axes and node.searches == body.searches
        if here and node.op not in _ARRAY_STEPS and node not in self.names:
            if self.uses[node] == 1:
                return self.formula(node, body)
            if node.size > _LARGE:
                if node not in body.names:
                    formula = self.formula(node, body)
                    body.names[node] = f"t{len(body.names)}"
                    body.lines.append(f"const {body.names[node]}={formula};")
                return body.names[node]
        name = self.stored(node)
        is_array = node.axes or node.op in _ARRAY_STEPS
        return f"{name}[{_offset(node.axes)}]" if is_array else name

    def formula(self, node: Node, body: _Body) -> str:
        args = [self.read(arg, body) for arg in node.args]
        match node.op:
            case "number":
                return _literal(node.data)
            case "input":
                return f"inputs[{node.data}]"
            case "index":
                return _offset(node.axes)
            case "lookup":
                return f"tables[{self.tables.setdefault(node.data, len(self.tables))}][{args[0]}]"
            case "pick":
                return f"[{','.join(args[1:])}][{args[0]}]"
            case "where":
                return f"({args[0]}?{args[1]}:{args[2]})"
            case "spread":
                return args[0]
        _, pattern, *separator = OPERATIONS[node.op]
        return pattern.format((separator or [","])[0].join(args))

    def moved_by(self, node: Node) -> frozenset[int]:
        """The controls that the node depends on."""
        if node not in self.controls:
            own = frozenset([node.data] if node.op == "input" else [])
            self.controls[node] = own.union(*map(self.moved_by, node.args))
        return self.controls[node]

    def stored(self, node: Node) -> str:
        """The name of a variable that holds the node, declared as far out as it can be."""
        if node not in self.names:
            if node.op == "root":
                text = self.root(node)
            elif node.axes or node.op in (*_ARRAY_STEPS, "spread"):
                text = self.array(node)
            else:
                text = self.formula(node, _Body(frozenset(), node.searches))
            steps = node.size * (node.data.length if node.op in ("sum", "max") else 1)
            if not node.searches and (node.op == "root" or steps >= _SLIGHT):
                controls = ",".join(map(str, sorted(self.moved_by(node))))
                text = f"kept({len(self.names)},[{controls}],()=>{text})"
            self.names[node] = f"v{len(self.names)}"
            where = self.statements[max(node.searches, default=-1)]
            where.append(f"const {self.names[node]}={text};")
        return self.names[node]

    def array(self, node: Node) -> str:
        axes, target = node.axes, f"o[{_offset(node.axes)}]"
        if node.op in ("sum", "max"):
            body = _Body(frozenset([*axes, node.data]), node.searches)
            term = self.read(node.args[0], body)
            start, step = (
                ("0", f"s+{term}") if node.op == "sum" else ("-1/0", f"Math.max(s,{term})")
            )
            inner = f"{_loops([node.data])}{{{''.join(body.lines)}s={step}}}"
            work = f"let s={start};{inner}{target}=s"
        elif node.op == "running":
            axes = tuple(a for a in axes if a != node.data)
            body = _Body(frozenset(node.axes), node.searches)
            f, x = (self.read(arg, body) for arg in node.args)
            step = f"const f={f},x={x};if(i{node.data.serial})s+=(f+g)*(x-w)/2;g=f;w=x;{target}=s"
            work = f"let s=0,g=0,w=0;{_loops([node.data])}{{{''.join(body.lines)}{step}}}"
        elif node.op == "cumsum":
            axes = tuple(a for a in axes if a != node.data)
            body = _Body(frozenset(node.axes), node.searches)
            step = f"s+={self.read(node.args[0], body)};{target}=s"
            work = f"let s=0;{_loops([node.data])}{{{''.join(body.lines)}{step}}}"
        else:
            body = _Body(frozenset(axes), node.searches)
            formula = self.formula(node, body)
            work = f"{''.join(body.lines)}{target}={formula}"
        # A function to each loop nest, because engines do not optimise one very long function.
        return f"lib.fill({node.size},o=>{{{_loops(axes)}{{{work}}}}})"

    def spread(self, node: Node, over: Node) -> str:
        return self.array(Node("spread", (node,), over.axes, node.searches))

    def root(self, node: Node) -> str:
        body, unknown, low, high = node.args
        ends = f"{self.spread(low, node)},{self.spread(high, node)}"
        self.names[unknown] = f"x{unknown.data}"
        lines = self.statements[unknown.data] = []
        residual = self.spread(body, node)
        return f"lib.bisect({ends},{self.names[unknown]}=>{{{''.join(lines)}return {residual}}})"


def to_javascript(outputs: Sequence[Node]) -> tuple[str, list[list[float]]]:
    """The code, which returns one Float64Array for each output, and the tables that it reads."""
    printer = _Printer(outputs)
    names = [printer.stored(node) for node in outputs]
    code = "\n".join([*printer.statements[-1], f"return [{','.join(names)}];"])
    return code, [np.frombuffer(table).tolist() for table in printer.tables]
