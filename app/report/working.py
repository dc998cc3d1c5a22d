"""A check's working, read from the source of the formulas that it called: the report has no copy of any."""

import ast
import copy
import functools
import inspect
import math
import textwrap
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from coldframe.report import notation
from coldframe.sections.formulas.formula import Call

DIGITS = range(5, 16)
REPRODUCED = 1e-4  # how near a calculator comes to each result, from the numbers as printed

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_OPERATORS: dict[type, tuple[str, int]] = {
    ast.Add: ("+", _SUM),
    ast.Sub: ("−", _SUM),
    ast.Mult: ("×", _PRODUCT),
    ast.Div: ("/", _PRODUCT),
}
# As written, and its opposite for a branch that is not taken.
_RELATIONS: dict[type, tuple[str, str]] = {
    ast.Lt: ("&lt;", "≥"),
    ast.LtE: ("≤", "&gt;"),
    ast.Gt: ("&gt;", "≤"),
    ast.GtE: ("≥", "&lt;"),
    ast.Eq: ("=", "≠"),
    ast.NotEq: ("≠", "="),
}


class Line(NamedTuple):
    """An assignment or the result; with no symbol and no value, the condition of the branch taken."""

    symbol: Markup
    symbols: Markup
    numbers: Markup
    value: float | None = None


class Step(NamedTuple):
    call: Call
    meaning: str
    lines: list[Line]
    passed_as: Markup  # what the formula that takes the result calls it, if that is another name


class _Writer:
    """Writes an expression in symbols or, given their values, in numbers."""

    def __init__(self, values: dict[str, Any] | None = None, digits: int = DIGITS[0]) -> None:
        self._values, self._digits = values, digits

    def text(self, node: ast.expr, least: int = _SUM) -> str:
        text, rank = self._ranked(node)
        return text if rank >= least else f"({text})"

    def condition(self, node: ast.expr, holds: bool) -> str:
        if isinstance(node, ast.Compare) and len(node.ops) == 1:
            relation = _RELATIONS[type(node.ops[0])][not holds]
            return f"{self.text(node.left)} {relation} {self.text(node.comparators[0])}"
        raise _unreadable(node)

    def _ranked(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Constant(int() | float() as value):
                return _number(value, DIGITS[-1])
            case ast.Name(name):
                if self._values is None or name == "pi":
                    return notation.symbol(name), _ATOM
                return _number(self._values[name], self._digits)
            case ast.UnaryOp(ast.USub(), operand):
                return f"−{self.text(operand, _PRODUCT)}", _SUM
            case ast.BinOp(base, ast.Pow(), exponent):
                return f"{self.text(base, _ATOM)}<sup>{self.text(exponent)}</sup>", _POWER
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                sign, rank = _OPERATORS[type(operator)]
                sign = "·" if sign == "×" and self._values is None else sign
                # a / b × c is easily misread
                divided = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div) and rank == _PRODUCT
                return f"{self.text(left, rank + divided)} {sign} {self.text(right, rank + 1)}", rank
            case ast.Call(ast.Name("float"), [inner]):
                return self._ranked(inner)
            case ast.Call(ast.Name("abs"), [inner]):
                return f"|{self.text(inner)}|", _ATOM
            case ast.Call(ast.Name("sqrt"), [inner]):
                return f"√({self.text(inner)})", _POWER
            case ast.Call(ast.Name(name), arguments):
                return f"{name.replace('_', ' ')}({', '.join(map(self.text, arguments))})", _ATOM
        raise _unreadable(node)


def _unreadable(node: ast.AST) -> NotImplementedError:
    return NotImplementedError(f"the report cannot show this in a formula: {ast.unparse(node)}")


def _number(value: float, digits: int) -> tuple[str, int]:
    plain = value >= 0 and not notation.needs_exponent(notation.rounded(value, digits))
    text = notation.number(value, digits)
    return text if plain else f"({text})", _ATOM


@functools.cache
def _definition(function: Callable[..., float]) -> ast.FunctionDef:
    definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    _Inliner(function).generic_visit(definition)
    return definition


class _Inliner(ast.NodeTransformer):
    """Writes out a call to a one-line function of the same module, such as a limit that two rules share."""

    def __init__(self, function: Callable[..., float], given: dict[str, ast.expr] | None = None) -> None:
        self._function, self._given = function, given or {}

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._given.get(node.id, node)

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        called = self._function.__globals__.get(ast.unparse(node.func))
        if not inspect.isfunction(called) or called.__globals__ is not self._function.__globals__:
            return node
        definition = _definition(called)
        match definition.body:
            case [ast.Return(ast.expr() as body)] | [ast.Expr(), ast.Return(ast.expr() as body)]:
                given = dict(zip((one.arg for one in definition.args.args), node.args, strict=True))
                written: ast.AST = _Inliner(called, given).visit(copy.deepcopy(body))
                return written
        return node


