"""Prints the coverages that StudyExamplesTest expects of the examples, from NumPy and SciPy alone."""
import numpy as np
from scipy import stats
from scipy.special import ndtr, ndtri

random = np.random.default_rng(5)
TAILS = np.array([0.025, 0.975])


def limits(values, shares=TAILS):
    """The (B + 1)p-th of B ranked values, and NaN beyond their ends."""
    return np.interp(shares * (len(values) + 1), np.arange(1, len(values) + 1), np.sort(values), np.nan, np.nan)


def holds(ends):
    return ends.min() < 1 < ends.max()


def skewed_mean(n, count=20000):
    """Student, percentile, basic, BCa and studentized."""
    held = np.zeros(5)
    t = stats.t.ppf(0.975, n - 1)
    for _ in range(count):
        y = random.exponential(1, n)
        mean, error = y.mean(), y.std(ddof=1) / n**0.5
        drawn = y[random.integers(0, n, (999, n))]
        means = drawn.mean(1)
        pivots = (means - mean) / (drawn.std(1, ddof=1) / n**0.5)
        acceleration = ((y - mean) ** 3).sum() / 6 / ((y - mean) ** 2).sum() ** 1.5
        bias = ndtri((means < mean).mean())
        z = bias + ndtri(TAILS)
        held += [
            abs(mean - 1) < t * error,
            holds(limits(means)),
            holds(2 * mean - limits(means)),
            holds(limits(means, ndtr(bias + z / (1 - acceleration * z)))),
            holds(mean - error * limits(pivots)),
        ]
    return held / count


def unequal_noise(n, count=20000):
    """The usual error and HC0 to HC3. HC2 has Bell and McCaffrey's degrees of freedom."""
    u = random.random((count, n))
    v = 0.6 * u + random.normal(size=(count, n))
    w = 0.4 * v + random.chisquare(1, (count, n))
    y = 1 + u + v + w + np.sqrt(abs(w) + 0.2) * (random.chisquare(5, (count, n)) - 5) / 10**0.5
    design = np.stack([np.ones_like(u), u, v, w], 2)
    solver = np.linalg.pinv(design)
    fitted = solver @ y[..., None]
    squares = (y - (design @ fitted)[..., 0]) ** 2
    leverage = np.einsum("nij,nji->ni", design, solver)
    weights = solver[:, 3] ** 2
    raised = weights / (1 - leverage)
    product = np.einsum("ni,nij,nki->njk", raised, design, solver)
    dof = weights.sum(1) ** 2 / ((raised**2 * (1 - 2 * leverage)).sum(1) + np.einsum("njk,nkj->n", product, product))
    return [
        (abs(fitted[:, 3, 0] - 1) < stats.t.ppf(0.975, freedom) * np.sqrt(variance)).mean()
        for variance, freedom in [
            (weights.sum(1) * squares.sum(1) / (n - 4), n - 4),
            ((weights * squares).sum(1), n - 4),
            ((weights * squares).sum(1) * n / (n - 4), n - 4),
            ((raised * squares).sum(1), dof),
            ((raised * squares / (1 - leverage)).sum(1), n - 4),
        ]
    ]


def few_clusters(groups, count=6000):
    """The usual error, CR1, CR2, the pairs bootstrap and the wild bootstrap-t."""
    held = np.zeros(5)
    n = 30 * groups
    t = stats.t.ppf(0.975, n - 2)
    webb = np.array([-1.5**0.5, -1, -0.5**0.5, 0.5**0.5, 1, 1.5**0.5])
    for _ in range(count):
        x = random.normal(size=(groups, 1)) + random.normal(size=(groups, 30))
        y = x + random.normal(size=(groups, 1)) + random.normal(size=(groups, 30))
        design = np.stack([np.ones_like(x), x], 2)
        grams, sums = np.einsum("gia,gib->gab", design, design), np.einsum("gia,gi->ga", design, y)
        inverse = np.linalg.inv(grams.sum(0))
        line = inverse @ sums.sum(0)
        residuals, weights, miss = y - design @ line, design @ inverse[1], abs(line[1] - 1)
        axes, sizes, _ = np.linalg.svd(design @ np.linalg.cholesky(inverse), full_matrices=False)
        along = (1 / np.sqrt(1 - sizes**2) - 1) * np.einsum("gik,gi->gk", axes, weights)
        raised = weights + np.einsum("gik,gk->gi", axes, along)
        scores = (raised * residuals).sum(1)
        cr1 = np.sqrt(((weights * residuals).sum(1) ** 2).sum() * groups / (groups - 1) * (n - 1) / (n - 2))
        cr2 = np.sqrt((scores**2).sum())
        moved = np.einsum("gi,gia->ga", raised, design)
        form = np.diag((raised**2).sum(1)) - moved @ inverse @ moved.T
        picks = random.integers(0, groups, (399, groups))
        pairs = np.linalg.solve(grams[picks].sum(1), sums[picks].sum(1)[..., None])[:, 1, 0]
        signs = webb[random.integers(0, 6, (399, groups))]
        shifts = signs @ np.einsum("gia,gi->ga", design, residuals) @ inverse
        pivots = shifts[:, 1] / np.sqrt(((signs * scores - shifts @ moved.T) ** 2).sum(1))
        held += [
            miss < t * np.sqrt(inverse[1, 1] * (residuals**2).sum() / (n - 2)),
            miss < t * cr1,
            miss < stats.t.ppf(0.975, np.trace(form) ** 2 / (form**2).sum()) * cr2,
            holds(limits(pairs)),
            holds(line[1] - cr2 * limits(pivots)),
        ]
    return held / count


def regions(sigma, count=20000):
    """The linearised region and that of the likelihood. The rate is found on a fine grid."""
    x = np.array([1, 2, 3, 4, 5, 7.0])
    rates = np.geomspace(0.02, 8, 3000)
    shapes = 1 - np.exp(-rates[:, None] * x)
    truth = 20 * (1 - np.exp(-0.5 * x))
    y = truth + sigma * random.normal(size=(count, 6))
    best = np.concatenate([((part @ shapes.T) ** 2 / (shapes**2).sum(1)).argmax(1) for part in np.split(y, 20)])
    k, shape = rates[best, None], shapes[best]
    a = ((shape * y).sum(1) / (shape**2).sum(1))[:, None]
    least = ((y - a * shape) ** 2).sum(1)
    most = 2 * stats.f.ppf(0.95, 2, 4) * least / 4
    linear = shape * (20 - a) + a * x * np.exp(-k * x) * (0.5 - k)
    return [((linear**2).sum(1) < most).mean(), (((y - truth) ** 2).sum(1) - least < most).mean()]


for example, settings in [
    (skewed_mean, [10, 40]),
    (unequal_noise, [25, 100]),
    (few_clusters, [5, 10]),
    (regions, [0.3, 1.5]),
]:
    for setting in settings:
        print(example.__name__, setting, np.round(example(setting), 5))
