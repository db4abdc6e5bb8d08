"""The installed package, beside the command line and SciPy."""
import json
import math
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special, stats

import bootfit
from bootfit._engine import ENGINE

ROOT = Path(__file__).resolve().parents[3]
FILE = ROOT / "examples/decay.csv"
DATA = pd.read_csv(FILE, comment="#", float_precision="round_trip")
X, Y = DATA.x.to_numpy(), DATA.y.to_numpy()
DECAY = "a*exp(-k*x)+c"


def decay(x, a, k, c):
    return a * np.exp(-k * x) + c


def rate(seed=1):
    return bootfit.fit(DECAY, DATA, replicates=500, seed=seed)["k"].intervals["percentile"]


def test_numbers_are_those_of_the_command_line():
    printed = subprocess.check_output([ROOT / "bootfit", "fit", FILE, "--model", DECAY, "--replicates=2000", "--json"])
    for data in (DATA, FILE, {name: DATA[name].to_numpy() for name in DATA}):
        assert bootfit.fit(decay, data, replicates=2000).json["parameters"] == json.loads(printed)["parameters"]


def test_a_result_has_frames_and_a_figure():
    found = bootfit.fit(DECAY, DATA, replicates=2000, bound={"k": (0, None)}, derive={"half": "ln(2)/k"})
    assert found.table.set_index("name").estimate["k"] == found["k"].estimate
    assert found.samples["k"].std() == pytest.approx(found["k"].standard_error, rel=0.1)
    assert found.covariance.loc["k", "k"] == pytest.approx(found["k"].standard_error ** 2)
    assert found["half"].limits[0] == pytest.approx(math.log(2) / found["k"].limits[1])
    assert "<svg" in found._repr_html_() and "converged" in repr(found)


def forget():
    for _ in range(8):
        bootfit.summary({"v": [1, 2, 4]})


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("make", [
    lambda: bootfit.fit(DECAY, DATA, replicates=300), lambda: bootfit.validate(DECAY, DATA, replicates=200),
    lambda: bootfit.fit(DECAY, pd.concat([DATA.assign(run=run) for run in range(70)]), by="run", resample="none"),
])
def test_a_forgotten_result_is_made_again(make):
    first, second = make(), make()
    table, text, figure = first.table, first.text, first.figure
    forget()
    pd.testing.assert_frame_equal(second.table, table)
    assert (second.text, second.figure) == (text, figure) and len(table) > 2


def test_a_result_is_never_mixed_with_a_changed_file(tmp_path):
    file, written = tmp_path / "data.csv", tmp_path / "result.csv"
    DATA.to_csv(file, index=False)
    found = bootfit.fit(DECAY, file, replicates=300, csv=written)
    before = written.read_text()
    DATA.assign(y=Y + 1).to_csv(file, index=False)
    assert found.table.estimate[2] == found["c"].estimate
    forget()
    with pytest.raises(bootfit.InputError, match="has changed"):
        found.samples
    assert written.read_text() == before


def test_the_text_and_the_samples_are_the_command_lines(tmp_path):
    file = tmp_path / "samples.csv"
    printed = subprocess.check_output(
        [ROOT / "bootfit", "fit", FILE, "--model", DECAY, "--replicates=300", "--digits=3", "--samples", file],
        env={**os.environ, "LC_ALL": "C.UTF-8"})
    found = bootfit.fit(DECAY, FILE, replicates=300, digits=3)
    assert found.text == printed.decode()
    pd.testing.assert_frame_equal(found.samples, pd.read_csv(file, float_precision="round_trip"), check_exact=True)
    assert len(bootfit.validate(DECAY, DATA, replicates=200).samples) >= 200
    with pytest.raises(bootfit.InputError, match="no replicates"):
        bootfit.fit(DECAY, DATA, resample="none").samples


def test_a_long_run_shows_its_progress_on_a_terminal_alone(monkeypatch, capsys):
    monkeypatch.setattr(bootfit._engine, "QUIET_SECONDS", 0)
    bootfit.fit(DECAY, DATA, replicates=3_000_000)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    bootfit.fit(DECAY, DATA, replicates=3_000_000)
    assert "%" in capsys.readouterr().err


