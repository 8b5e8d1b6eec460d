import pytest
from rdflib import OWL, RDF, BNode, Dataset, Graph, Literal, Namespace, URIRef
from rdflib.compare import isomorphic

import fabox

EX = Namespace("http://example.org/t#")


def graph_of(*triples):
    graph = Graph()
    graph.bind("ex", EX)
    for triple in triples:
        graph.add(triple)
    return graph


def test_terms_come_back_as_they_went_in():
    blank = BNode()
    graph = graph_of((EX.ann, EX.knows, blank), (EX.bo, EX.knows, blank), (blank, EX.name, Literal('z\n"ë', lang="de")))
    result = fabox.minimize(graph)
    assert result.map == {EX.ann: EX.ann, EX.bo: EX.ann, blank: blank}
    small = result.to_rdflib()
    assert set(graph) - set(small) == {(EX.bo, EX.knows, blank)}
    assert (EX.ann, OWL.sameAs, EX.bo) in small
    assert fabox.verify(graph, small)
    assert fabox.query(graph, "ex:knows some 1") == {EX.ann: 1, EX.bo: 1}
    assert fabox.minimize(graph, keep=EX.bo).map[EX.bo] == EX.bo
    assert fabox.explain(graph, EX.ann, blank).likeness == 0


def test_a_graph_gives_what_its_file_gives():
    fabox.convert("ontologies/community.owx", "community.ttl")
    result = fabox.minimize(Graph().parse("community.ttl"))
    fabox.minimize("community.ttl").save("small.ttl")
    assert result.report.after.individuals == 5
    assert isomorphic(result.to_rdflib(), Graph().parse("small.ttl"))
    result.save("small.owl")
    assert isomorphic(result.to_rdflib(), Graph().parse("small.owl", format="xml"))


def test_every_graph_of_a_dataset_is_read():
    dataset = Dataset()
    dataset.add((EX.ann, RDF.type, EX.A))
    dataset.graph(EX.other).add((EX.bo, RDF.type, EX.A))
    with pytest.warns(fabox.FaboxWarning, match="graph"):
        assert set(fabox.query(dataset, "A")) == {EX.ann, EX.bo}


def test_an_empty_graph_and_a_bad_term():
    assert fabox.minimize(Graph()).map == {}
    with pytest.raises(fabox.ParseError) as caught:
        fabox.minimize(graph_of((URIRef("ann"), EX.knows, EX.bo), (URIRef("x\ay"), EX.knows, EX.bo)))
    assert "knows" in caught.value.text
