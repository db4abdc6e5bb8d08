"""Least-squares fits with Monte Carlo and bootstrap confidence limits. All numbers come from one Java process."""
from ._commands import boot, compare, fit, propagate, study, summary, validate
from ._curve_fit import curve_fit
from ._errors import BootfitWarning, EngineError, FitError, InputError
from ._many import ManyFits, fit_many
from ._results import Quantity, Result

__all__ = [
    "BootfitWarning", "EngineError", "FitError", "InputError", "ManyFits", "Quantity", "Result",
    "boot", "compare", "curve_fit", "fit", "fit_many", "propagate", "study", "summary", "validate",
]
