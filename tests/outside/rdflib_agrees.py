"""Has rdflib write a dataset in each syntax, and read what fabox converts it to."""

import subprocess
from pathlib import Path

import rdflib
from rdflib.compare import isomorphic

DATASET = r"""
@prefix : <http://example.org/t#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

<http://example.org/t> a owl:Ontology ; rdfs:comment "two\nlines, \"quoted\" \\ <&>"@en .
:fuzzyLabel a owl:AnnotationProperty .
:Frog a owl:Class ; owl:unionOf ( :Toad [ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Fly ] ) .
:pond {
    :zoë a :Frog ; :eats _:fly , <urn:x:1> ; :age 3 ; :wet true ; :born "2020-02-29"^^xsd:date ;
        :name "Zoë 🐸"@de , "" .
    :zoë :note "salt &amp; <b xmlns=\"http://www.w3.org/1999/xhtml\">silt</b>"^^rdf:XMLLiteral .
    [] a owl:Axiom ; owl:annotatedSource :zoë ; owl:annotatedProperty :eats ; owl:annotatedTarget <urn:x:1> ;
        :fuzzyLabel "<fuzzyOwl2 fuzzyType=\"axiom\">\n<Degree value=\"0.5\"/>\n</fuzzyOwl2>" .
}
:air { _:fly a :Fly ; :near [ a :Reed ] . :zoë a :Frog . }
"""
SYNTAXES = {"nq": "nquads", "trig": "trig", "jsonld": "json-ld", "ttl": "turtle", "nt": "nt", "rdf": "xml"}


def union(dataset):
    graph = rdflib.Graph()
    for subject, predicate, value, _ in dataset.quads():
        graph.add((subject, predicate, value))
    return graph


def write_inputs(dataset):
    """Returns the name of each file, and whether it has named graphs."""
    inputs = []
    for ending, syntax in SYNTAXES.items():
        has_graphs = ending in ("nq", "trig", "jsonld")
        (dataset if has_graphs else union(dataset)).serialize(f"in.{ending}", format=syntax, encoding="utf-8")
        inputs.append((f"in.{ending}", has_graphs))
    context = {"@vocab": "http://example.org/t#", "owl": "http://www.w3.org/2002/07/owl#"}
    dataset.serialize("compact.jsonld", format="json-ld", context=context)
    return [*inputs, ("compact.jsonld", True)]


def main():
    dataset = rdflib.Dataset()
    dataset.parse(data=DATASET, format="trig")
    expected, count = union(dataset), 0
    for name, has_graphs in write_inputs(dataset):
        for ending, syntax in SYNTAXES.items():
            output = f"out.{ending}"
            run = subprocess.run(["fabox", "convert", name, "-o", output], capture_output=True, text=True, check=False)
            assert run.returncode == 0, run.stderr
            assert ("named graphs" in run.stderr) == has_graphs, (name, run.stderr)
            found = rdflib.Dataset()
            found.parse(output, format=syntax)
            assert isomorphic(union(found), expected), (name, Path(output).read_text(encoding="utf-8"))
            count += 1
    print(count, "conversions agree")


main()
