"""What the commands return."""
import html
import io
import json
import os
import tempfile
import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._engine import ENGINE, Array, Head
from ._errors import BootfitWarning, EngineError, FitError, InputError
from ._request import Request, checked, plain

LISTS = ("parameters", "derived", "statistics", "outputs")


def _number(value: float | None, otherwise: float = np.nan) -> float:
    return otherwise if value is None else value


@dataclass(frozen=True)
class Quantity:
    """`limits` are the recommended ones, or else those of the first kind that was asked for."""

    name: str
    estimate: float
    standard_error: float
    limits: tuple[float, float]
    verdict: str | None
    basis: str | None
    intervals: dict[str, tuple[float, float]]
    p_value: float | None


def _limits(found: dict[str, Any]) -> tuple[float, float]:
    """The JSON has null both for a limit that is open and for one that is withheld."""
    side = np.inf if any(note["code"] == "open" for note in found.get("notes", [])) else np.nan
    return _number(found.get("lower"), -side), _number(found.get("upper"), side)


class Result:
    """The result of a command. `json` holds all of it.  The text, table, samples and figure are fetched on use."""

    def __init__(self, request: Request) -> None:
        self._key = os.urandom(12).hex()
        answer, _ = request.send("--json", key=self._key)
        self._request = request
        self.json: dict[str, Any] = json.loads(answer["out"])
        if answer["status"] != 0 and not {"groups", "models"} & self.json.keys():
            raise FitError(plain(answer["err"]))
        self.warnings: list[str] = [plain(one) for one in self.json.get("warnings", [])]
        if answer["status"] != 0:
            self.warnings.append(plain(answer["err"][answer["err"].rfind("bootfit: "):]))
        for warning in self.warnings:
            warnings.warn(warning, BootfitWarning, stacklevel=3)

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        found = {}
        for one in (one for key in LISTS for one in self.json.get(key, [])):
            intervals = {kind: _limits(limits) for kind, limits in one.get("intervals", {}).items()}
            found[one["name"]] = Quantity(
                one["name"], _number(one.get("estimate")), _number(one.get("standardError")),
                intervals.get("recommended", next(iter(intervals.values()), (np.nan, np.nan))),
                one.get("verdict"), one.get("intervals", {}).get("recommended", {}).get("basis"), intervals,
                one.get("pValue"))
        return found

    def __getitem__(self, name: str) -> Quantity:
        if name not in self.quantities:
            raise KeyError(f"{name} is not among {list(self.quantities)}; for other results, see .table")
        return self.quantities[name]

    def _more(self, **head: Any) -> tuple[Head, list[Array]]:
        """The process keeps the last few results. An older one is made again, and must then be the same."""
        with ENGINE.lock:
            answer, arrays = ENGINE.ask({"result": self._key, **head}, [])
            if "gone" in answer:
                key = os.urandom(12).hex()
                again = json.loads(self._request.send("--json", key=key, repeat=True)[0]["out"])
                if {**again, "run": None} != {**self.json, "run": None}:
                    raise InputError("a file has changed since this result was made; use its .json, or make it anew")
                self._key = key
                answer, arrays = ENGINE.ask({"result": key, **head}, [])
        return checked(answer, arrays)

    def _written(self, option: str, name: str) -> io.StringIO:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, name)
            self._more(words=["--quiet", f"{option}={file}"])
            return io.StringIO(file.read_text(encoding="utf-8"))

    @cached_property
    def table(self) -> pd.DataFrame:
        """The table that the command line writes as CSV, with its labels as they were given."""
        file = self._written("--csv", "table.csv")
        table = pd.read_csv(file, converters={"group": str, "name": str}, float_precision="round_trip")
        for column in {"group", "name"} & set(table.columns):
            table[column] = table[column].replace(r"^'(?=[-+=@])", "", regex=True)
        return table

    @cached_property
    def samples(self) -> pd.DataFrame:
        """Every replicate, with NaN where it failed."""
        answer, columns = self._more(samples=True)
        if columns:
            return pd.DataFrame(dict(zip(answer["names"], columns)))
        return pd.read_csv(self._written("--samples", "samples.csv"), float_precision="round_trip")

    @cached_property
    def covariance(self) -> pd.DataFrame:
        if "covariance" not in self.json:
            raise InputError("only one fit, or a propagation, has a covariance; see .table")
        names = [one["name"] for one in self.json.get("parameters") or self.json["outputs"]]
        return pd.DataFrame(np.array(self.json["covariance"], dtype=float), index=names, columns=names)

    @cached_property
    def figure(self) -> str:
        """The main figure, as SVG."""
        return self._written("--plot", "figure.svg").read()

    @cached_property
    def text(self) -> str:
        """What the command line prints."""
        return str(self._more(words=[])[0]["out"])

    def __repr__(self) -> str:
        try:
            return self.text
        except (InputError, EngineError) as error:
            return "\n".join([*map(repr, self.quantities.values()), f"The full text is not at hand: {error}"])

    def _repr_html_(self) -> str:
        try:
            figure = self.figure[self.figure.index("<svg"):]
        except InputError:
            figure = ""  # Some results have none.
        used = [role if role == name else f"{role} = {name}" for role, name in self.json.get("columns", {}).items()]
        lines = ["Columns: " + ", ".join(used)] * bool(used) + self.warnings
        told = "".join(f"<p>{html.escape(line)}</p>" for line in lines)
        return str(self.table.to_html(index=False, na_rep="")) + told + figure
