"""Answers each line of its input, a fuzzyDL file with tabs for line ends, with one line.

The reply is "inconsistent", "timeout", "refused" with a cause, or "answers" with a degree for each query.
"""

import os
import resource
import signal
import sys
from pathlib import Path

import mip
from fuzzy_dl_owl2.fuzzydl.exception import InconsistentOntologyException
from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast

CPU_SECONDS = 5


def answer(text):
    Path("case.fdl").write_text(text)
    knowledge, queries = DLParserFast.get_kb("case.fdl")
    knowledge.solve_kb()
    degrees = []
    for query in queries:
        solution = query.solve(knowledge)
        if not solution.is_consistent_kb():
            return "inconsistent"
        degrees.append(str(solution.get_solution()))
    return " ".join(["answers", *degrees])


def reply(text):
    try:
        return answer(text)
    except InconsistentOntologyException:
        return "inconsistent"
    except Exception as error:
        return " ".join(["refused", *repr(error).split()])


def main():
    # The solver prints to the standard output.
    replies = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    mip.Model(solver_name=mip.CBC)  # Loads the solver once for all cases.
    for line in sys.stdin:
        # The reasoner has global state, and its solver cannot be interrupted: each case gets a fork.
        if os.fork() == 0:
            resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            print(reply(line.replace("\t", "\n")), file=replies)
            os._exit(0)
        _, status = os.wait()
        if os.WIFSIGNALED(status):
            is_late = os.WTERMSIG(status) in (signal.SIGKILL, signal.SIGXCPU)
            print("timeout" if is_late else "refused by a crash", file=replies)


main()
