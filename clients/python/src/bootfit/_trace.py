"""Turns a Python function into a formula, by calling it with terms in the place of numbers."""
import inspect
import operator
import types
from typing import Any, Callable, NoReturn, Sequence

import numpy as np

from ._errors import InputError

Values = dict[str, Any]
# The values of the arguments at which a trace is checked.
TRIALS = np.random.default_rng(0).uniform(0.1, 2, (101, 7))
CALLS = {name: name + "({})" for name in (
    "exp expm1 log log10 log2 log1p sqrt sign floor sin cos tan arcsin arccos arctan sinh cosh tanh "
    "erf erfc erfcx gamma j0 j1").split()}
# By the names of NumPy's and SciPy's universal functions.
UFUNCS = CALLS | {
    "add": "({}+{})", "subtract": "({}-{})", "multiply": "({}*{})", "divide": "({}/{})", "true_divide": "({}/{})",
    "power": "({}^{})", "float_power": "({}^{})", "negative": "(-{})", "positive": "{}", "square": "({}^2)",
    "reciprocal": "(1/{})", "absolute": "abs({})", "fabs": "abs({})", "exp2": "(2^{})", "rint": "round({})",
    "arcsinh": "asinh({})", "arccosh": "acosh({})", "arctanh": "atanh({})", "arctan2": "atan2({},{})",
    "hypot": "sqrt({}^2+{}^2)", "minimum": "min({},{})", "maximum": "max({},{})", "deg2rad": "({}*pi/180)",
    "radians": "({}*pi/180)", "rad2deg": "({}*180/pi)", "degrees": "({}*180/pi)", "less": "({}<{})",
    "less_equal": "({}<={})", "greater": "({}>{})", "greater_equal": "({}>={})", "equal": "({}=={})",
    "not_equal": "({}!={})", "logical_and": "({} and {})", "logical_or": "({} or {})", "logical_not": "(not({}))",
    "heaviside": "if({0}==0,{1},{0}>0)", "gammaln": "lgamma({})", "ndtr": "normal_cdf({})",
    "expit": "(1/(1+exp(-{})))", "logit": "log({0}/(1-{0}))", "voigt_profile": "voigt({},{},{})",
}
FUNCTIONS: dict[Any, Callable[..., Any]] = {
    np.where: lambda *terms: _apply("if({},{},{})", np.where, *terms),
    np.sinc: lambda x: _apply("sinc(pi*{})", np.sinc, x),
    np.clip: lambda x, low, high: np.minimum(x if low is None else np.maximum(x, low), x if high is None else high),
    np.ravel: lambda x: x,
    np.ones_like: lambda x: 1.0,
    np.zeros_like: lambda x: 0.0,
    np.full_like: lambda x, value: value,
    np.polyval: lambda terms, x: sum(term * x ** power for power, term in enumerate(reversed(list(terms)))),
}


def _refuse(operation: str, cure: str = "write it with NumPy's functions of one point, or as a formula") -> NoReturn:
    raise InputError(f"the function cannot be traced, since it uses {operation}; {cure}")


class Term:
    """A formula, and the way to work it out in Python."""

    def __init__(self, text: str, at: Callable[[Values], Any]) -> None:
        self.text = text
        self.at = at

    def __array_ufunc__(self, function: Any, method: str, *terms: Any, **more: Any) -> "Term":
        if method != "__call__" or more or function.__name__ not in UFUNCS:
            _refuse(function.__name__ + ("" if method == "__call__" else "." + method))
        return _apply(UFUNCS[function.__name__], function, *terms)

    def __array_function__(self, function: Any, kinds: Any, terms: Any, more: Any) -> Any:
        return FUNCTIONS[function](*terms) if function in FUNCTIONS else _refuse("numpy." + function.__name__)

    def __bool__(self) -> NoReturn:
        _refuse("if, and, or, min or max on a parameter or on x, or calls code that does, as scipy.stats does",
                "use numpy.where, & and |, or numpy.minimum, and write out any density")

    def __float__(self) -> NoReturn:
        _refuse("float or a function of math", "use NumPy's, such as numpy.exp")

    def __getitem__(self, index: Any) -> NoReturn:
        _refuse("an index", "work out a number such as x[0] outside it, and choose points with numpy.where")

    def __len__(self) -> NoReturn:
        _refuse("len", "use a number in the place of an array of equal ones")

    def ravel(self) -> "Term":
        return self

    flatten = ravel

    def __setitem__(self, index: Any, value: Any) -> NoReturn:
        _refuse("an index", "use numpy.where")


