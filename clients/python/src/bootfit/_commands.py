"""The commands. Keyword arguments are their options, with _ for -."""
import os
from collections.abc import Mapping
from typing import Any, Callable

import numpy as np
import pandas as pd

from ._request import Request
from ._results import Result
from ._trace import arguments, trace

Model = str | Callable[..., Any]


def formula(model: Model, columns: Any = ()) -> str:
    """A function's first argument is the column of its name, or else x."""
    if isinstance(model, str):
        return model
    first, *rest = arguments(model)
    return trace(model, [first if first in columns else "x"], rest)


def _of_model(command: str, model: Model | list[Model], data: Any, options: dict[str, Any]) -> Request:
    in_memory = isinstance(data, (Mapping, pd.DataFrame))
    for role in ("sx", "sy", "rho", "trials") if in_memory else ():
        if np.ndim(options.get(role, 0)) == 1:
            data = {**dict(data.items()), f"given {role}": np.asarray(options[role])}
            options[role] = f"given {role}"
    models = [formula(one, data if in_memory else ()) for one in (model if isinstance(model, list) else [model])]
    return _of_data(command, data, {"model": models, **options})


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
