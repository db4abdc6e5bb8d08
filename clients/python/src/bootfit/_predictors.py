"""The ways in which people hand several predictors to curve_fit as one argument."""
from collections.abc import Mapping
from typing import Any, Callable

import numpy as np
import pandas as pd

from ._engine import Array
from ._errors import InputError
from ._terms import refuse

Arrangement = Callable[[list[Any]], Any]


class _Rows(np.ndarray[Any, Any]):
    """Stands for a matrix with a row for each predictor."""

    def __getitem__(self, index: Any) -> Any:
        is_whole_row = isinstance(index, tuple) and index[1:] in ((slice(None),), (Ellipsis,))
        return np.asarray(self)[index[0] if is_whole_row else index]


def _rows(values: list[Any]) -> Any:
    rows = np.empty(len(values), dtype=object)
    for place, value in enumerate(values):
        rows[place] = value
    return rows.view(_Rows)


class _Columns:
    """Stands for a matrix with a row for each point."""

    def __init__(self, values: list[Any]) -> None:
        self.T = _rows(values)

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, tuple) or index[0] not in (slice(None), Ellipsis):
            raise IndexError("a single point is chosen; take a predictor as x[:, 0]")
        return self.T[index[1]]

    def __matmul__(self, weights: Any) -> Any:
        return sum(column * weight for column, weight in zip(self.T, weights, strict=True))

    dot = __matmul__

    def __array_function__(self, function: Any, kinds: Any, terms: Any, more: Any) -> Any:
        if function is not np.dot or terms[0] is not self:
            refuse(f"numpy.{function.__name__} of all the predictors", "take each by itself, as x[:, 0]")
        return self @ terms[1]


class _Named(dict[Any, Any]):
    """Stands for a DataFrame."""

    def __getattr__(self, name: str) -> Any:
        if name in ("iloc", "values"):
            return _Columns([self[key] for key in self])
        if name not in self:
            raise AttributeError(f"xdata has no column {name}")
        return self[name]


def split(xdata: Any, points: int) -> tuple[list[Array], Arrangement]:
    """Each predictor by itself, and the way to put others together as these were."""
    if isinstance(xdata, (Mapping, pd.DataFrame)):
        names = [name for name in xdata if pd.api.types.is_numeric_dtype(np.asarray(xdata[name]))]
        columns = [np.asarray(xdata[name], dtype=float) for name in names]
        if all(column.shape == (points,) for column in columns):
            return columns, lambda values: _Named(zip(names, values))
        raise InputError(f"each column of xdata must have the {points} points of ydata")
    x = np.asarray(xdata, dtype=float)
    if x.shape == (points,):
        return [x], lambda values: values[0]
    if x.ndim > 1 and x[0].size == points:
        return list(x.reshape(len(x), points)), _rows
    if x.ndim == 2 and len(x) == points:
        return list(x.T), _Columns
    raise InputError(f"ydata has M = {points} points, so xdata must be (M,), (k, M) or (M, k); it is {x.shape}")
