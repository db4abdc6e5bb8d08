"""Fits many generated data sets with no starts, beside SciPy and C MINPACK with theirs, and checks that they agree."""
import argparse
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pandas as pd
import sympy
from numpy.typing import NDArray
from scipy.optimize import curve_fit

from peers import minpack

Array = NDArray[np.float64]
WORK = Path("bench/target/groups")
LOOPED = 3000


@dataclass
class Workload:
    """Each array has a row for each set. The rows of a short set end in NaN."""

    formula: str
    names: list[str]
    curve: Callable[..., Array]
    x: Array
    y: Array
    sy: Array
    truth: Array
    starts: Array


def by_ratios(random: np.random.Generator, low: float, high: float, shape: Any) -> Array:
    return np.asarray(np.exp(random.uniform(np.log(low), np.log(high), shape)))


def measured(random: np.random.Generator, curve: Callable[..., Array], x: Array, truth: Array, sy: Array) -> Array:
    return np.round(curve(x, *truth.T[:, :, None]) + sy * random.standard_normal(x.shape), 4)


def peaks(random: np.random.Generator, sets: int) -> Workload:
    def curve(x: Array, a: Array, m: Array, w: Array, c: Array) -> Array:
        return np.asarray(a * np.exp(-(x - m) ** 2 / (2 * w * w)) + c)

    x, sy = np.tile(np.arange(32.0), (sets, 1)), np.full((sets, 32), 2.0)
    truth = random.uniform([50, 6, 1.5, 5], [150, 26, 2.5, 15], (sets, 4))
    y = measured(random, curve, x, truth, sy)
    starts = np.column_stack([np.ptp(y, 1), y.argmax(1), np.full(sets, 2), y.min(1)])
    return Workload("a*exp(-(x-m)^2/(2*w^2))+c", list("amwc"), curve, x, y, sy, truth, starts)


def decays(random: np.random.Generator, sets: int) -> Workload:
    def curve(x: Array, a: Array, k: Array, c: Array) -> Array:
        return np.asarray(a * np.exp(-k * x) + c)

    x, sy = np.tile(np.linspace(0, 10, 32).round(5), (sets, 1)), np.full((sets, 32), 2.0)
    truth = np.column_stack(
        [by_ratios(random, 50, 500, sets), by_ratios(random, 0.2, 2, sets), random.uniform(0, 20, sets)])
    y = measured(random, curve, x, truth, sy)
    starts = np.column_stack([np.ptp(y, 1), np.full(sets, 0.6), y.min(1)])
    return Workload("a*exp(-k*x)+c", list("akc"), curve, x, y, sy, truth, starts)


def ragged(random: np.random.Generator, sets: int) -> Workload:
    def curve(x: Array, top: Array, half: Array) -> Array:
        return np.asarray(top * x / (half + x))

    x, sy = by_ratios(random, 0.01, 100, (sets, 24)).round(5), random.uniform(1, 4, (sets, 24)).round(3)
    x[np.arange(24) >= random.integers(15, 25, (sets, 1))] = np.nan
    truth = np.column_stack([by_ratios(random, 50, 200, sets), by_ratios(random, 0.2, 5, sets)])
    y = measured(random, curve, x, truth, sy)
    return Workload("V*x/(K+x)", ["V", "K"], curve, x, y, sy, truth, np.column_stack([np.nanmax(y, 1), np.ones(sets)]))


def write_table(path: Path, columns: dict[str, Any]) -> None:
    sets, points = columns["y"].shape
    rows = {"g": np.repeat(np.arange(sets), points)} | {name: values.ravel() for name, values in columns.items()}
    pd.DataFrame(rows).dropna().to_csv(path, index=False)


def write_arrays(path: Path, work: Workload, starts: Array) -> None:
    lengths = np.isfinite(work.y).sum(1)
    absent = np.isnan(work.y)
    rows = np.column_stack([lengths, starts, work.x, work.y, np.where(absent, np.nan, work.sy)])
    rows[~np.isnan(rows)].tofile(path)


def c_minpack(work: Workload, starts: Array) -> tuple[float, Array]:
    """Its sets a second, and the estimates and χ² of each."""
    model, symbols = minpack.expression(work.formula, work.names)
    parameters = [sympy.Symbol(f"p[{j}]", real=True) for j in range(len(work.names))]
    model = model.subs({symbols[name]: parameter for name, parameter in zip(work.names, parameters)})
    slopes = [model.diff(parameter) * sympy.Symbol("weight") for parameter in parameters]
    macros = {
        "P": len(parameters),
        "MODEL": minpack.statements(["out[i]"], [model]),
        "JACOBIAN": minpack.statements([f"out[{j} * N + i]" for j in range(len(parameters))], slopes),
    }
    source = Path("bench/peers/sets.c").read_text().replace(
        minpack.PLACE, "".join(f"#define {name} {value}\n" for name, value in macros.items()))
    subprocess.run(["cc", "-O3", "-march=native", "-I/usr/include/cminpack-1", "-o", str(WORK / "sets"), "-x", "c",
                    "-", "-lcminpack", "-lm"], input=source, text=True, check=True)
    write_arrays(WORK / "data.bin", work, starts)
    rate = float(subprocess.check_output([WORK / "sets", WORK / "data.bin", WORK / "peer.bin"]))
    return rate, np.fromfile(WORK / "peer.bin").reshape(len(starts), -1)


