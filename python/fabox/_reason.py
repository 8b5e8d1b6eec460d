"""Entailed degrees: the fuzzyDL reasoner, asked about each representative on a small file of its own."""

from __future__ import annotations

import os
import queue
import tempfile
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from ._bar import Bar
from ._commands import Source, prepare
from ._errors import OptionError, ReasonerError, ReasonerWarning, warn
from ._options import Keeping
from ._reasoner import Failure, Reasoner, check_installed

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Degrees", "Failure", "reason"]

#: Asking for this too keeps in an individual's file whatever could contradict there.
_NOTHING = "<http://www.w3.org/2002/07/owl#Nothing>"

_FAILURES_SHOWN = 10


class Degrees(dict[Hashable, float]):
    """The outcome of `reason`. An individual without an answer is in `failures`, and looking it up raises."""

    failures: dict[Hashable, Failure]

    def __init__(self) -> None:
        super().__init__()
        self.failures = {}

    def __missing__(self, individual: Hashable) -> NoReturn:
        if individual in self.failures:
            raise ReasonerError(f"{individual}: {self.failures[individual].message}")
        raise KeyError(individual)


def reason(
    source: Source,
    concept: str,
    *,
    timeout: float | None = 60.0,
    progress: bool | None = None,
    **options: Unpack[Keeping],
) -> Degrees:
    """The degree to which the ontology entails that each kept individual is in a concept.

    It needs the extra `fabox[fuzzydl]`. An individual that meets a loss in translation, an
    inconsistency or the time limit gets no degree. A `ReasonerWarning` names it, and
    `Degrees.failures` has the cause.

    Args:
        concept: Built from names and ranges with `and`, `or` and `some`, in the syntax of `query`.
        timeout: The seconds that the reasoner has for each representative, or `None` for no limit.
        progress: Whether to show a bar. By default there is one on a terminal.
        options: `keep`, `keep_file`, `keep_class`, and those of `convert`. `threads` is also the
            number of reasoners.
    """
    if timeout is not None and not timeout > 0:
        raise OptionError("timeout must be above 0, or None")
    check_installed()
    loaded, settings = prepare("reason", source, options, Keeping)
    settings = replace(settings, for_=[concept, _NOTHING], merged="omit")
    reduced, rows, report = loaded.native.minimize(settings, loaded.name, "sizes")
    warn([*loaded.warnings, *report.warnings()], settings.strict)
    kept = [(iri, other) for iri, other in zip(*rows.columns(), strict=True) if other and not iri.startswith("_:")]

    def ask(reasoner: Reasoner, representative: str) -> float | Failure:
        alone = replace(settings, keep=[representative], keep_file=(), keep_class=(), ignore=(), threads=1)
        text, losses = reduced.instance_query(representative, concept, alone)
        if losses:
            return Failure("loss", "fuzzyDL cannot hold all that matters: " + "; ".join(losses))
        return reasoner.ask(text, timeout)

    representatives = list(dict.fromkeys(other for _, other in kept))
    answers = _ask_all(representatives, ask, settings.threads or _cores(), progress)
    degrees = Degrees()
    names = loaded.names.of(loaded.native, [iri for iri, _ in kept])
    for name, (_, representative) in zip(names, kept, strict=True):
        answer = answers[representative]
        if isinstance(answer, Failure):
            degrees.failures[name] = answer
        else:
            degrees[name] = answer
    _report_failures(degrees.failures, len(kept), settings.strict)
    return degrees


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _ask_all(
    individuals: Sequence[str], ask: Callable[[Reasoner, str], float | Failure], threads: int, progress: bool | None
) -> dict[str, float | Failure]:
    answers: dict[str, float | Failure] = {}
    waiting: queue.SimpleQueue[str] = queue.SimpleQueue()
    for individual in individuals:
        waiting.put(individual)

    def take() -> str | None:
        try:
            return waiting.get_nowait()
        except queue.Empty:
            return None

    def work(reasoner: Reasoner) -> None:
        try:
            for individual in iter(take, None):
                answers[individual] = ask(reasoner, individual)
        finally:
            reasoner.release()

    bar = Bar(len(individuals), progress)
    with tempfile.TemporaryDirectory(prefix="fabox-") as folder, ThreadPoolExecutor(threads) as pool:
        reasoners = [Reasoner(Path(folder, str(number))) for number in range(min(threads, len(individuals)))]
        try:
            running = {pool.submit(work, reasoner) for reasoner in reasoners}
            while running:
                ended, running = wait(running, timeout=0.1, return_when=FIRST_EXCEPTION)
                for future in ended:
                    future.result()
                bar.draw(len(answers))
        finally:
            # After Ctrl-C or an error, the threads must find nothing to do and nobody to wait for.
            while take() is not None:
                pass
            for reasoner in reasoners:
                reasoner.close()
            bar.clear()
    return answers


def _report_failures(failures: dict[Hashable, Failure], total: int, strict: bool) -> None:
    if not failures:
        return
    lines = [f"{len(failures)} of {total} individuals have no degree:"]
    lines += [f"{name}: {failure.message}" for name, failure in list(failures.items())[:_FAILURES_SHOWN]]
    if len(failures) > _FAILURES_SHOWN:
        lines.append(f"and {len(failures) - _FAILURES_SHOWN} more, which are in the result's failures")
    warn(["\n  ".join(lines)], strict, ReasonerWarning)
