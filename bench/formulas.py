"""Times whole bootfit processes on one thread against MINPACK, formula by formula, and compares their answers."""
import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import sympy

from peers import minpack

WORK = Path("bench/target/jobs")
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
# On the class path the manifest does not count, so this is the library with no JVM flag.
LIBRARY = [JAVA, "-cp", "cli/target/bootfit.jar", "dev.bootfit.cli.Main"]


class Formula:
    def __init__(self, line):
        self.name, self.text, self.start, design, sigma = line.split("\t")
        self.truth = {name: float(value) for name, value in (pair.split("=") for pair in self.start.split(","))}
        spacing, count, first, last, copies = design.split()
        grid = np.geomspace if spacing == "ratios" else np.linspace
        self.x = np.repeat(grid(float(first), float(last), int(count)), int(copies)).tolist()
        self.sigma = float(sigma)

    def write(self, path):
        """Points on the true curve."""
        model, symbols = minpack.expression(self.text, self.truth)
        curve = sympy.lambdify(symbols["x"], model.subs({symbols[name]: v for name, v in self.truth.items()}), "math")
        path.write_text("x,y,sy\n" + "".join(f"{x!r},{curve(x)!r},{self.sigma}\n" for x in self.x))


def agrees(ours, theirs, count):
    """Means and spreads within five standard errors of the two runs together."""
    mean, sd = theirs
    error = sd / math.sqrt(count)
    return all(
        abs(ours[key] - value) < 5 * math.hypot(error, ours[key + "Mcse"]) for key, value in [("mean", mean), ("sd", sd)]
    )


def measure(formula, command, seconds):
    """The peer's rate, the ratio to it, and whether the answers agree."""
    program, data = WORK / formula.name, WORK / (formula.name + ".csv")
    minpack.build(formula.text, formula.truth, formula.x, formula.sigma, program)
    formula.write(data)
    rate, count, answers = minpack.run(program, seconds / 50)
    replicates = max(1000, round(rate * seconds))
    options = ["--model", formula.text, "--start", formula.start, "--replicates", str(replicates), "--threads", "1"]
    began = time.perf_counter()
    output = subprocess.run([*command, "fit", str(data), *options, "--json"], text=True, capture_output=True, check=True)
    ours = replicates / (time.perf_counter() - began)
    # A shared machine speeds up and slows down, so the peer is timed on both sides of our run.
    rate = (rate + minpack.run(program, seconds / 50)[0]) / 2
    ratio = ours / rate
    found = {parameter["name"]: parameter["simulation"] for parameter in json.loads(output.stdout)["parameters"]}
    return rate, ratio, all(agrees(found[name], answer, count) for name, answer in zip(formula.truth, answers))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the formulas to time (default: all)")
    parser.add_argument("--table", default="bench/src/main/resources/formulas.tsv")
    parser.add_argument("--seconds", type=float, default=100, help="how long the job would take MINPACK")
    parser.add_argument("--library", action="store_true", help="run with no JVM flag")
    given = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run(["./bootfit", "--version"], check=True, capture_output=True)  # This makes its class archive.
    formulas = [Formula(line) for line in Path(given.table).read_text().splitlines() if not line.startswith("#")]
    print("| formula | points | parameters | MINPACK /s | ratio | answers |\n|---|---|---|---|---|---|")
    ratios, all_agree = [], True
    for formula in (one for one in formulas if one.name in given.names or not given.names):
        rate, ratio, same = measure(formula, LIBRARY if given.library else ["./bootfit"], given.seconds)
        ratios.append(ratio)
        all_agree &= same
        cells = [formula.name, len(formula.x), len(formula.truth), f"{rate:,.0f}", f"{ratio:.1f}"]
        print("|", " | ".join(map(str, cells)), "|", "agree" if same else "DIFFER", "|", flush=True)
    print(f"Geometric mean {statistics.geometric_mean(ratios):.1f}, worst {min(ratios):.1f}.")
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
