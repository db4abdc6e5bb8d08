"""Times two studies as whole processes on one thread, in turn with vectorised NumPy, and checks that they agree."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

WORK = Path("bench/target/studies")
LARGE_SAMPLE = """
version = 1
model = "line"
estimators = ["ols"]
intervals = ["covariance"]
truth = { intercept = 0, slope = 4 }
design = { n = 200000, from = 0, to = 1 }
noise.sy = 1
"""
NESTED = """
version = 1
design.n = 20
truth.mu = 1
generate.y = "exponential(mu)"
[[method]]
name = "mean"
statistic = "mu = mean(y)"
intervals = ["percentile", "studentized"]
inner_replicates = 1000
"""


def large_sample(repetitions: int) -> list[float]:
    """The coverage of a line's slope. The design is inverted once."""
    random = np.random.default_rng(1)
    x = np.linspace(0, 1, 200_000)
    design = np.column_stack([np.ones_like(x), x])
    inverse = np.linalg.inv(design.T @ design)
    held = 0
    for _ in range(repetitions):
        y = 4 * x + random.standard_normal(x.size)
        line = inverse @ (y @ design)
        residuals = y - design @ line
        error = np.sqrt(inverse[1, 1] * (residuals @ residuals) / (x.size - 2))
        held += int(abs(line[1] - 4) < 1.959976 * error)
    return [held / repetitions]


def nested(repetitions: int) -> list[float]:
    """The coverages of the percentile and studentized limits of a mean, in batches that stay in the cache."""
    random = np.random.default_rng(1)
    size, inner, batch = 20, 1000, 4
    ends = [24, 975]
    offsets = size * np.arange(batch)[:, None, None]
    held = np.zeros(2)
    for _ in range(repetitions // batch):
        y = random.exponential(1, (batch, size))
        mean, sd = y.mean(axis=1), y.std(axis=1, ddof=1)
        drawn = y.take(random.integers(0, size, (batch, inner, size)) + offsets)
        means = drawn @ np.full(size, 1 / size)
        variances = (np.einsum("ijk,ijk->ij", drawn, drawn) - size * means**2) / (size - 1)
        pivots = (means - mean[:, None]) / np.sqrt(variances)
        for k, (values, truth) in enumerate([(means, np.ones(batch)), (pivots, (mean - 1) / sd)]):
            limits = np.partition(values, ends)[:, ends]
            held[k] += np.sum((limits[:, 0] < truth) & (truth < limits[:, 1]))
    return list(held / repetitions)


STUDIES = {"large sample": (LARGE_SAMPLE, large_sample, 500), "nested": (NESTED, nested, 200_000)}


def timed(command: list[str]) -> tuple[float, str]:
    began = time.perf_counter()
    one_thread = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    printed = subprocess.check_output(command, env=one_thread, text=True)
    return time.perf_counter() - began, printed


def compare(name: str, repetitions: int, rounds: int) -> bool:
    """Prints a row of the table, and tells whether the coverages agree."""
    study = WORK / "study.toml"
    study.write_text(STUDIES[name][0])
    ours, theirs = [], []
    for _ in range(rounds):
        ours.append(timed(["./bootfit", "study", str(study), f"--replicates={repetitions}", "--threads=1", "--json"]))
        theirs.append(timed([sys.executable, __file__, "--peer", name, str(repetitions)]))
    coverage = json.loads(ours[0][1])["scenarios"][0]["estimators"][0]["parameters"][-1]["coverage"]
    seconds = [statistics.median(run[0] for run in runs) for runs in (ours, theirs)]
    print(f"| {name} | {seconds[0]:.1f} | {seconds[1]:.1f} | {seconds[1] / seconds[0]:.2f} |", flush=True)
    return all(
        abs(found["value"] - expected) < 4 * (2 * 0.1 * 0.9 / repetitions) ** 0.5
        for found, expected in zip(coverage.values(), json.loads(theirs[0][1]), strict=True)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smoke", action="store_true", help="only show that it runs")
    parser.add_argument("--peer", nargs=2, metavar=("STUDY", "REPETITIONS"), help="run NumPy alone")
    options = parser.parse_args()
    if options.peer:
        print(json.dumps(STUDIES[options.peer[0]][1](int(options.peer[1]))))
        return
    WORK.mkdir(parents=True, exist_ok=True)
    print("| study | bootfit, s | NumPy, s | times as fast |\n|---|---|---|---|")
    for name, (_, _, repetitions) in STUDIES.items():
        if not compare(name, repetitions // 20 if options.smoke else repetitions, 1 if options.smoke else 3):
            sys.exit(f"The coverages of the study '{name}' differ.")


if __name__ == "__main__":
    main()