def test_a_table_with_a_fixed_parameter_holds_numbers():
    assert bootfit.fit(DECAY, DATA, fix={"c": 10}, replicates=200).table["recommended.lower"].dtype == float


def test_curve_fit_takes_a_grid_and_a_function_that_converts_its_arguments():
    def hill(grid, y, x0):
        u, v = grid
        return (y * np.exp(-(np.asarray(u, dtype=float) - x0) ** 2 - v ** 2)).ravel()

    grid = np.meshgrid(np.linspace(-2, 2, 7), np.linspace(-1, 1, 5))
    assert bootfit.curve_fit(hill, grid, hill(grid, 3, 0.4), absolute_sigma=True)[0] == pytest.approx([3, 0.4])


def test_the_other_commands():
    assert bootfit.boot({"v": Y}, "median(v)", replicates=500)["median(v)"].estimate == np.median(Y)
    assert len(bootfit.validate(DECAY, DATA, replicates=200).table) > 0
    assert len(bootfit.study(ROOT / "examples/ratio.toml", replicates=200).table) > 0
    assert bootfit.propagate("2*a", input={"a": "1+-0.1"}, replicates=1000).table.estimate[0] == 2


def test_a_propagation_and_a_test_have_their_quantities():
    found = bootfit.propagate("g=2*a", input={"a": "1+-0.1"})
    assert (found["g"].estimate, found["g"].standard_error) == pytest.approx((2, 0.2))
    assert found["g"].limits == pytest.approx((2 - 0.392, 2 + 0.392), abs=0.003)
    assert found.covariance.loc["g", "g"] == pytest.approx(0.04, rel=0.01)
    assert bootfit.boot(DATA, "r=cor(x,y)", resample="permutation", permute="y")["r"].p_value < 0.001


@pytest.mark.parametrize("header", ["time", "time (s)", "Time"])
def test_the_first_argument_finds_its_column(tmp_path, header):
    data = pd.DataFrame({"noise": np.cos(X), "signal": Y, header: X})
    data.to_csv(tmp_path / "d.csv", index=False)
    for given in (data, tmp_path / "d.csv"):
        found = bootfit.fit(lambda time, a, k, c: decay(time, a, k, c), given, y="signal", resample="none")
        assert found["k"].estimate == pytest.approx(optimize.curve_fit(decay, X, Y, [90, 1, 5])[0][1], rel=1e-5)


def test_parameters_may_take_their_names_from_the_starts():
    found = bootfit.fit(lambda x, *p: decay(x, *p), DATA, start={"a": 90, "k": 1, "c": 5}, resample="none")
    assert found["k"].estimate == pytest.approx(optimize.curve_fit(decay, X, Y, [90, 1, 5])[0][1], rel=1e-5)


def test_a_warning_has_its_cure_as_a_keyword():
    with pytest.warns(bootfit.BootfitWarning, match='refit with noise_model="power"'):
        found = bootfit.fit("line", ROOT / "examples/assay.csv", resample="none")
    assert "noise_model=&quot;power" in found._repr_html_()


@pytest.mark.parametrize("call, words", [
    (lambda: bootfit.fit(DECAY, DATA.assign(x=X.astype(str))), "convert it to numbers"),
    (lambda: bootfit.fit(DECAY, FILE, sy=X), "in memory"), (lambda: bootfit.fit(DECAY, DATA, where=X > 1), "mask"),
    (lambda: bootfit.fit(lambda t, x, v: x + v * t, {"time": X, "y": Y}), "rename"),
    (lambda: bootfit.fit_many("a*exp(-k*t)", X, [Y]), "none of the predictors"),
])
def test_a_slip_is_told_its_cure(call, words):
    with pytest.raises(bootfit.InputError, match=words):
        call()


def test_labels_stay_text():
    labels = ["007", "7", "-Mg", "None", "NA", "-", 'a,"b"', "µ"]
    data = pd.concat([DATA.assign(run=label) for label in labels])
    assert list(bootfit.fit(DECAY, data, by="run", resample="none").table.group.unique()) == labels


