"""What a CDF may be made of, and the parameters that it has."""

import math
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy import special

from lifeaudit.base.errors import InputError, did_you_mean, excerpt
from lifeaudit.base.syntax import Attribute, Call, Name, Node, Operation, names, walk
from lifeaudit.families.family import Parameter

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "exp": np.exp,
    "log": np.log,
    "sqrt": np.sqrt,
    "log1p": np.log1p,
    "expm1": np.expm1,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "atan": np.arctan,
    "erf": special.erf,
    "gamma": special.gamma,
    "Phi": special.ndtr,
    "gammainc": special.gammainc,
    "betainc": special.betainc,
}
MOST_PARAMETERS = 12

Range = str | Sequence[float]

_ARITY = {"gammainc": 2, "betainc": 3}
_RANGES = {"positive": (0.0, math.inf), "real": (-math.inf, math.inf)}
_OTHER_SPELLINGS = {"ln": "log", "arctan": "atan", "pnorm": "Phi", "Φ": "Phi", "Γ": "gamma"}


def check_syntax(tree: Node) -> None:
    """Refuse what the general expression reader allows and a CDF does not."""
    for node in walk(tree):
        match node:
            case Attribute(_, name) | Call(Attribute(_, name)):
                raise InputError(f"a dot cannot come before a name, as in {excerpt('.' + name)}")
            case Operation(operator) if operator not in ("+", "-", "*", "/", "**", "neg"):
                raise InputError(f"'{operator}' cannot be used in a CDF")
            case Call(Name(name)):
                _check_call(name, node, tree)
            case Name(name) if name in FUNCTIONS and name != "gamma":
                raise InputError(f"'{name}' is a function; write {name}(...)")
    if "x" not in names(tree):
        raise InputError("it does not contain x; write the time as x")


def _check_call(name: str, call: Call, tree: Node) -> None:
    if name not in FUNCTIONS:
        hint = did_you_mean(_OTHER_SPELLINGS.get(name, name), FUNCTIONS)
        if name in names(tree) or not hint:
            hint = (
                f"; for a product write {name[:60]}*(...). The functions are {', '.join(FUNCTIONS)}"
            )
        raise InputError(f"unknown function {excerpt(name)}{hint}")
    arity = _ARITY.get(name, 1)
    if call.keywords or len(call.arguments) != arity:
        raise InputError(f"{name} takes {arity} unnamed argument{'s' * (arity > 1)}")
    if any("x" in names(shape) for shape in call.arguments[:-1]):
        raise InputError(f"x can stand only in the last argument of {name}")


def parameters_of(tree: Node, declared: Mapping[str, Range]) -> tuple[Parameter, ...]:
    """The declared parameters in their order, then the others as they first appear."""
    used = [name for name in names(tree) if name not in ("x", "pi")]
    # Python's parser folds look-alike letters, such as the two forms of phi, into one.
    ranges = {unicodedata.normalize("NFKC", str(name)): each for name, each in declared.items()}
    for name in ranges:
        if name in ("x", "pi"):
            raise InputError(f"'{name}' cannot be a parameter")
        if name not in used:
            raise InputError(
                f"the declared parameter {excerpt(name)} is not in it{did_you_mean(name, used)}"
            )
    powers = [n for n in walk(tree) if isinstance(n, Operation) and n.operator == "**"]
    if "e" not in ranges and any(power.operands[0] == Name("e") for power in powers):
        raise InputError("'e' would be a parameter; write exp(...), or declare e as a parameter")
    if len(used) > MOST_PARAMETERS:
        raise InputError(f"it has {len(used)} parameters; the limit is {MOST_PARAMETERS}")
    order = dict.fromkeys([*ranges, *used])
    return tuple(Parameter(name, *_range(name, ranges.get(name, "positive"))) for name in order)


def _range(name: str, declared: Range) -> tuple[float, float]:
    if isinstance(declared, str):
        if declared in _RANGES:
            return _RANGES[declared]
    else:
        try:
            low, high = map(float, declared)
        except (TypeError, ValueError, OverflowError):
            pass
        else:
            if low < high:
                return low, high
    raise InputError(
        f"the range of {excerpt(name)} must be positive, real or [low, high] with low below high, "
        f"not {excerpt(declared)}"
    )