def _term(value: Any) -> Term:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, Term):
        return value
    if not isinstance(value, (int, float, np.integer, np.floating, np.bool_)) or not np.isfinite(value):
        _refuse(f"a {type(value).__name__} that is not one finite real number", "make it a column of the data")
    return Term(f"({float(value)!r})" if value < 0 else repr(abs(float(value))), lambda _: float(value))


def _apply(pattern: str, function: Callable[..., Any], *values: Any) -> Term:
    terms = [_term(value) for value in values]
    return Term(pattern.format(*(term.text for term in terms)), lambda at: function(*(term.at(at) for term in terms)))


for _name, _function in {"add": np.add, "sub": np.subtract, "mul": np.multiply, "truediv": np.divide, "pow": np.power,
                         "and": np.logical_and, "or": np.logical_or}.items():
    setattr(Term, f"__{_name}__", lambda a, b, f=_function: f(a, b))
    setattr(Term, f"__r{_name}__", lambda a, b, f=_function: f(b, a))
for _name, _function in {"lt": np.less, "le": np.less_equal, "gt": np.greater, "ge": np.greater_equal, "eq": np.equal,
                         "ne": np.not_equal, "neg": np.negative, "pos": np.positive, "abs": np.absolute,
                         "invert": np.logical_not}.items():
    setattr(Term, f"__{_name}__", lambda *terms, f=_function: f(*terms))


class _Numpy:
    """NumPy as a traced function sees it. Its conversions cannot be overridden by a term, so they let one pass here."""

    def __getattr__(self, name: str) -> Any:
        own = getattr(np, name)
        if name not in ("array", "asarray", "asanyarray", "atleast_1d"):
            return own
        return lambda value, *rest, **more: value if isinstance(value, Term) else own(value, *rest, **more)


def _seeing_terms(function: Callable[..., Any]) -> Callable[..., Any]:
    if not isinstance(function, types.FunctionType):
        return function
    scope = {name: _Numpy() if value is np else value for name, value in function.__globals__.items()}
    copy = types.FunctionType(function.__code__, scope, None, function.__defaults__, function.__closure__)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


def arguments(function: Callable[..., Any]) -> list[str]:
    """The names of the arguments that can be given by their place."""
    return [one.name for one in inspect.signature(function).parameters.values()
            if one.kind in (one.POSITIONAL_ONLY, one.POSITIONAL_OR_KEYWORD)]


def trace(function: Callable[..., Any], predictors: Sequence[str], rest: Sequence[str],
          arrange: Callable[[list[Any]], Any] = operator.itemgetter(0)) -> str:
    """The formula of a function with these names for its arguments. The predictors are arranged into the first."""
    names = [*predictors, *rest]

    def call(called: Callable[..., Any], given: Values) -> Any:
        return called(arrange([given[name] for name in predictors]), *(given[name] for name in rest))

    quoted = {name: name if name.isidentifier() and name not in ("pi", "π") else f"`{name}`" for name in names}
    try:
        terms = {name: Term(quoted[name], operator.itemgetter(name)) for name in names}
        traced = _term(call(_seeing_terms(function), terms))
    except InputError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError) as error:
        _refuse(f"something that needs real arrays ({str(error).replace('Term', 'traced')})")
    numbers: Values = {name: TRIALS[k % len(TRIALS), 0 if name in rest else slice(None)].copy()
                       for k, name in enumerate(names)}
    with np.errstate(all="ignore"):
        if not np.allclose(traced.at(numbers), call(function, numbers), rtol=1e-9, atol=0, equal_nan=True):
            _refuse("something that a trace cannot see, such as random numbers or the type of an argument")
    return traced.text