@functools.cache
def _compiled(node: ast.expr) -> Any:
    return compile(ast.Expression(node), "<formula>", "eval")


def _evaluate(node: ast.expr, values: dict[str, Any]) -> Any:
    return eval(_compiled(node), {}, values)  # the program's own source, never a user's text


def _enough_digits(node: ast.expr, values: dict[str, Any], exact: float) -> int:
    """More than usual where a difference, or a condition, needs them."""
    for digits in DIGITS:
        printed = {
            name: notation.rounded(value, digits) if isinstance(value, float) and name != "pi" else value
            for name, value in values.items()
        }
        try:
            if math.isclose(_evaluate(node, printed), exact, rel_tol=REPRODUCED):
                return digits
        except (ArithmeticError, ValueError):
            continue
    return DIGITS[-1]


def _chosen(node: ast.expr, values: dict[str, Any]) -> tuple[dict[str, Any], Any]:
    names = {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}
    used = {name: values[name] for name in names if name in values}
    return used, _evaluate(node, used)


def _assignment(name: str, node: ast.expr, values: dict[str, Any]) -> Line:
    used, value = _chosen(node, values)
    numbers = _Writer(used, _enough_digits(node, used, value)).text(node)
    return Line(notation.symbol(name), Markup(_Writer().text(node)), Markup(numbers), float(value))


def _condition(node: ast.expr, values: dict[str, Any]) -> tuple[Line, bool]:
    used, holds = _chosen(node, values)
    numbers = _Writer(used, _enough_digits(node, used, holds)).condition(node, holds)
    return Line(Markup(), Markup(_Writer().condition(node, holds)), Markup(numbers)), holds


def _lines(body: Sequence[ast.stmt], values: dict[str, Any], result: str) -> Iterator[Line]:
    """Runs the statements up to the first `return`."""
    match body[0]:
        case ast.Return(ast.IfExp() as choice) | ast.Assign(_, ast.IfExp() as choice) as statement:
            line, holds = _condition(choice.test, values)
            yield line
            settled = copy.copy(statement)
            settled.value = choice.body if holds else choice.orelse
            body = [statement, settled, *body[1:]]
        case ast.Return(ast.expr() as node):
            yield _assignment(result, node, values)
            return
        case ast.If(test, taken, otherwise):
            line, holds = _condition(test, values)
            yield line
            body = [body[0], *(taken if holds else otherwise), *body[1:]]
        case ast.Assign([ast.Name(name)], node) | ast.AnnAssign(ast.Name(name), _, ast.expr() as node):
            match body[1]:
                case ast.Return(ast.Name(returned)) if returned == name:
                    yield _assignment(result, node, values)
                    return
            line = _assignment(name, node, values)
            values[name] = line.value
            yield line
        case ast.Expr(ast.Constant(str())):
            pass
        case other:
            raise _unreadable(other)
    yield from _lines(body[1:], values, result)


def _arguments(call: Call) -> dict[str, float]:
    names = (argument.arg for argument in _definition(call.function).args.args)
    return dict(zip(names, map(float, call.arguments), strict=True))


def _passed_as(place: int, calls: Sequence[Call], claimed: set[tuple[int, str]]) -> str:
    """The argument of a later formula that takes this result. Equal results are taken in their order."""
    call = calls[place]
    for later in range(place + 1, len(calls)):
        names = [name for name, value in _arguments(calls[later]).items() if value == call.result]
        if call.result in (0, 1):  # so common that only the name can tell
            names = [name for name in names if name.startswith(call.symbol)]
        for name in names:
            if (later, name) not in claimed:
                claimed.add((later, name))
                return name
    return call.symbol


def working(calls: Sequence[Call]) -> list[Step]:
    steps: list[Step] = []
    claimed: set[tuple[int, str]] = set()
    for place, call in enumerate(calls):
        values = call.function.__globals__ | _arguments(call)
        lines = list(_lines(_definition(call.function).body, values, call.symbol))
        meaning = " ".join((inspect.getdoc(call.function) or "").split())
        name = _passed_as(place, calls, claimed)
        steps.append(Step(call, meaning, lines, Markup() if name == call.symbol else notation.symbol(name)))
    return steps
