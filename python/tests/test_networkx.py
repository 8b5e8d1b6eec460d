import itertools
import random

import networkx as nx
import pytest

import fabox


def twins(kind=nx.DiGraph, **attributes):
    return kind([("ann", "cy", dict(attributes)), ("bo", "cy", dict(attributes))])


def weights(graph):
    return {(source, target): weight for source, target, weight in graph.edges(data="weight")}


def strongest_walks(graph, length):
    """For each node, the best weakest edge of a walk of this length: an oracle that knows nothing of fabox."""
    best = dict.fromkeys(graph, 1.0)
    for _ in range(length):
        best = {x: max((min(edge["weight"], best[y]) for y, edge in graph[x].items()), default=0) for x in graph}
    return best


@pytest.mark.parametrize("is_directed", [True, False])
def test_a_representative_has_the_walks_of_its_members(is_directed):
    merged = 0
    for seed in range(40):
        graph = nx.gnm_random_graph(14, 12, seed=seed, directed=is_directed)
        choose = random.Random(seed).choice
        nx.set_edge_attributes(graph, {edge: choose([0.3, 0.8, 1]) for edge in graph.edges}, "weight")
        result = fabox.minimize(graph)
        small = result.to_networkx()
        assert type(small) is type(graph)
        assert nx.utils.graphs_equal(small, small.copy())
        assert not is_directed or set(small.in_edges) == set(small.edges)
        assert set(small) == set(result.map.values())
        assert sum(size for _, size in small.nodes(data="group_size")) == len(graph)
        for length in range(1, 5):
            before, after = strongest_walks(graph, length), strongest_walks(small, length)
            assert before == {node: after[result.map[node]] for node in graph}
        assert fabox.verify(graph, small, map=result.map)
        merged += len(graph) - len(small)
    assert merged > 100


class Unprintable:
    def __str__(self):
        return "the same for all"


def test_any_hashable_comes_back_as_the_same_object():
    nodes = [1, "1", "1-2", (0, 1), frozenset("a"), 2.5, b"x", "", " a", "a", "zoë\n", "#x", "=1", "urn:x"]
    nodes += ["http://example.org/network#a", Unprintable(), Unprintable()]
    path = nx.path_graph(nodes, nx.DiGraph)
    result = fabox.minimize(path)
    small = result.to_networkx()
    assert {id(node) for node in small} == {id(node) for node in nodes}
    assert set(small.edges) == set(itertools.pairwise(nodes))
    assert all(result.map[node] is node for node in nodes)
    for position, node in enumerate(nodes):
        assert fabox.minimize(path, keep=node).report.after.individuals == len(nodes) - position
    assert fabox.query(path, "edge some {'1'}") == {1: 1.0}


def test_keep_takes_nodes():
    graph = nx.path_graph([0, 1, (0, 1), 3], nx.DiGraph)
    assert fabox.minimize(graph, keep=(0, 1)).map == {0: None, 1: None, (0, 1): (0, 1), 3: 3}
    assert fabox.minimize(graph, keep=[0, 1]).report.after.individuals == 4
    assert fabox.minimize(graph, keep=0).report.after.individuals == 4
    with pytest.raises(fabox.UnknownNameError, match="no node 7"):
        fabox.minimize(graph, keep=[7])
    with pytest.raises(ValueError, match="keep is empty"):
        fabox.minimize(graph, keep=[])


def test_empty_graphs_and_lone_nodes():
    assert len(fabox.minimize(nx.Graph()).to_networkx()) == 0
    assert dict(fabox.minimize(nx.empty_graph(3)).to_networkx().nodes(data="group_size")) == {0: 3}


def test_weights_are_found_scaled_and_rounded():
    assert weights(fabox.minimize(twins()).to_networkx()) == {("ann", "cy"): 1}
    assert weights(fabox.minimize(twins(weight=5), scale=(-10, 10)).to_networkx()) == {("ann", "cy"): 0.75}
    assert weights(fabox.minimize(twins(weight=0.26), round=1).to_networkx()) == {("ann", "cy"): 0.3}
    assert fabox.minimize(twins(trust=0.5, time=3)).to_networkx()["ann"]["cy"] == {"trust": 0.5}
    assert fabox.query(twins(weight=0.5, x=0.25), "edge some 1", weight_attribute="x")["bo"] == 0.25
    assert fabox.query(twins(weight=7), "edge some 1", weight_attribute="-")["bo"] == 1
    assert fabox.query(twins(distance=0.5), "edge some 1")["bo"] == 1
    with pytest.warns(fabox.FaboxWarning, match="weight_attribute='x'"):
        fabox.minimize(twins(x=0.5))


