"""Turns a Python function into a formula, by calling it with terms in the place of numbers."""
import inspect
import operator
from typing import Any, Callable, Sequence

import numpy as np

from ._errors import InputError
from ._scope import seeing_terms
from ._terms import Term, Values, as_term, refuse

# The values of the arguments at which a trace is checked.
TRIALS = np.random.default_rng(0).uniform(0.1, 2, (101, 7))


def arguments(function: Callable[..., Any]) -> list[str]:
    """The names of the arguments that can be given by their place."""
    return [one.name for one in inspect.signature(function).parameters.values()
            if one.kind in (one.POSITIONAL_ONLY, one.POSITIONAL_OR_KEYWORD)]


def takes_any_number(function: Callable[..., Any]) -> bool:
    return any(one.kind == one.VAR_POSITIONAL for one in inspect.signature(function).parameters.values())


def trace(function: Callable[..., Any], predictors: Sequence[str], rest: Sequence[str],
          arrange: Callable[[list[Any]], Any] = operator.itemgetter(0)) -> str:
    """The formula of a function with these names for its arguments. The predictors are arranged into the first."""
    names = [*predictors, *rest]

    def call(called: Callable[..., Any], given: Values) -> Any:
        return called(arrange([given[name] for name in predictors]), *(given[name] for name in rest))

    quoted = {name: name if name.isidentifier() and name not in ("pi", "π") else f"`{name}`" for name in names}
    try:
        terms = {name: Term(quoted[name], operator.itemgetter(name)) for name in names}
        traced = as_term(call(seeing_terms(function), terms))
    except InputError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError) as error:
        refuse(f"something that needs real arrays ({str(error).replace('Term', 'traced')})")
    numbers: Values = {name: TRIALS[k % len(TRIALS), 0 if name in rest else slice(None)].copy()
                       for k, name in enumerate(names)}
    with np.errstate(all="ignore"):
        if not np.allclose(traced.at(numbers), call(function, numbers), rtol=1e-9, atol=1e-300, equal_nan=True):
            refuse("something that a trace cannot see, such as random numbers, a length, or the type of a value")
    return traced.text
