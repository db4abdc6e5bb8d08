"""The SciPy peers. Usage: peers.py JOB SIZE < columns.

Prints replicates a second, then the mean and sd of one quantity and the replicates made.
"""
import sys
import time

import numpy as np


def decay(size, x, y):
    """The whole job of `bootfit fit`: a fit, and refits of simulated data."""
    from scipy.optimize import curve_fit

    def model(x, a, k, c):
        return a * np.exp(-k * x) + c

    def jacobian(x, a, k, c):
        e = np.exp(-k * x)
        return np.column_stack([e, -a * x * e, np.ones_like(x)])

    def fit(y, start):
        return curve_fit(model, x, y, start, jac=jacobian, ftol=1e-6 / len(x), check_finite=False)[0]

    best = fit(y, [100, 0.5, 10])
    curve = model(x, *best)
    return lambda: np.array([fit(curve + 2 * rng.standard_normal(len(x)), best)[1] for _ in range(size)])


def york(size, x, y, sx, sy):
    from scipy import odr

    line = odr.Model(
        lambda b, x: b[0] + b[1] * x,
        fjacb=lambda b, x: np.vstack([np.ones_like(x), x]),
        fjacd=lambda b, x: np.full_like(x, b[1]),
    )

    def fit(x, y, start):
        run = odr.ODR(odr.RealData(x, y, sx, sy), line, start, sstol=1e-6 / len(x))
        run.set_job(deriv=3, var_calc=2)
        return run.run()

    best = fit(x, y, [5.5, -0.5])

    def one():
        noise = rng.standard_normal((2, len(x)))
        return fit(best.xplus + sx * noise[0], best.y + sy * noise[1], best.beta).beta[1]

    return lambda: np.array([one() for _ in range(size)])


def mean(size, y):
    from scipy.stats import bootstrap

    # Batches that stay in the cache are SciPy's fastest setting.
    return lambda: bootstrap(
        (y,), np.mean, n_resamples=size, batch=100, method="percentile", random_state=rng
    ).bootstrap_distribution


def mass(size, _):
    def trials():
        weight = rng.normal(100000, 0.05, size) + rng.normal(1.234, 0.02, size)
        buoyancy = (rng.uniform(1.1, 1.3, size) - 1.2) * (1 / rng.uniform(7000, 9000, size) - 1 / rng.uniform(7950, 8050, size))
        values = weight * (1 + buoyancy) - 100000
        values.std()
        return values

    trials()  # so that the timed run does not pay for fresh memory
    return trials


if __name__ == "__main__":
    rng = np.random.default_rng(1)
    work = globals()[sys.argv[1]](int(float(sys.argv[2])), *np.loadtxt(sys.stdin, ndmin=2).T)
    began = time.perf_counter()
    values = work()
    print(len(values) / (time.perf_counter() - began), values.mean(), values.std(ddof=1), len(values))
