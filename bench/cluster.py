"""Times a long job on two Spark executors of one core each against two local threads, and compares their bits."""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

JOB = ["fit", str(Path("examples/decay.csv").resolve()), "--model", "a*exp(-k*x)+c", "--json", "--replicates"]


def timed(command, environment=None):
    began = time.perf_counter()
    done = subprocess.run(command, env=environment, text=True, capture_output=True)
    if done.returncode:
        sys.exit(done.stderr[-3000:])
    return time.perf_counter() - began, json.loads(done.stdout)["parameters"]


def main():
    replicates = sys.argv[1] if len(sys.argv) > 1 else "2e8"
    build = ["-Pspark", "-Dquick", "-Dmaven.test.skip", "-pl", "spark", "-am", "package"]
    listing = ["dependency:build-classpath", "-Dmdep.outputFile=target/libraries"]
    subprocess.run(["mvn", "-B", "-q", *build, *listing], check=True, stdout=sys.stderr)
    with tempfile.TemporaryDirectory() as home:
        jars = Path(home, "jars")
        jars.mkdir()
        Path(home, "RELEASE").touch()
        for number, jar in enumerate(Path("spark/target/libraries").read_text().split(os.pathsep)):
            if "bootfit" not in Path(jar).name:
                (jars / f"{number}-{Path(jar).name}").symlink_to(jar)
        opens = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ["sun.nio.ch", "java.nio", "java.lang.invoke"]]
        submit = ["java", *opens, "-cp", f"{jars}/*", "org.apache.spark.deploy.SparkSubmit"]
        submit += ["--master", "local-cluster[2,1,1024]", "--conf", "spark.ui.enabled=false"]
        submit += ["spark/target/bootfit-spark.jar"]
        environment = {**os.environ, "SPARK_HOME": home, "SPARK_SCALA_VERSION": "2.13", "SPARK_LOCAL_IP": "127.0.0.1"}
        start, _ = timed([*submit, *JOB, "2000"], environment)
        cluster, theirs = timed([*submit, *JOB, replicates], environment)
    timed(["./bootfit", *JOB, "2000"])
    local, ours = timed(["./bootfit", *JOB, replicates, "--threads", "2"])
    print(f"Two threads take {local:.0f} s, and two executors {cluster:.0f} s, of which Spark's start is {start:.0f} s.")
    print(f"That is {local / cluster:.0%} of the local rate, or {local / (cluster - start):.0%} without the start.")
    print("The results are the same." if ours == theirs else "The results DIFFER.")
    return 0 if ours == theirs else 1


if __name__ == "__main__":
    sys.exit(main())