def test_faults_and_warnings_are_pythons():
    with pytest.raises(bootfit.InputError, match="no estimator"):
        bootfit.fit(DECAY, DATA, estimator="best")
    with pytest.raises(bootfit.InputError, match="no option p0; use start"):
        bootfit.fit(DECAY, DATA, p0=[1, 1, 1])
    with pytest.raises(bootfit.FitError, match="separate"):
        bootfit.fit("a*b*x", DATA)
    with pytest.warns(bootfit.BootfitWarning):
        bootfit.fit("line", DATA, resample="none")


@pytest.mark.parametrize("given", [
    {}, {"sigma": 1 + X}, {"sigma": 1 + X, "absolute_sigma": True}, {"absolute_sigma": True},
    {"sigma": 4 * 0.5 ** abs(np.subtract.outer(range(64), range(64)))}, {"bounds": (0, [200, 5, 50])},
])
def test_curve_fit_is_scipys(given):
    expected = optimize.curve_fit(decay, X, Y, [100, 0.5, 10], **given)
    found = bootfit.curve_fit(decay, X, Y, **given)
    np.testing.assert_allclose(found[0], expected[0], rtol=1e-5)
    np.testing.assert_allclose(found[1], expected[1], rtol=1e-3)


def test_curve_fit_takes_several_predictors_and_refuses_by_name():
    def plane(both, c, a, b):
        u, v = both
        return a * u + b * v + c

    both = np.vstack([X, np.cos(X)])
    np.testing.assert_allclose(bootfit.curve_fit(plane, both, Y)[0], optimize.curve_fit(plane, both, Y)[0], rtol=1e-5)
    with pytest.raises(bootfit.InputError, match="loss"):
        bootfit.curve_fit(decay, X, Y, loss="huber")


@pytest.mark.parametrize("function, arrange", [
    (lambda x, a, b: a * x[:, 0] + b * x[:, 1], np.column_stack), (lambda x, a, b: x @ [a, b], np.column_stack),
    (lambda x, a, b: np.dot(x, [a, b]), np.column_stack), (lambda x, a, b: a * x[0, :] + b * x[1], np.vstack),
    (lambda x, a, b: a * x["u"] + b * x.v, lambda both: pd.DataFrame({"u": both[0], "v": both[1], "run": "A"})),
])
def test_curve_fit_takes_predictors_as_columns(function, arrange):
    both = [X, np.cos(X)]
    expected = np.linalg.lstsq(np.column_stack(both), Y, rcond=None)[0]
    np.testing.assert_allclose(bootfit.curve_fit(function, arrange(both), Y)[0], expected, rtol=1e-9)


def test_many_sets_take_several_predictors():
    slopes = np.arange(1., 21)[:, None]
    many = bootfit.fit_many(lambda u, v, a, b: a * u + b * v, {"u": X, "v": np.cos(X)}, slopes * X + np.cos(X), sy=1)
    np.testing.assert_allclose(many.estimates["a"], slopes.ravel())


def helper(x):
    total = np.zeros(len(x))
    total += np.asarray(x).astype(float) % 3 + np.ones(x.shape)
    return total


@pytest.mark.parametrize("shape", [
    lambda x: helper(x) + np.cbrt(x - 4.1), lambda x: 1. * ((x < 3) + (x < 6)) + (x < 3).astype(int) + (x < 6),
    lambda x: np.sum([np.exp(-k * x) for k in (1, 2)], axis=0) + np.array([x, x * x]).sum(axis=0),
    lambda x: stats.norm.pdf(x, 4, scale=2) + stats.norm.sf(x, 5) + 1 / special.factorial(x),
    lambda x: np.piecewise(x, [x < 6, x < 2], [np.sin, 2, lambda u: u.clip(7, np.inf)]),
    lambda x: np.where((x > 2) & ~(x > 5), -x ** 2, 2 ** -x), lambda x: np.sinc(x / 3) - np.clip(x, 1, 4),
    lambda x: special.expit(x - 4) + special.ndtr(x - 2) * special.gammaln(x + 1), lambda x: np.polyval([2, -1, 3], x),
    lambda x: special.voigt_profile(x - 5, 1, 0.5) + np.heaviside(x, 0.5), lambda x: np.hypot(x, -2) / np.exp2(-x / 9),
])
def test_a_trace_is_the_function(shape):
    found = bootfit.curve_fit(lambda x, a: a * shape(x), X, 3 * shape(X), absolute_sigma=True)
    assert found[0] == pytest.approx([3], rel=1e-9)


