"""A stand-in for SciPy's function of this name."""
import re
from typing import Any, Callable

import numpy as np
from numpy.typing import ArrayLike

from ._commands import fit
from ._engine import Array
from ._errors import InputError
from ._predictors import split
from ._trace import arguments, trace

# They steer SciPy's minimiser, and do not change the minimum.
IGNORED = {"maxfev", "max_nfev", "ftol", "xtol", "gtol", "epsfcn", "x_scale", "diff_step", "verbose"}


def curve_fit(f: Callable[..., Any], xdata: Any, ydata: ArrayLike, p0: ArrayLike | None = None,
              sigma: ArrayLike | None = None, absolute_sigma: bool = False, check_finite: bool | None = None,
              bounds: Any = (-np.inf, np.inf), method: str | None = None, jac: Any = None, *,
              nan_policy: str | None = None, **more: Any) -> tuple[Array, Array]:
    """The parameters and their covariance, as SciPy gives them. Without `p0`, a search finds the starts.

    `method` and `jac` are accepted and not needed, since the derivatives are exact.
    """
    for name, value in more.items():
        if name not in IGNORED and (name, value) not in (("full_output", False), ("loss", "linear")):
            raise InputError(f"curve_fit does not take {name}={value!r}; bootfit.fit gives more, and robust fits")
    y = np.asarray(ydata, dtype=float)
    if y.ndim != 1:
        raise InputError(f"ydata must have one dimension, and has the shape {y.shape}; ravel it")
    columns, arrange = split(xdata, y.size)
    count = len(arguments(f)) - 1 if p0 is None else np.size(p0)
    if count < 1:
        raise InputError("the number of parameters cannot be told from the function; give p0")
    own = arguments(f)[1:]
    predictors = ["x"] if len(columns) == 1 else [f"predictor{k}" for k in range(len(columns))]
    # A parameter that could be taken for a column gets a mark.
    names = [name + "_" * (name.lower() in ("x", "y", "given_sy", *predictors))
             for name in (own[j] if j < len(own) else f"p{j}" for j in range(count))]
    text = trace(f, predictors, names, arrange)
    used = set(re.findall(r"\w+", text))
    for name in names:
        if name not in used:
            raise InputError(f"the function does not use {name}; remove it")
    data = {**{name: column for name, column in zip(predictors, columns) if name in used}, "y": y}
    if nan_policy != "omit" and not all(np.isfinite(column).all() for column in data.values()):
        raise InputError("the data hold infs or NaNs; remove them, or give nan_policy='omit'")
    options: dict[str, Any] = {"y": "y", "sy": 1.0 if absolute_sigma else None}
    if sigma is not None and np.ndim(sigma) == 2:
        options |= {"sy": None, "covariance": sigma}
    elif sigma is not None:
        options["sy"] = np.abs(np.broadcast_to(sigma, y.shape))
    ends = (bounds.lb, bounds.ub) if hasattr(bounds, "lb") else bounds
    ranges = zip(names, *(np.broadcast_to(end, count) for end in ends))
    found = fit(
        text, data, resample="none", checks="none", interval="covariance",
        scale_errors=sigma is not None and not absolute_sigma,
        start=None if p0 is None else dict(zip(names, np.ravel(p0).astype(float))),
        bound={name: (low, high) for name, low, high in ranges if np.isfinite([low, high]).any()}, **options)
    return np.array([found[name].estimate for name in names]), found.covariance.loc[names, names].to_numpy()
