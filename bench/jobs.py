"""Times short commands as whole processes, in turn with an earlier release; or the cost of each kind of fit."""
import argparse
import statistics
import subprocess
import time
from pathlib import Path

import numpy as np

WORK = Path("bench/target/jobs")
DECAY = ["--model", "a*exp(-k*x)+c"]
START = ["--start", "a=100,k=0.5,c=10"]
RANKS = ["--model", "line", "--estimator", "passing-bablok", "--resample", "cases", "--replicates", "1000"]
SHORT = {
    "default": ["decay.csv", *DECAY],
    "million": ["decay.csv", *DECAY, "--replicates", "1e6"],
    "groups": ["groups.csv", *DECAY, *START, "--by", "g", "--resample", "none"],
    "rows": ["rows.csv", *DECAY, "--sy", "2", "--resample", "none"],
    "ranks": ["pairs.csv", *RANKS],
}
KINDS = {
    "least squares": ["decay.csv"],
    "huber": ["decay.csv", "--estimator", "huber"],
    "poisson": ["counts.csv", "--estimator", "poisson"],
    "errors in x": ["decay.csv", "--sx", "0.02"],
    "weights from the fit": ["counts.csv", "--sy", "sqrt(fit)"],
    "power": ["counts.csv", "--noise-model", "power"],
    "ar1": ["decay.csv", "--noise-model", "ar1"],
}


def write_data(scale):
    random = np.random.default_rng(1)

    def write(name, **columns):
        table = np.column_stack(np.broadcast_arrays(*columns.values()))
        np.savetxt(WORK / name, table, "%.7g", ",", header=",".join(columns), comments="")

    def curve(x):
        return 100 * np.exp(-0.5 * x) + 10

    x = np.linspace(0, 10, 64)
    write("decay.csv", x=x, y=random.normal(curve(x), 2), sy=2)
    write("counts.csv", x=x, y=random.poisson(curve(x)))
    x = np.linspace(0, 10, round(1e6 * scale))
    write("rows.csv", x=x, y=random.normal(curve(x), 2))
    groups = round(2000 * scale)
    x = np.tile(np.linspace(0, 10, 32), groups)
    write("groups.csv", g=np.repeat(range(groups), 32), x=x, y=random.normal(curve(x), 2), sy=2)
    x = random.uniform(1, 100, round(1000 * scale))
    write("pairs.csv", x=random.normal(x), y=random.normal(1.05 * x))


def release(commit):
    """Its launcher, with a trial run that only interprets, so that its class archive is sound."""
    home = WORK / commit
    if not home.exists():
        home.mkdir()
        subprocess.run(["tar", "-x", "-C", home], input=subprocess.check_output(["git", "archive", commit]), check=True)
        launcher = home / "cli/src/main/dist/bin/bootfit"
        launcher.write_text(launcher.read_text().replace("-XX:ArchiveClassesAtExit", "-Xint -XX:ArchiveClassesAtExit"))
    return home / "bootfit"


def seconds(launcher, arguments):
    began = time.perf_counter()
    subprocess.run([launcher.resolve(), "fit", *arguments], cwd=WORK, check=True, capture_output=True)
    return time.perf_counter() - began


def short_jobs(launchers, rounds):
    print("| job | now, s | release, s | times as fast |\n|---|---|---|---|")
    for name, arguments in SHORT.items():
        times = []
        while len(times) < rounds and sum(map(sum, times)) < 30:
            times.append([seconds(launcher, arguments) for launcher in launchers])
        now, then = map(statistics.median, zip(*times))
        print(f"| {name} | {now:.2f} | {then:.2f} | {then / now:.2f} |", flush=True)


def kinds(launcher, replicates):
    print("| fit | s | times least squares |\n|---|---|---|")
    times = []
    for name, arguments in KINDS.items():
        times.append(seconds(launcher, [*arguments, *DECAY, *START, "--threads", "1", "--replicates", str(replicates)]))
        print(f"| {name} | {times[-1]:.1f} | {times[-1] / times[0]:.1f} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["short", "kinds"])
    parser.add_argument("--release", default="eb0a2c4")
    parser.add_argument("--smoke", action="store_true", help="only check that the commands run, on little data")
    given = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    write_data(0.02 if given.smoke else 1)
    ours = Path("bootfit")
    launchers = [ours, ours if given.smoke or given.table == "kinds" else release(given.release)]
    for launcher in launchers:
        seconds(launcher, SHORT["default"])  # This builds it and its class archive.
    if given.table == "short":
        short_jobs(launchers, 1 if given.smoke else 7)
    else:
        kinds(ours, 1000 if given.smoke else 1_000_000)


if __name__ == "__main__":
    main()
