"""Many data sets at once."""
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._commands import Model, formula
from ._engine import Array
from ._errors import BootfitWarning, InputError
from ._request import Request


@dataclass(frozen=True)
class ManyFits:
    """Each array has the shape of Y without its last axis. `limits[kind][name]` holds the lower and the upper ones."""

    estimates: dict[str, Array]
    standard_errors: dict[str, Array]
    limits: dict[str, dict[str, tuple[Array, Array]]]
    chi2: Array
    status: NDArray[np.str_]


def fit_many(model: Model, x: ArrayLike | Mapping[str, ArrayLike], Y: ArrayLike, sy: ArrayLike | None = None,
             sx: ArrayLike | None = None, **options: Any) -> ManyFits:
    """Fits each row along the last axis of Y, with no starts. x, sy and sx are broadcast to Y. NaN is a gap.

    Several predictors are given as a dict by their names.
    """
    y = np.ma.filled(np.ma.asarray(Y, dtype=float), np.nan)
    if y.ndim == 0 or y.size == 0:
        raise InputError("Y has no points; give it the shape [..., points]")
    predictors = x if isinstance(x, Mapping) else {"x": x}
    request = Request().options({"model": formula(model, predictors, options.get("start")), **options})

    def column(name: str, values: ArrayLike) -> int:
        try:
            return request.array(np.broadcast_to(values, y.shape[-1:] if np.ndim(values) < 2 else y.shape))
        except ValueError:
            raise InputError(f"{name} has the shape {np.shape(values)}, which does not fit Y's {y.shape}") from None

    batch = {"points": y.shape[-1], "y": request.array(y),
             "predictors": {name: column(name, values) for name, values in predictors.items()}}
    batch |= {name: column(name, values) for name, values in (("sy", sy), ("sx", sx)) if values is not None}
    answer, arrays = request.send(batch=batch)
    rest = (array.reshape(y.shape[:-1]) for array in arrays)
    many = ManyFits({}, {}, {kind: {} for kind in answer.get("intervals", [])}, next(rest),
                    np.array(answer["statuses"])[next(rest).astype(int)])
    for name in answer["names"]:
        many.estimates[name], many.standard_errors[name] = next(rest), next(rest)
        for limits in many.limits.values():
            limits[name] = next(rest), next(rest)
    if failed := np.count_nonzero(many.status != "converged"):
        warnings.warn(f"{failed} of {many.status.size} sets have no trustworthy fit; see status", BootfitWarning, 2)
    return many
