"""The commands. Keyword arguments are their options, with _ for -."""
import os
from collections.abc import Mapping
from typing import Any, Callable

import numpy as np
import pandas as pd

from ._errors import InputError
from ._request import Request
from ._results import Result
from ._trace import arguments, takes_any_number, trace

Model = str | Callable[..., Any]


def formula(model: Model, columns: Any = (), starts: Any = ()) -> str:
    """A function's first argument is the column of its name, or else x. Any *rest take the names of the starts."""
    if isinstance(model, str):
        return model
    first, *rest = arguments(model)
    if isinstance(starts, Mapping) and takes_any_number(model):
        rest += [name for name in starts if name not in rest]
    if not rest:
        raise InputError("the function names no parameters; name them, or give start a value for each, in their order")
    if first not in columns and "x" in rest:
        raise InputError(f"{first} is taken for the predictor x, so no other argument can be called x; rename that")
    return trace(model, [first if first in columns else "x"], rest)


def _of_model(command: str, model: Model | list[Model], data: Any, options: dict[str, Any]) -> Request:
    columns = data if isinstance(data, (Mapping, pd.DataFrame)) else ()
    for role in ("sx", "sy", "rho", "trials"):
        if np.ndim(options.get(role, 0)) == 1 and np.asarray(options[role]).dtype.kind != "U":
            if not isinstance(data, (Mapping, pd.DataFrame)):
                raise InputError(f"an array for {role} needs the data in memory; with a file, name its column")
            data = {**dict(data.items()), f"given {role}": np.asarray(options[role])}
            options[role] = f"given {role}"
    models = model if isinstance(model, list) else [model]
    texts = [formula(one, columns, options.get("start")) for one in models]
    request = _of_data(command, data, {"model": texts, **options})
    # Only the process knows the columns of a file, and how headers with units may be spelt.
    for first in (arguments(one)[0] for one in models if not isinstance(one, str)):
        if first != "x" and first not in columns:
            request.head["x"] = first
    return request


def _of_data(command: str, data: Any, options: dict[str, Any]) -> Request:
    request = Request(command).options(options)
    request.words += ["--", request.table("the data", data)]
    return request


def fit(model: Model | list[Model], data: Any, **options: Any) -> Result:
    """Fits a formula or a function to a DataFrame, a dict of arrays or a file."""
    return Result(_of_model("fit", model, data, options))


def validate(model: Model, data: Any, **options: Any) -> Result:
    """Measures the coverage of a fit's intervals."""
    return Result(_of_model("validate", model, data, options))


def compare(model: Model, data: Any, **options: Any) -> Result:
    """Compares estimators on one design."""
    return Result(_of_model("compare", model, data, options))


def boot(data: Any, statistic: str | list[str], **options: Any) -> Result:
    """Bootstraps statistics, such as "median(v)"."""
    return Result(_of_data("boot", data, {"statistic": statistic, **options}))


def summary(data: Any, **options: Any) -> Result:
    """Summarises repeated readings."""
    return Result(_of_data("summary", data, options))


def study(file: "str | os.PathLike[str]", **options: Any) -> Result:
    """Runs a study file."""
    return Result(_of_data("study", os.fspath(file), options))


def propagate(*formulas: str, **options: Any) -> Result:
    """Propagates uncertainty through formulas."""
    request = Request("propagate").options(options)
    request.words += ["--", *formulas]
    return Result(request)
