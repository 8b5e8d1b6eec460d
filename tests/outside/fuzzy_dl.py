"""Loads each fuzzyDL file given, and prints the answer to each of its queries on a line."""

import sys

from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast

for path in sys.argv[1:]:
    knowledge, queries = DLParserFast.get_kb(path)
    print("loaded", len(knowledge.individuals))
    if queries:
        knowledge.solve_kb()
    for query in queries:
        solution = query.solve(knowledge)
        print("answer", round(solution.get_solution(), 3) if solution.is_consistent_kb() else "inconsistent")
