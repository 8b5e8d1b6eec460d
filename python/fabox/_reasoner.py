"""Processes of the fuzzyDL reasoner, which can be stopped at any time."""

import contextlib
import json
import os
import subprocess
import sys
import threading
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from ._errors import ReasonerError


@dataclass(frozen=True)
class Failure:
    """Why an individual has no degree."""

    kind: Literal["loss", "inconsistent", "timeout", "error"]
    message: str


def check_installed() -> None:
    for module in ("fuzzy_dl_owl2", "mip"):
        if find_spec(module) is None:
            remedy = "install it with: pip install 'fabox[fuzzydl]'"
            raise ModuleNotFoundError(f"reason() needs the fuzzyDL reasoner; {remedy}", name=module)


class Reasoner:
    """One process at a time, in a folder of its own. One thread asks, and any other may close it."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir()
        self._folder = folder
        self._process: subprocess.Popen[bytes] | None = None
        self._is_closed = False
        self._lock = threading.Lock()

    def ask(self, text: str, timeout: float | None) -> float | Failure:
        """The answer to the one query of a fuzzyDL text."""
        process = self._process or self._start()
        is_late = threading.Event()

        def stop() -> None:
            is_late.set()
            process.kill()

        timer = threading.Timer(min(timeout or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), stop)
        timer.start()
        try:
            reply = _exchange(process, json.dumps(text) + "\n")
        finally:
            timer.cancel()
            timer.join()
        if is_late.is_set() or reply is None:
            self.release()
        if reply is not None:
            kind, value = json.loads(reply)
            return float(value) if kind == "degree" else Failure(kind, value.strip())
        if is_late.is_set():
            return Failure("timeout", f"the reasoner gave no answer within {timeout:g} s")
        return Failure("error", f"the reasoner ended with the status {process.returncode}{self._last_words()}")

    def close(self) -> None:
        """Makes a running `ask` return at once, and any later one fail."""
        with self._lock:
            self._is_closed = True
            if self._process is not None:
                self._process.kill()

    def release(self) -> None:
        """Ends the process and waits for it. For the thread that asks."""
        with self._lock:
            process, self._process = self._process, None
        if process is not None:
            with contextlib.suppress(OSError), process:
                process.kill()

    def _start(self) -> "subprocess.Popen[bytes]":
        # A notebook or a test runner may have added to the path, and the solver should not take every core.
        search_path = os.pathsep.join(os.path.abspath(entry) for entry in sys.path if entry)
        environment = os.environ | {"PYTHONPATH": search_path, "PYTHONUTF8": "1", "OPENBLAS_NUM_THREADS": "1"}
        # The reasoner iterates over sets, so only a seeded run can be repeated.
        environment.setdefault("PYTHONHASHSEED", "1")
        with self._lock, open(self._folder / "stderr", "wb") as log:
            if self._is_closed:
                raise ReasonerError("the reasoner has been stopped")
            process = self._process = subprocess.Popen(
                [sys.executable, Path(__file__).with_name("_worker.py")],
                cwd=self._folder,
                env=environment | {"TMPDIR": str(self._folder)},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
            )
        while (line := _exchange(process, "")) is not None:
            if line.startswith(b'["ready"'):
                return process
        self.release()
        raise ReasonerError(f"the fuzzyDL reasoner could not be started{self._last_words()}")

    def _last_words(self) -> str:
        lines = (self._folder / "stderr").read_text(errors="replace").strip().splitlines()
        return f": {lines[-1]}" if lines else ""


def _exchange(process: "subprocess.Popen[bytes]", request: str) -> bytes | None:
    """The next whole line of the process, unless it has ended."""
    assert process.stdin is not None
    assert process.stdout is not None
    try:
        process.stdin.write(request.encode())
        process.stdin.flush()
    except OSError:
        return None
    line: bytes = process.stdout.readline()
    return line if line.endswith(b"\n") else None
