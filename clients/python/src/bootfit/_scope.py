"""What a traced function sees of NumPy and SciPy. Some of their functions cannot be overridden by a term."""
import sys
import types
from typing import Any, Callable, cast

import numpy as np

from ._terms import Term

EMPTY = types.CellType()
CONVERSIONS = ("array", "asarray", "asanyarray", "atleast_1d")


class _Normal:
    """Stands for scipy.stats.norm."""

    @staticmethod
    def pdf(x: Any, loc: Any = 0, scale: Any = 1) -> Any:
        return np.exp(-((x - loc) / scale) ** 2 / 2) / (scale * np.sqrt(2 * np.pi))

    @staticmethod
    def cdf(x: Any, loc: Any = 0, scale: Any = 1) -> Any:
        return sys.modules["scipy.special"].ndtr((x - loc) / scale)

    @staticmethod
    def sf(x: Any, loc: Any = 0, scale: Any = 1) -> Any:
        return _Normal.cdf(-x, -loc, scale)


class _Module:
    def __init__(self, own: types.ModuleType) -> None:
        self._own = own

    def __getattr__(self, name: str) -> Any:
        return _stand_in(getattr(self._own, name))


def _stand_in(value: Any) -> Any:
    if isinstance(value, types.ModuleType):
        return _Module(value) if value.__name__ in ("numpy", "scipy", "scipy.stats", "scipy.special") else value
    if any(value is getattr(np, name) for name in CONVERSIONS):
        return lambda given, *rest, **more: given if isinstance(given, Term) else value(given, *rest, **more)
    if value is getattr(sys.modules.get("scipy.stats"), "norm", _Normal):
        return _Normal
    if value is getattr(sys.modules.get("scipy.special"), "factorial", _Normal):
        return lambda n, **more: sys.modules["scipy.special"].gamma(n + 1)
    return value


def _names(code: types.CodeType) -> set[str]:
    return set(code.co_names).union(*(_names(inner) for inner in code.co_consts if isinstance(inner, types.CodeType)))


def seeing_terms(function: Callable[..., Any]) -> Callable[..., Any]:
    """A copy of a function that sees the stand-ins, as do the helpers that it calls in its own module."""
    if not isinstance(function, types.FunctionType):
        return function
    own = function.__globals__
    scope = {"len": lambda value: 1 if isinstance(value, Term) else len(value), **own}
    seen: set[str] = set()

    def standing_in(value: Any, callers: tuple[Any, ...]) -> Any:
        if not isinstance(value, types.FunctionType) or value.__globals__ is not own or value in callers:
            return _stand_in(value)
        callers += (value,)
        names = (_names(value.__code__) & own.keys()) - seen
        seen.update(names)
        scope.update({name: standing_in(own[name], callers) for name in names})
        cells = tuple(cell if cell == EMPTY else types.CellType(standing_in(cell.cell_contents, callers))
                      for cell in value.__closure__ or ())
        copy = types.FunctionType(value.__code__, scope, None, value.__defaults__, cells)
        copy.__kwdefaults__ = value.__kwdefaults__
        return copy

    return cast(Callable[..., Any], standing_in(function, ()))
