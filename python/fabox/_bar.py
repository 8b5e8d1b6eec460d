"""A progress bar on standard error."""

import shutil
import sys
import time

#: A run that is over by then never shows a bar.
_PATIENCE = 0.4


class Bar:
    """By default it shows only on a terminal."""

    def __init__(self, total: int, is_shown: bool | None) -> None:
        self._is_shown = sys.stderr is not None and (sys.stderr.isatty() if is_shown is None else is_shown)
        self._total = max(total, 1)
        self._start = time.monotonic()
        self._line = ""

    def draw(self, done: int) -> None:
        elapsed = time.monotonic() - self._start
        if not self._is_shown or elapsed < _PATIENCE:
            return
        figures = f" {done}/{self._total} {elapsed:.0f}s"
        width = max(0, min(40, shutil.get_terminal_size().columns - len(figures) - 13))
        line = f"reasoning [{'#' * (width * done // self._total):-<{width}}]{figures}"
        if line != self._line:
            print(f"\r{line:{len(self._line)}}", end="", file=sys.stderr, flush=True)
            self._line = line

    def clear(self) -> None:
        if self._line:
            print(f"\r{'':{len(self._line)}}\r", end="", file=sys.stderr, flush=True)