@pytest.mark.parametrize(
    ("weight", "words"),
    [(5, r"outside \[0, 1\].*scale="), (-0.1, "outside"), (float("nan"), "not a number"), ("high", "not a number")],
)
def test_a_bad_weight_names_its_edge(weight, words):
    graph = twins(weight=0.5)
    graph["bo"]["cy"]["weight"] = weight
    with pytest.raises(ValueError, match=rf"\('bo', 'cy'\).*{words}"):
        fabox.minimize(graph)


def test_roles_keep_their_values_and_may_need_a_multigraph():
    graph = nx.DiGraph([("a", "x", {"role": 1}), ("a", "y", {"role": 2})])
    small = fabox.minimize(graph).to_networkx()
    assert sorted(small.edges(data="role")) == [("a", "x", 1), ("a", "x", 2)]
    parallel = nx.MultiGraph([("a", "b", {"weight": 0.2}), ("a", "b", {"weight": 0.7})])
    assert list(fabox.convert(parallel).to_networkx().edges(data="weight")) == [("a", "b", 0.7)]


def test_undirected_makes_edges_go_both_ways():
    assert set(fabox.query(twins(), "edge some 1")) == {"ann", "bo"}
    assert set(fabox.query(twins(), "edge some 1", undirected=True)) == {"ann", "bo", "cy"}
    assert set(fabox.query(twins(nx.Graph), "edge some 1")) == {"ann", "bo", "cy"}


@pytest.mark.parametrize(
    ("values", "concept", "degree"),
    [(("red", "blue"), "red", 1), ((True, False), "kind", 1), ((0.5, 0.25), "kind", 0.5), ((3, 4), "kind_3", 1)],
)
def test_a_named_attribute_becomes_a_class(values, concept, degree):
    graph = twins()
    nx.set_node_attributes(graph, dict(zip(["ann", "bo"], values, strict=True)), "kind")
    assert fabox.minimize(graph).map["bo"] == "ann"
    result = fabox.minimize(graph, class_attribute="kind")
    assert result.map["bo"] == "bo"
    assert fabox.query(result, concept)["ann"] == degree
    assert result.to_networkx().nodes["ann"] == {"kind": values[0], "group_size": 1}
    assert fabox.verify(graph, result.to_networkx(), class_attribute="kind")


def test_a_file_says_which_attributes_it_lacks():
    with pytest.warns(fabox.LossWarning, match="other attributes or columns: colour"):
        fabox.minimize(twins(colour="red")).save("out.ttl")


def test_evidence_for_a_question_survives_the_way_back():
    graph = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "d")])
    graph.nodes["c"]["kind"] = "Hub"
    options = {"for_": "edge some (edge some Hub)", "class_attribute": "kind", "keep": "a"}
    result = fabox.minimize(graph, **options)
    assert fabox.query(result.to_networkx(), options["for_"]) == {"a": 1}
    assert fabox.verify(graph, result)


def test_a_file_becomes_a_graph(write):
    rows = "source,role,target,degree\nann lee,knows,cy,0.5\nbo,knows,cy,0.5\ncy,rdf:type,Expert,0.9\n"
    small = fabox.minimize(write("net.csv", rows)).to_networkx()
    assert list(small.edges(data=True)) == [("ann lee", "cy", {"weight": 0.5, "role": "knows"})]
    assert dict(small.nodes(data=True)) == {"ann lee": {"group_size": 2}, "cy": {"class:Expert": 0.9, "group_size": 1}}
    assert fabox.verify("net.csv", small, map={"bo": "ann lee"})
    with pytest.warns(fabox.LossWarning, match="logical axioms"):
        fabox.minimize("ontologies/community.owx").to_networkx()
