"""The child process, and the messages to and from it."""
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import IO, Any, Sequence, cast

import numpy as np
from numpy.typing import NDArray

from ._errors import EngineError

Array = NDArray[np.float64]
Head = dict[str, Any]
PROTOCOL = 1
HERE = Path(__file__).parent
NEEDS_JAVA = ("bootfit needs Java 17 or later; install it (Debian: default-jre-headless; conda: openjdk) "
              "or set JAVA_HOME")
QUIET_SECONDS = 2


def _command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which(os.path.join(home, "bin", "java") if home else "java")
    if java is None:
        raise EngineError(NEEDS_JAVA)
    own = shlex.split(os.environ.get("BOOTFIT_OPTS", ""))
    # Java refuses to start with two collectors.
    elsewhere = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")]
    collector = [] if re.search(r"\+Use\w+GC", " ".join(own + elsewhere)) else ["-XX:+UseSerialGC"]
    return [java, *collector, "-XX:MaxRAMPercentage=50", "-XX:-UsePerfData", "-Xlog:disable",
            f"@{HERE / 'jvm.options'}", *own, "-jar", str(HERE / "bootfit.jar"), "serve"]


class _Process:
    """It serves one call at a time."""

    def __init__(self) -> None:
        command = _command()
        self.folder = os.getcwd()
        self.log = tempfile.TemporaryFile()
        # In a process group of its own, it does not get the terminal's Ctrl-C.
        self.child = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log, start_new_session=True,
            env={**os.environ, "LC_ALL": "C.UTF-8"} if sys.platform == "linux" else None)
        self.requests = cast(IO[bytes], self.child.stdin)
        self.answers = cast(IO[bytes], self.child.stdout)
        try:
            protocol = self.read_head().get("protocol")
        except BaseException:
            self.end()
            raise
        if protocol != PROTOCOL:
            self.end()
            raise EngineError(f"the jar speaks protocol {protocol}, not {PROTOCOL}; install bootfit again")

    def write(self, head: Head, arrays: Sequence[Array] = ()) -> None:
        try:
            self.requests.write(json.dumps({**head, "arrays": [array.size for array in arrays]}).encode() + b"\n")
            for array in arrays:
                self.requests.write(np.ascontiguousarray(array, "<f8").tobytes())
            self.requests.flush()
        except OSError:
            raise self.ended() from None

    def read_head(self) -> Head:
        try:
            return cast(Head, json.loads(self.answers.readline()))
        except ValueError:
            raise self.ended() from None

    def read_arrays(self, head: Head) -> list[Array]:
        blocks = [self.answers.read(8 * length) for length in head.get("arrays", [])]
        if [len(block) // 8 for block in blocks] != head.get("arrays", []):
            raise self.ended()
        return [np.frombuffer(block, "<f8").astype(float) for block in blocks]

    def final_head(self) -> Head:
        """Waits for the answer, and shows the progress of a long run."""
        began = time.monotonic()
        shown = False
        try:
            while "status" not in (head := self.read_head()):
                if time.monotonic() - began > QUIET_SECONDS and (sys.stderr.isatty() or "ipykernel" in sys.modules):
                    share = head["done"] / max(1, head["total"])
                    print(f"\r[{'=' * int(40 * share):40}] {share:4.0%}", end="", file=sys.stderr, flush=True)
                    shown = True
            return head
        finally:
            if shown:
                print("\r" + " " * 48 + "\r", end="", file=sys.stderr, flush=True)

    def ended(self) -> EngineError:
        self.child.kill()
        self.child.wait()
        self.log.seek(0)
        said = self.log.read().decode(errors="replace").strip()[-600:]
        if re.search("UnsupportedClassVersionError|Unrecognized option", said):
            return EngineError(f"{NEEDS_JAVA}. This one said: {said}")
        return EngineError(f"bootfit's Java process ended, and the next call starts another. {said}".strip())

    def end(self) -> None:
        self.child.kill()
        self.child.wait()
        for stream in (self.requests, self.answers, self.log):
            try:
                stream.close()
            except OSError:
                pass  # What was left to write has no reader.


class _Engine:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.process: _Process | None = None
        self.inherited: list[_Process] = []

    def after_fork(self) -> None:
        """The parent's process is not ours. It is kept, since to close its streams would flush them into its pipe."""
        self.lock = threading.RLock()
        if self.process is not None:
            self.inherited.append(self.process)
        self.process = None

    def ask(self, head: Head, arrays: Sequence[Array]) -> tuple[Head, list[Array]]:
        with self.lock:
            # Java cannot change its folder, in which relative paths are read. A kept result reads none.
            if self.process is not None and (self.process.child.poll() is not None
                                             or ("result" not in head and self.process.folder != os.getcwd())):
                self.process.end()
                self.process = None
            process = self.process = self.process or _Process()
            in_step = False
            try:
                process.write(head, arrays)
                try:
                    answer = process.final_head()
                except KeyboardInterrupt:
                    process.write({"cancel": True})
                    process.read_arrays(process.final_head())
                    in_step = True
                    raise
                found = process.read_arrays(answer)
                in_step = True
                return answer, found
            finally:
                if not in_step:
                    self.process = None
                    process.end()


ENGINE = _Engine()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=ENGINE.after_fork)
