"""Runs the fuzzyDL reasoner on each file given, and prints the answer to each of its queries on a line.

Each file gets a process of its own, because the reasoner keeps state in globals, and a time limit,
which FABOX_SECONDS can change. After a first argument --shuffle, the reasoner finds the operands of
`and` and `or` in a new order each time, as it does now and then with some seeds of Python's hashes.
"""

import os
import random
import signal
import sys
import time

import mip
from fuzzy_dl_owl2.fuzzydl.concept.operator_concept import OperatorConcept
from fuzzy_dl_owl2.fuzzydl.exception import InconsistentOntologyException
from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast


def shuffle_operands():
    """Shuffles at the last step of the normal form that takes the operands through a set."""
    reduce = OperatorConcept.reduce_truth_values

    def shuffled(concept):
        concept = reduce(concept)
        if concept.type in OperatorConcept.ABSORPTION_OPERATORS:
            concept.concepts = random.sample(sorted(concept.concepts, key=str), len(concept.concepts))
        return concept

    OperatorConcept.reduce_truth_values = shuffled


def solve(path):
    random.seed(path)
    knowledge, queries = DLParserFast.get_kb(path)
    print("loaded", len(knowledge.individuals))
    if queries:
        knowledge.solve_kb()
    for query in queries:
        solution = query.solve(knowledge)
        print("answer", round(solution.get_solution(), 3) if solution.is_consistent_kb() else "inconsistent")
        for line in f"{query}{solution}".splitlines():
            print("printed", line)


def run_alone(path):
    signal.alarm(int(os.environ.get("FABOX_SECONDS", "600")))
    try:
        solve(path)
    except InconsistentOntologyException:
        print("answer inconsistent")
    except Exception as error:
        print("failed", repr(error))
    print("seconds", time.process_time())
    os._exit(0)


sys.stdout.reconfigure(line_buffering=True)
mip.Model()  # Loads the solver once for all files.
paths = sys.argv[1:]
if paths[0] == "--shuffle":
    shuffle_operands()
    del paths[0]
for path in paths:
    print("file", path)
    child = os.fork()
    if child == 0:
        run_alone(path)
    if os.waitpid(child, 0)[1] != 0:
        print("failed by running out of time, or by a crash")