def scipy_loop(work: Workload) -> tuple[float, Array]:
    """Its sets a second over the first few thousand, and their estimates."""
    sets = [(x[~np.isnan(x)], y[~np.isnan(x)], sy[~np.isnan(x)])
            for x, y, sy in zip(work.x[:LOOPED], work.y, work.sy)]
    began = time.perf_counter()
    found = [curve_fit(work.curve, x, y, start, sy, absolute_sigma=True)[0]
             for (x, y, sy), start in zip(sets, work.starts)]
    return len(sets) / (time.perf_counter() - began), np.array(found)


def process(sets: int, *options: str, heap: str = "") -> tuple[float, Any]:
    """The sets a second of the whole process, and the table that it wrote."""
    environment = os.environ | {"BOOTFIT_OPTS": f"{os.environ.get('BOOTFIT_OPTS', '')} {heap}"}
    began = time.perf_counter()
    subprocess.run(["./bootfit", "fit", str(WORK / "data.csv"), "--by", "g", "--resample", "none", "--quiet",
                    "--csv", str(WORK / "fits.csv"), *options], check=True, capture_output=True, env=environment)
    return sets / (time.perf_counter() - began), pd.read_csv(WORK / "fits.csv", usecols=["estimate", "standardError"])


def library(work: Workload, seconds: float) -> tuple[float, Array]:
    """Its sets a second on the arrays that were last written, and the χ² of each."""
    rate = subprocess.check_output(
        ["bench/run", "arrays", str(WORK / "data.bin"), str(WORK / "ours.bin"), work.formula, str(seconds)],
        env=os.environ | {"BENCH_BUILT": "1"})
    return float(rate), np.fromfile(WORK / "ours.bin")


def compare(name: str, work: Workload, seconds: float) -> tuple[list[float], bool]:
    sets = len(work.y)
    write_table(WORK / "data.csv", {"x": work.x, "y": work.y, "sy": work.sy})
    loop, estimates = scipy_loop(work)
    plain, table = process(sets, "--model", work.formula, "--checks", "none", "--interval", "covariance")
    checked, _ = process(sets, "--model", work.formula, "--interval", "recommended")
    ours = table.to_numpy()[:estimates.size]
    apart = (np.abs(np.abs(estimates.ravel()) - np.abs(ours[:, 0])) > 0.01 * ours[:, 1]).mean()
    c_rate, _ = c_minpack(work, work.starts)
    warm, squares = library(work, seconds)
    worse = int((~(squares < c_minpack(work, work.truth)[1][:, -1] + 1e-3)).sum())
    print(f"{name:8} SciPy {loop:6,.0f}  process {plain:7,.0f}  with checks {checked:7,.0f}  MINPACK {c_rate:8,.0f}"
          f"  library {warm:10,.0f}  worse than from the truth: {worse}", flush=True)
    return [plain / loop, checked / loop, warm / c_rate], apart < 0.002 and worse <= sets / 10_000


def spots(random: np.random.Generator, sets: int) -> bool:
    """Spots of 7 × 7 pixels with Poisson noise, whose places must scatter as their errors say."""
    x, v = np.tile(np.arange(49) % 7, (sets, 1)), np.tile(np.arange(49) // 7, (sets, 1))
    a, p, q, w, c = random.uniform([50, 2, 2, 0.9, 2], [200, 4, 4, 1.4, 10], (sets, 5)).T[:, :, None]
    counts = random.poisson(a * np.exp(-((x - p) ** 2 + (v - q) ** 2) / (2 * w * w)) + c)
    write_table(WORK / "data.csv", {"x": x, "v": v, "y": counts})
    rate, table = process(sets, "--model", "a*exp(-((x-p)^2+(v-q)^2)/(2*w^2))+c", "--estimator", "poisson",
                          "--checks", "none", "--interval", "covariance")
    pulls = (table.estimate[1::5].to_numpy() - p.ravel()) / table.standardError[1::5].to_numpy()
    print(f"spots    process {rate:,.0f}; the places lie {pulls.std():.3f} standard errors from the truth", flush=True)
    return bool(abs(pulls.std() - 1) < 0.03 + 3 / np.sqrt(sets))


def million(random: np.random.Generator, sets: int) -> None:
    work = peaks(random, sets)
    write_table(WORK / "data.csv", {"x": work.x, "y": work.y, "sy": work.sy})
    data = 4 * 8 * work.y.size // 2 ** 20
    heap = 100 + 9 * data // 8
    rate, _ = process(sets, "--model", work.formula, "--checks", "none", "--interval", "covariance",
                      heap=f"-Xmx{heap}m")
    print(f"{sets:,} peaks, whose numbers take {data:,} MB, in a heap of {heap:,} MB: {rate:,.0f} a second")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smoke", action="store_true", help="only show that all runs and agrees")
    parser.add_argument("--million", action="store_true", help="fit a million sets in a small heap, and nothing else")
    options = parser.parse_args()
    sets = 1000 if options.smoke else 200_000
    WORK.mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(1)
    if options.million:
        million(random, 1_000_000)
        return 0
    subprocess.run(["./bootfit", "--version"], check=True, capture_output=True)
    print("Sets a second")
    found = [compare(make.__name__, make(random, sets), 0 if options.smoke else 6) for make in (peaks, decays, ragged)]
    for k, label in enumerate(["the process over SciPy", "with checks over SciPy", "the library over MINPACK"]):
        print(f"{label}: {statistics.geometric_mean(ratios[k] for ratios, _ in found):.1f}")
    agree = spots(random, sets) and all(agreed for _, agreed in found)
    print("The answers agree." if agree else "THE ANSWERS DIFFER.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