@pytest.mark.parametrize("function, words", [
    (lambda x, a: x if a > 0 else -x, "numpy.where"), (lambda x, a: math.exp(a) * x, "numpy.exp"),
    (lambda x, a: a * x / x.max(), "beforehand"), (lambda x, a: a * x / len(x), "length"),
    (lambda x, a: [a * u for u in x], "loop"), (lambda x, a: a * np.exp(1j * x), "complex"),
    (lambda x, a: a * np.cumsum(x), "cumsum"), (lambda x, a: a * x + np.random.normal(), "cannot see"),
])
def test_what_cannot_be_traced_is_named(function, words):
    with pytest.raises(bootfit.InputError, match=words):
        bootfit.fit(function, DATA)


def test_many_sets_keep_their_shape_and_agree_with_scipy():
    random = np.random.default_rng(1)
    sets = decay(X, 100, random.uniform(0.3, 1, (4, 50, 1)), 10) + random.normal(0, 2, (4, 50, 64))
    sets[0, 0] = np.nan
    with pytest.warns(bootfit.BootfitWarning, match="1 of 200"):
        many = bootfit.fit_many(decay, X, sets, sy=2, interval="profile")
    values, covariance = optimize.curve_fit(decay, X, sets[2, 7], [100, 0.5, 10], np.full(64, 2), True)
    assert many.estimates["k"][2, 7] == pytest.approx(values[1], rel=1e-4)
    assert many.standard_errors["k"][2, 7] == pytest.approx(covariance[1, 1] ** 0.5, rel=1e-3)
    assert many.limits["profile"]["k"][0][2, 7] < values[1] < many.limits["profile"]["k"][1][2, 7]
    assert (many.status != "converged").sum() == 1 and many.chi2.shape == (4, 50)


def test_threads_and_forks_get_their_own_answers():
    expected = [rate(seed) for seed in range(4)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(rate, range(4))) == expected
    with multiprocessing.get_context("fork").Pool(1) as workers:
        assert workers.map(rate, range(4)) == expected
    assert rate(0) == expected[0]


@pytest.mark.parametrize("stop", ["interrupt", "kill"])
def test_a_long_job_can_be_stopped_and_the_next_runs(stop):
    expected = rate()
    child = ENGINE.process.child
    # A shell starts a background job with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, child.kill if stop == "kill" else lambda: os.kill(os.getpid(), signal.SIGINT)).start()
    with pytest.raises(bootfit.EngineError if stop == "kill" else KeyboardInterrupt):
        bootfit.fit(DECAY, DATA, replicates=100_000_000)
    assert rate() == expected
    assert (ENGINE.process.child is child) == (stop == "interrupt")


def test_it_ends_with_a_killed_parent():
    script = ("import bootfit, os; bootfit.summary({'v': [1, 2, 4]});"
              "print(bootfit._engine.ENGINE.process.child.pid, flush=True); os.kill(os.getpid(), 9)")
    state = Path("/proc", subprocess.run([sys.executable, "-c", script], capture_output=True).stdout.decode().strip())
    assert state.name.isdigit()
    for _ in range(300):
        try:
            if "zombie" in (state / "status").read_text():
                return
        except OSError:
            return
        time.sleep(0.1)
    pytest.fail("the child lives on")


@pytest.mark.parametrize("java", [None, "Unrecognized option: --add-modules", "java.lang.UnsupportedClassVersionError"])
def test_no_java_or_an_old_one_says_what_to_install(tmp_path, java):
    if java:
        mock = tmp_path / "bin/java"
        mock.parent.mkdir()
        mock.write_text(f"#!/bin/sh\necho '{java}' >&2\nexit 1\n")
        mock.chmod(0o755)
    said = subprocess.run([sys.executable, "-c", "import bootfit; bootfit.summary({'v': [1, 2, 4]})"],
                          env={**os.environ, "JAVA_HOME": str(tmp_path)}, capture_output=True, text=True).stderr
    assert "needs Java 17" in said
