"""Puts the jar and the options of its JVM into the package."""
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        if not (ROOT / "bootfit").is_file():
            raise SystemExit("The wheel is built from a whole checkout of bootfit, which holds the Java.")
        # The launcher builds the jar if it is missing or stale.
        subprocess.run(["sh", str(ROOT / "bootfit"), "--version"], check=True)
        for file in ("cli/target/bootfit.jar", "cli/src/main/dist/lib/jvm.options", "LICENSE"):
            shutil.copy(ROOT / file, Path(self.build_lib) / "bootfit")


setup(cmdclass={"build_py": BuildWithJar})
