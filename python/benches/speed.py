"""Measures an installed release build: python python/benches/speed.py [FuzzyWineOntology.owl]

It needs networkx, and for the wines `fabox[fuzzydl]`.
"""

import gc
import random
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx

import fabox

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from fuzzy_dl_alone import WINE_CONCEPT, WINE_QUERY, all_instances, as_fuzzy_dl, first_wines, with_room_for_all_prices

EDGES = 1_000_000


def timed(work, runs=1):
    """The least time, and the last result."""
    times = []
    for _ in range(runs):
        result = None
        gc.collect()
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def random_graph(kind, nodes, name=int):
    """If it is directed, hardly anything merges in it, so the way back is as long as it can be."""
    generator = random.Random(1)
    pairs = set()
    while len(pairs) < EDGES:
        pair = (generator.randrange(nodes), generator.randrange(nodes))
        if kind is nx.DiGraph or pair[::-1] not in pairs:
            pairs.add(pair)
    names = [name(node) for node in range(nodes)]
    graph = kind()
    graph.add_weighted_edges_from((names[a], names[b], generator.randint(1, 10) / 10) for a, b in sorted(pairs))
    return graph


def measure_graph(title, graph):
    copy = timed(graph.copy, runs=3)[0]
    trip, small = timed(lambda: fabox.minimize(graph).to_networkx(), runs=3)
    sizes = f"{len(graph):,} -> {len(small):,} nodes"
    print(f"{title}: {sizes}, there and back {trip:.2f} s, copy {copy:.2f} s, ratio {trip / copy:.2f} (at most 2)")


def measure_wines(path):
    with tempfile.TemporaryDirectory() as folder:
        wines = with_room_for_all_prices(as_fuzzy_dl(first_wines(path, 80, Path(folder, "wines.owx"))))
    alone, answers = timed(lambda: all_instances(wines, WINE_QUERY))
    assert len(answers) == 80
    ours, degrees = timed(lambda: fabox.reason(path, WINE_CONCEPT))
    outcome = f"{len(degrees)} degrees and {len(degrees.failures)} failures in {ours:.1f} s"
    print(f"wines: {outcome}, the reasoner alone on 80 {alone:.1f} s, ratio {ours / alone:.2f} (at most 0.5)")


if __name__ == "__main__":
    measure_graph("directed", random_graph(nx.DiGraph, 200_000))
    measure_graph("directed, dense", random_graph(nx.DiGraph, 10_000))
    measure_graph("directed, named by texts", random_graph(nx.DiGraph, 200_000, "user {}".format))
    measure_graph("undirected", random_graph(nx.Graph, 200_000))
    for path in sys.argv[1:]:
        measure_wines(path)
