"""Terms, which stand in the place of numbers and write down as a formula what is done to them."""
from typing import Any, Callable, NoReturn

import numpy as np

from ._errors import InputError

Values = dict[str, Any]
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
    "cbrt": "(sign({0})*abs({0})^(1/3))", "remainder": "({0}-{1}*floor({0}/{1}))", "ceil": "(-floor(-{}))",
}
TRUTHS = {"less", "less_equal", "greater", "greater_equal", "equal", "not_equal", "logical_and", "logical_or",
          "logical_not"}
ONE_POINT = "write it with NumPy's functions of one point, or as a formula"
BEFOREHAND = "work out that number beforehand, outside the function"
FUNCTIONS: dict[Any, Callable[..., Any]] = {
    np.where: lambda *terms: _apply("if({},{},{})", np.where, *terms),
    np.sinc: lambda x: _apply("sinc(pi*{})", np.sinc, x),
    np.clip: lambda x, low, high: _within(np.minimum, _within(np.maximum, x, low), high),
    np.piecewise: lambda *terms: _piecewise(*terms),
    np.shape: lambda x: x.shape,
    np.ravel: lambda x: x,
    np.ones_like: lambda x: 1.0,
    np.zeros_like: lambda x: 0.0,
    np.full_like: lambda x, value: value,
    np.polyval: lambda terms, x: sum(term * x ** power for power, term in enumerate(reversed(list(terms)))),
}


def refuse(operation: str, cure: str = ONE_POINT) -> NoReturn:
    raise InputError(f"the function cannot be traced, since it uses {operation}; {cure}")


def _within(bound: Callable[..., Any], x: Any, end: Any) -> Any:
    return x if end is None or (not isinstance(end, Term) and np.isinf(end)) else bound(x, end)


def _piecewise(x: Any, conditions: Any, pieces: Any, *more: Any) -> Any:
    """A later condition overrules an earlier one, and a piece that is left over serves where none holds."""
    conditions = [conditions] if isinstance(conditions, Term) else list(conditions)
    values = [piece(x, *more) if callable(piece) else piece for piece in pieces]
    found = values[-1] if len(values) > len(conditions) else 0.0
    for condition, value in zip(conditions, values):
        found = np.where(condition, value, found)
    return found


class Term:
    """A formula, and the way to work it out in Python. It passes for an array of one point."""

    shape, size, ndim, dtype = (1,), 1, 1, np.dtype(float)

    def __init__(self, text: str, at: Callable[[Values], Any]) -> None:
        self.text = text
        self.at = at
        self.is_truth = False

    def __array_ufunc__(self, function: Any, method: str, *terms: Any, **more: Any) -> "Term":
        name = function.__name__
        # An array that is added to in place is bound anew to what is returned.
        if method != "__call__" or more.keys() - {"out"} or name not in UFUNCS:
            refuse(name + ("" if method == "__call__" else "." + method))
        # NumPy's sum and product of two masks are masks.
        if name in ("add", "multiply") and all(isinstance(term, Term) and term.is_truth for term in terms):
            return self.__array_ufunc__(np.logical_or if name == "add" else np.logical_and, method, *terms)
        found = _apply(UFUNCS[name], function, *terms)
        found.is_truth = name in TRUTHS
        return found

    def __array_function__(self, function: Any, kinds: Any, terms: Any, more: Any) -> Any:
        if function in (np.amax, np.amin, np.max, np.min, np.mean, np.median, np.std, np.sum):
            refuse(f"numpy.{function.__name__} of all the points", BEFOREHAND)
        return FUNCTIONS[function](*terms) if function in FUNCTIONS else refuse("numpy." + function.__name__)

    def __bool__(self) -> NoReturn:
        refuse("if, and, or, min or max on a parameter or on x, or calls code that does",
               "use numpy.where, & and |, or numpy.minimum, and write out any density but the normal")

    def __float__(self) -> NoReturn:
        refuse("float or a function of math", "use NumPy's, such as numpy.exp")

    def __getitem__(self, index: Any) -> NoReturn:
        refuse("an index", "work out a number such as x[0] outside it, and choose points with numpy.where")

    def __iter__(self) -> NoReturn:
        refuse("a loop over the points")

    def __getattr__(self, name: str) -> NoReturn:
        if name in ("max", "min", "mean", "std", "sum"):
            refuse(f"the {name} of all the points", BEFOREHAND)
        raise AttributeError(f"the attribute {name}")

    def astype(self, kind: Any) -> "Term":
        if not self.is_truth and np.dtype(kind).kind != "f":
            refuse(f"astype({np.dtype(kind)})", "use numpy.floor or a comparison")
        found = Term(self.text, lambda at: np.asarray(self.at(at), kind))
        found.is_truth = np.dtype(kind).kind == "b"
        return found

    def clip(self, min: Any = None, max: Any = None) -> Any:
        return np.clip(self, min, max)

    def ravel(self) -> "Term":
        return self

    flatten = copy = ravel

    def __setitem__(self, index: Any, value: Any) -> NoReturn:
        refuse("an index", "use numpy.where")


def as_term(value: Any) -> Term:
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.item()
    if isinstance(value, Term):
        return value
    if isinstance(value, (complex, np.complexfloating)):
        refuse("a complex number", "write out the real and imaginary parts")
    if not isinstance(value, (int, float, np.integer, np.floating, np.bool_)):
        refuse(f"a {type(value).__name__} where one number could stand", "make it a column of the data")
    if not np.isfinite(value):
        refuse(f"the number {value}", "use a finite one, or give the parameter a bound")
    return Term(f"({float(value)!r})" if value < 0 else repr(abs(float(value))), lambda _: float(value))


def _apply(pattern: str, function: Callable[..., Any], *values: Any) -> Term:
    terms = [as_term(value) for value in values]
    return Term(pattern.format(*(term.text for term in terms)), lambda at: function(*(term.at(at) for term in terms)))


for _name, _function in {"add": np.add, "sub": np.subtract, "mul": np.multiply, "truediv": np.divide, "pow": np.power,
                         "mod": np.remainder, "and": np.logical_and, "or": np.logical_or}.items():
    setattr(Term, f"__{_name}__", lambda a, b, f=_function: f(a, b))
    setattr(Term, f"__r{_name}__", lambda a, b, f=_function: f(b, a))
for _name, _function in {"lt": np.less, "le": np.less_equal, "gt": np.greater, "ge": np.greater_equal, "eq": np.equal,
                         "ne": np.not_equal, "neg": np.negative, "pos": np.positive, "abs": np.absolute,
                         "invert": np.logical_not}.items():
    setattr(Term, f"__{_name}__", lambda *terms, f=_function: f(*terms))
