"""Turns Python's values into a request, and the answer's status into Python's errors."""
import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._engine import ENGINE, Array, Head
from ._errors import EngineError, FitError, InputError

BAD_INPUT, NO_FIT = 2, 3
OURS = {"p0": "start={...}", "sigma": "sy", "weights": "sy", "bounds": "bound={...}", "absolute_sigma": "scale_errors"}
# An option, with any value: one in quotes, or one word that ends its clause or has a digit or a sign in it.
OPTION = re.compile(r"(?<![\w-])--([a-z][a-z-]*)(?: '([^']*)'| (?!too\b|instead\b|alone\b)"
                    r"([\w-]+(?=$|[,;.](?:\s|$))|[^\s,;]*[\d=%](?:\S*[^\s,;.])?(?:\.\.)?))?")
REPEATED = {"model", "derive", "where", "define", "error", "statistic", "tie", "input"}


def _text(value: Any) -> str:
    return repr(float(value)) if isinstance(value, (float, np.floating)) else str(value)


def _is_list(value: Any) -> bool:
    return isinstance(value, (list, tuple, np.ndarray, pd.Series))


def _item(option: str, value: Any) -> str:
    if not _is_list(value):
        return _text(value)
    if option in ("bound", "x_range", "y_range"):
        return "..".join("" if end is None or np.isinf(end) else _text(end) for end in value)
    return ("+-" if option == "constrain" else ",").join(map(_text, value))


def _as_keyword(found: re.Match[str]) -> str:
    name, value = found[1].replace("-", "_"), found[2] or found[3]
    return name + "=" + ("" if value is None else value if re.fullmatch(r"-?[\d.]+", value) else f'"{value}"')


def plain(message: str) -> str:
    """A message of the command line on one line, with its options as keywords."""
    joined = re.sub(r"^bootfit: |\nSee 'bootfit.*", "", re.sub(r"\n  (?=\S)", " ", message), flags=re.M).strip()
    if unknown := re.match(r"Unknown options?: '--([\w-]+)", joined):
        name = unknown[1].replace("-", "_")
        return f"there is no option {name}; " + (f"use {OURS[name]}" if name in OURS else "see the manual")
    return OPTION.sub(_as_keyword, joined)


class Request:
    """Its arrays are copies, so it gives the same answer whenever it is sent."""

    def __init__(self, *words: str) -> None:
        self.words = list(words)
        self.head: Head = {}
        self.tables: dict[str, list[Head]] = {}
        self.arrays: list[Array] = []

    def array(self, values: Any) -> int:
        self.arrays.append(np.array(values, dtype=float).ravel())
        return len(self.arrays) - 1

    def table(self, name: str, data: Any) -> str:
        """What stands for the data among the words: a path as it is, or else the name."""
        if isinstance(data, (str, os.PathLike)):
            return os.fspath(data)
        if _is_list(data) and np.ndim(data) == 1 and not isinstance(data, pd.Series):
            data = {"v": data}
        if isinstance(data, pd.Series):
            data = data.to_frame("v" if data.name is None else data.name)
        if not isinstance(data, (Mapping, pd.DataFrame)):
            raise InputError(f"{name} must be a DataFrame, a dict of arrays or a path, not a {type(data).__name__}")
        self.tables[name] = [self._column(str(header), values) for header, values in data.items()]
        return name

    def _column(self, header: str, values: Any) -> Head:
        if np.ndim(values) != 1:
            raise InputError(f"the column {header} has {np.ndim(values)} dimensions; give it one")
        if isinstance(values, np.ndarray) and values.dtype.kind in "fiub":
            return {"name": header, "array": self.array(np.ma.filled(values.astype(float), np.nan))}
        column = pd.Series(values).infer_objects()
        if column.dtype.kind == "m":
            column = column.dt.total_seconds()
        if column.dtype.kind == "c":
            raise InputError(f"the column {header} is complex; give its real and imaginary parts as two")
        if pd.api.types.is_numeric_dtype(column):
            return {"name": header, "array": self.array(column.to_numpy(dtype=float, na_value=np.nan))}
        return {"name": header, "labels": ["" if pd.isna(cell) else str(cell) for cell in column]}

    def options(self, options: Mapping[str, Any]) -> "Request":
        for option, value in options.items():
            flag = "--" + option.replace("_", "-")
            if value is None or value is False:
                continue
            if callable(value):
                raise InputError(f"{option} takes text, such as 'median(v)', and no function")
            if option == "where" and _is_list(value) and np.asarray(value).dtype.kind == "b":
                raise InputError("where takes text, such as 'x > 1'; to use a mask, give data[mask] as the data")
            if value is True:
                self.words.append(flag)
            elif option == "covariance" and not isinstance(value, (str, os.PathLike)):
                matrix = {f"c{j}": column for j, column in enumerate(np.asarray(value, dtype=float).T)}
                self.words.append(f"{flag}={self.table('the covariance', matrix)}")
            elif isinstance(value, Mapping):
                for name, one in value.items():
                    given = self.table(f"the table {name}", one) if option == "table" else _item(option, one)
                    self.words.append(f"{flag}={name}={given}")
            elif _is_list(value) and (option in REPEATED or any(map(_is_list, value))):
                self.words += [f"{flag}={_item(option, one)}" for one in value]
            else:
                self.words.append(f"{flag}={_item(option, value)}")
        return self

    def send(self, *more: str, **head: Any) -> tuple[Head, list[Array]]:
        words = self.words[:1] + list(more) + self.words[1:]
        return checked(*ENGINE.ask({"words": words, "tables": self.tables, **self.head, **head}, self.arrays))


def checked(answer: Head, arrays: list[Array]) -> tuple[Head, list[Array]]:
    """An answer with no trustworthy fit is returned if it has a result, as where some groups have failed."""
    if answer["status"] == 0 or (answer["status"] == NO_FIT and answer["out"]):
        return answer, arrays
    raise {BAD_INPUT: InputError, NO_FIT: FitError}.get(answer["status"], EngineError)(plain(answer["err"]))
