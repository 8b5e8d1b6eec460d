"""A process that holds the fuzzyDL reasoner, which has global state and writes files where it runs.

It is run as a script in a folder of its own. Each line of its input is a fuzzyDL text with one
query, as a JSON string. Each line of its output is a JSON list: a kind, and a degree or a text.
"""

import json
import os
import queue
import signal
import sys
import threading
from pathlib import Path
from typing import Any


def _take_input(texts: "queue.SimpleQueue[str]") -> None:
    for line in sys.stdin:
        texts.put(json.loads(line))
    # The caller has gone, and a query could go on for hours.
    os._exit(0)


def _refuse_unfinished_solutions() -> None:
    """The reasoner takes any outcome of its solver but "infeasible" for a solution, and no value for 0."""
    import mip

    optimize = mip.Model.optimize

    def checked(model: Any, *args: Any, **options: Any) -> Any:
        status = optimize(model, *args, **options)
        if model.num_cols and status not in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.INFEASIBLE):
            raise RuntimeError(f"its solver ended with the status {status.name}")
        return status

    mip.Model.optimize = checked


def _answer(text: str) -> tuple[str, float | str]:
    from fuzzy_dl_owl2.fuzzydl.exception.inconsistent_ontology_exception import InconsistentOntologyException
    from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast

    Path("question.fdl").write_text(text, encoding="utf-8")
    try:
        knowledge, [query] = DLParserFast.get_kb("question.fdl")
        knowledge.solve_kb()
        solution = query.solve(knowledge)
        if solution.is_consistent_kb():
            return "degree", float(solution.get_solution())
    except Exception as error:
        if not any(isinstance(it, InconsistentOntologyException) for it in (error, error.__cause__)):
            return "error", f"the reasoner failed: {type(error).__name__}: {str(error).partition('Traceback')[0]}"
    return "inconsistent", "the reasoner finds what is known about it inconsistent"


def main() -> None:
    # Ctrl-C is for the caller, who then ends this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The solver prints to the standard output of the process.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    Path("CONFIG.ini").write_text("[DEFAULT]\nmilpProvider = mip\ndebugPrint = False\n")

    # Loaded here, so that it does not count towards the first time limit.
    import fuzzy_dl_owl2.fuzzydl.parser  # noqa: F401
    import mip

    mip.Model(solver_name=mip.CBC)
    _refuse_unfinished_solutions()
    print(json.dumps(["ready", ""]), file=answers, flush=True)

    texts: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_take_input, args=(texts,), daemon=True).start()
    while True:
        print(json.dumps(_answer(texts.get())), file=answers, flush=True)


if __name__ == "__main__":
    main()
