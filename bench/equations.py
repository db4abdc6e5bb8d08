"""Refits the chain A -> B -> C as equations, beside SciPy's least_squares on solve_ivp, and compares the spreads."""
import argparse
import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

Array = NDArray[np.float64]
DATA = Path("bench/target/equations/chain.csv")
MODEL = "dA/dt = -k1*A; dB/dt = k1*A - k2*B; dC/dt = k2*B; A(0) = A0; B(0) = 0; C(0) = 0; A = A; B = B"
TIMES = np.linspace(0.5, 12, 24)
TRUTH = np.array([0.7, 0.25, 10])
SIGMA = 0.1


def observed(parameters: Array) -> Array:
    k1, k2, first = parameters

    def rates(_: float, y: Array) -> list[float]:
        return [-k1 * y[0], k1 * y[0] - k2 * y[1], k2 * y[1]]

    solution = solve_ivp(rates, (0, TIMES[-1]), [first, 0, 0], t_eval=TIMES, rtol=1e-8, atol=1e-8)
    return np.asarray(solution.y[:2]).ravel()


def peer(refits: int) -> tuple[float, Array]:
    """Its refits a second, and the spread of each parameter."""
    random = np.random.default_rng(1)
    curve = observed(TRUTH)
    found = []
    began = time.perf_counter()
    for _ in range(refits):
        y = curve + SIGMA * random.normal(size=curve.size)
        found.append(least_squares(lambda p: (observed(p) - y) / SIGMA, TRUTH).x)
    return refits / (time.perf_counter() - began), np.std(found, axis=0, ddof=1)


def ours(refits: int) -> tuple[float, Array]:
    """The same for a whole process on one thread."""
    DATA.parent.mkdir(parents=True, exist_ok=True)
    np.savetxt(DATA, np.c_[TIMES, observed(TRUTH).reshape(2, -1).T], delimiter=",", header="t,A,B", comments="")
    subprocess.run(["./bootfit", "--version"], check=True, capture_output=True)
    began = time.perf_counter()
    printed = subprocess.check_output(
        ["./bootfit", "fit", str(DATA), "--model", MODEL, "--sy", str(SIGMA), "--start", "k1=0.7,k2=0.25,A0=10",
         "--replicates", str(refits), "--threads", "1", "--json"], stderr=subprocess.DEVNULL)
    rate = refits / (time.perf_counter() - began)
    return rate, np.array([one["simulation"]["sd"] for one in json.loads(printed)["parameters"]])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smoke", action="store_true", help="only show that it runs and agrees")
    smoke = parser.parse_args().smoke
    looped = 30 if smoke else 200
    theirs, their_spread = peer(looped)
    own, own_spread = ours(1000 if smoke else 20_000)
    print(f"Refits a second: bootfit {own:,.0f}, SciPy {theirs:.1f}, which is {own / theirs:.0f} times as many.")
    agree = bool(np.all(np.abs(their_spread / own_spread - 1) < 4 / np.sqrt(2 * looped)))
    print("The spreads agree." if agree else "THE SPREADS DIFFER.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
