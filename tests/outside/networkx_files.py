"""Holds fabox, which must be on the path, against networkx, pandas and scipy. Writes into the current folder."""

import csv
import io
import json
import random
import subprocess
import sys

import networkx as nx
import scipy.io

NAMES = {
    "integer": [3, 0, 12, 7, 1, 2, 40],
    "non-ASCII": ["Zoë", "Łódź", "東京", "Ωmega", "señor", "O'Neil&Co", "🌳"],
    "spaced": ["Red Oak", "elm", "Old Yew Tree", "São Paulo", "a b", "fir", "No 5"],
}


def networks():
    for kind, names in NAMES.items():
        for graph in (nx.DiGraph(), nx.Graph()):
            rng = random.Random(14)
            ring = list(zip(names, names[1:] + names[:1], strict=True))
            for source, target in ring + [tuple(rng.choices(names, k=2)) for _ in range(8)]:
                graph.add_edge(source, target, weight=rng.choice([0.25, 0.5, 1.0, 1e-05, 1 / 3]))
            yield kind, graph


def fabox(*arguments):
    return subprocess.run(["fabox", *arguments], capture_output=True, encoding="utf-8", check=False)


def edges_of(graph):
    return sorted((str(u), str(v), weight) for u, v, weight in graph.to_directed().edges(data="weight"))


def edges_in(table):
    return sorted((row["source"], row["target"], float(row["degree"])) for row in csv.DictReader(io.StringIO(table)))


def files(graph):
    """Each file's name, a function that writes it, and whether it states its direction."""
    yield "a.graphml", lambda path: nx.write_graphml(graph, path), True
    yield "named-keys.graphml", lambda path: nx.write_graphml_xml(graph, path, named_key_ids=True), True
    yield "a.graphml.gz", lambda path: nx.write_graphml(graph, path), True
    yield "a.gml", lambda path: nx.write_gml(graph, path), True
    yield "a.net", lambda path: nx.write_pajek(graph, path), True
    yield "sparse.mtx", lambda path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph)), True
    yield "dense.mtx", lambda path: scipy.io.mmwrite(path, nx.to_numpy_array(graph)), True
    for name, mark in {"space": " ", "tab": "\t", "comma": ","}.items():
        yield f"dict-{name}.edges", lambda path, mark=mark: nx.write_edgelist(graph, path, delimiter=mark), False
        yield f"plain-{name}.edges", lambda path, m=mark: nx.write_weighted_edgelist(graph, path, delimiter=m), False
    table = nx.to_pandas_edgelist(graph)
    layouts = {
        "index": {},
        "no-index": {"index": False},
        "no-header": {"index": False, "header": False},
        "index-label": {"index_label": "id"},
        "no-index-label": {"index_label": False},
        "tabs": {"sep": "\t"},
        "spaces": {"sep": " ", "index": False},
        "european": {"sep": ";", "decimal": ",", "encoding": "utf-8-sig"},
        "quoted": {"quoting": csv.QUOTE_ALL},
        "reordered": {"columns": ["weight", "target", "source"]},
        "numbered": {"header": [0, 1, 2]},
        "doubtful-index": {"header": False},
        "doubtful-numbers": {"header": [0, 1, 2], "index": False},
    }
    for name, layout in layouts.items():
        yield f"{name}.csv", lambda path, layout=layout: table.to_csv(path, **layout), False


def reading():
    count = 0
    for kind, graph in networks():
        for name, write, states_direction in files(graph):
            write(name)
            flags = [] if states_direction or graph.is_directed() else ["--undirected"]
            flags += [] if name.startswith("doubtful") else ["--strict"]
            run = fabox("convert", name, "--to", "csv", *flags)
            context = f"{name}, {kind}, {graph}\n{run.stderr}"
            if kind == "spaced" and name.endswith("-space.edges"):
                # Nothing marks where a name ends, and networkx cannot read these either.
                assert run.returncode == 2, context
                continue
            expected = nx.convert_node_labels_to_integers(graph, 1) if name.endswith(".mtx") else graph
            assert run.returncode == 0, context
            assert edges_in(run.stdout) == edges_of(expected), context
            count += 1
    print(f"{count} files agree")


def writing():
    count = 0
    for _, graph in networks():
        hub = next(iter(graph))
        graph.add_weighted_edges_from((twin, hub, 0.75) for twin in ["twin 1", 'twin "2"', "twin <3>"])
        nx.set_node_attributes(graph, {node: len(str(node)) for node in graph}, "length")
        nx.set_node_attributes(graph, "tree", "kind")
        nx.write_graphml(graph, "in.graphml")

        assert fabox("convert", "in.graphml", "-o", "same.graphml", "--strict").returncode == 0
        same = nx.read_graphml("same.graphml")
        assert (same.is_directed(), edges_of(same)) == (graph.is_directed(), edges_of(graph))
        assert dict(same.nodes(data="length")) == {str(node): len(str(node)) for node in graph}

        flags = ["--class-attribute", "kind"]
        run = fabox("minimize", "in.graphml", *flags, "-o", "small.graphml", "--map", "map.tsv", "--strict")
        assert run.returncode == 0, run.stderr
        small = nx.read_graphml("small.graphml")
        groups = {}
        with open("map.tsv", encoding="utf-8", newline="") as table:
            for row in csv.DictReader(table, delimiter="\t"):
                groups.setdefault(row["representative"], set()).add(row["individual"])
        assert {node: set(json.loads(members)) for node, members in small.nodes(data="group_members")} == groups
        assert dict(small.nodes(data="group_size")) == {node: len(group) for node, group in groups.items()}
        assert len(small) <= len(graph) - 2
        assert all(degree == 1 for _, degree in small.nodes(data="class:tree"))
        assert edges_of(small) == edges_in(fabox("minimize", "in.graphml", "--to", "csv").stdout)

        nx.write_graphml(small, "again.graphml")
        assert fabox("verify", "in.graphml", "again.graphml", *flags).returncode == 0
        count += 1
    print(f"{count} results agree")


if __name__ == "__main__":
    {"reading": reading, "writing": writing}[sys.argv[1]]()
