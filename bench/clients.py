"""Times the Python package beside iminuit and a loop of SciPy's curve_fit, and checks that they agree."""
import statistics
import sys
import time
from typing import Any, Callable

import numpy as np
from iminuit import Minuit
from iminuit.cost import LeastSquares
from scipy.optimize import curve_fit

import bootfit

X = np.linspace(0, 10, 64)
SIGMA = np.full(64, 2.0)
START = (100, 0.5, 10)


def decay(x: Any, a: Any, k: Any, c: Any) -> Any:
    return a * np.exp(-k * x) + c


def seconds(work: Callable[[], Any], warming: int, rounds: int) -> float:
    times = []
    for _ in range(warming + rounds):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times[warming:])


def main() -> int:
    random = np.random.default_rng(1)
    sets = decay(X, 100, random.uniform(0.2, 2, (100_000, 1)), 10) + random.normal(0, 2, (100_000, 64))
    y = decay(X, *START) + random.normal(0, 2, 64)

    def ours(**options: Any) -> bootfit.Result:
        return bootfit.fit(decay, {"x": X, "y": y}, sy=2, **options)

    def minos() -> Any:
        return Minuit(LeastSquares(X, y, SIGMA, decay), *START).migrad().minos(cl=0.95)

    def loop() -> list[Any]:
        return [curve_fit(decay, X, one, START, SIGMA, True)[0] for one in sets[:1000]]

    print(f"The first call: {seconds(lambda: ours(resample='none'), 0, 1):.2f} s")
    early = seconds(lambda: ours(resample="none"), 100, 100)
    own = seconds(lambda: ours(resample="none"), 4000, 500)
    started = seconds(lambda: ours(resample="none", start=dict(zip("akc", START))), 100, 500)
    peer = seconds(minos, 20, 500)
    print(f"Checks and recommended limits: {1e3 * own:.1f} ms, and {1e3 * early:.1f} ms after only 100 calls")
    print(f"The same from starts: {1e3 * started:.1f} ms; iminuit with MINOS from those starts: {1e3 * peer:.1f} ms")
    looped = 100 * seconds(loop, 1, 3)
    for label, work in (("100,000 replicates", lambda: ours(replicates=100_000)),
                        ("fit_many on 100,000 sets", lambda: bootfit.fit_many(decay, X, sets, sy=2))):
        own = seconds(work, 10, 5)
        print(f"{label}: {1e3 * own:.0f} ms, which is {looped / own:.0f} times as fast as the loop")
    rate = minos()
    agree = bool(
        np.allclose(bootfit.fit_many(decay, X, sets[:1000], sy=2).estimates["k"], np.array(loop())[:, 1], rtol=1e-3)
        and np.isclose(ours(resample="none")["k"].intervals["profile"][1],
                       rate.values["k"] + rate.merrors["k"].upper, rtol=1e-3))
    print("The answers agree." if agree else "THE ANSWERS DIFFER.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
