import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
import pytest
from fuzzy_dl_alone import (
    WINE_CONCEPT,
    WINE_QUERY,
    all_instances,
    as_fuzzy_dl,
    first_wines,
    local,
    with_room_for_all_prices,
)

import fabox

NAMESPACE = "http://example.org/t#"
WINES = Path(os.environ.get("FABOX_CORPUS", "/nowhere"), "ontologies/FuzzyWineOntology.owl").absolute()


def document(axioms, logic="zadeh"):
    label = f"<fuzzyOwl2 fuzzyType='ontology'><FuzzyLogic logic='{logic}'/></fuzzyOwl2>"
    return f'Prefix(:=<{NAMESPACE}>) Ontology(<http://example.org/t> Annotation(:fuzzyLabel "{label}") {axioms})'


def graded(degree):
    return f"Annotation(:fuzzyLabel \"<fuzzyOwl2 fuzzyType='axiom'><Degree value='{degree}'/></fuzzyOwl2>\")"


def by_local_name(mapping):
    return {local(name): value for name, value in mapping.items()}


HOTELS = f"""
AnnotationAssertion(:fuzzyLabel :Cheap "<fuzzyOwl2><Datatype type='leftshoulder' a='50' b='100'/></fuzzyOwl2>")
DatatypeDefinition(:Cheap
    DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxInclusive "500"^^xsd:integer))
EquivalentClasses(:Bargain DataSomeValuesFrom(:price :Cheap))
FunctionalDataProperty(:price) SubClassOf(:Picky ObjectAllValuesFrom(:visits :Bargain))
DataPropertyAssertion(:price :h1 "60"^^xsd:integer) DataPropertyAssertion(:price :h2 "60"^^xsd:integer)
DataPropertyAssertion(:price :h3 "90"^^xsd:integer) ClassAssertion(:Picky :d)
ObjectPropertyAssertion({graded(0.9)} :visits :a :h1) ObjectPropertyAssertion({graded(0.9)} :visits :b :h2)
ObjectPropertyAssertion({graded(0.9)} :visits :c :h3) ObjectPropertyAssertion({graded(0.6)} :visits :d :h4)
"""


@pytest.mark.parametrize(("logic", "degree"), [("zadeh", 0.8), ("lukasiewicz", 0.7)])
def test_the_degrees_are_those_of_the_reasoner_alone(write, folder, monkeypatch, capfd, logic, degree):
    write("hotels.ofn", document(HOTELS, logic))
    expected = all_instances(as_fuzzy_dl("hotels.ofn"), "(some visits Bargain)")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    files = set(folder.rglob("*"))
    degrees = fabox.reason("hotels.ofn", "visits some Bargain")
    assert by_local_name(degrees) == expected
    assert (len(degrees), degrees[NAMESPACE + "b"]) == (8, degree)
    assert (set(folder.rglob("*")), capfd.readouterr()) == (files, ("", ""))


def test_keep_chooses_the_individuals_and_nodes_are_keys():
    graph = nx.DiGraph([((0, 0), 1, {"weight": 0.5}), ("two words", 1, {"weight": 0.25})])
    assert fabox.reason(graph, "edge some Thing", keep=[(0, 0), "two words"]) == {(0, 0): 0.5, "two words": 0.25}


def test_imported_axioms_count(write):
    write("box.ofn", document("SubClassOf(:A :B)").replace("example.org/t>", "example.org/box.ofn>"))
    write("in.ofn", document(f"Import(<{Path('box.ofn').absolute().as_uri()}>) ClassAssertion({graded(0.5)} :A :a)"))
    assert fabox.reason("in.ofn", "B") == {NAMESPACE + "a": 0.5}


def test_an_inconsistency_is_no_degree(write):
    axioms = "DisjointClasses(:A :B) ClassAssertion(:A :a) ClassAssertion(:A :b) ClassAssertion(:B :b)"
    with pytest.warns(fabox.ReasonerWarning, match=f"1 of 2 .*\n  {NAMESPACE}b: .*inconsistent"):
        degrees = fabox.reason(write("in.ofn", document(axioms)), "A")
    assert degrees == {NAMESPACE + "a": 1}
    assert pickle.loads(pickle.dumps(degrees)).failures[NAMESPACE + "b"].kind == "inconsistent"
    with pytest.raises(KeyError, match="inconsistent"):
        degrees[NAMESPACE + "b"]


def test_a_loss_is_no_degree(write):
    axioms = "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :s) ObjectPropertyAssertion(:r :a :a)"
    write("in.ofn", document(axioms))
    with pytest.warns(fabox.ReasonerWarning, match="cannot hold"):
        degrees = fabox.reason("in.ofn", "s some Thing")
    assert (degrees, degrees.failures[NAMESPACE + "a"].kind) == ({}, "loss")
    with pytest.raises(fabox.StrictError, match=NAMESPACE + "a"):
        fabox.reason("in.ofn", "s some Thing", strict=True)


@pytest.mark.parametrize("concept", ["not Expert", "knows only Expert", "knows* some Expert"])
def test_a_concept_outside_the_promise_is_refused(concept):
    with pytest.raises(ValueError, match=r"and, or and some|cannot ask about"):
        fabox.reason("ontologies/community.owx", concept)


@pytest.fixture
def moody_solver(folder, monkeypatch):
    """Makes the reasoner's processes hang on a file that names `hangs`, and die on one that names `dies`."""
    (folder / "moody").mkdir()
    (folder / "moody/sitecustomize.py").write_text(f"""
import os, pathlib, sys, time
def moody(event, details):
    if event == "open" and details[0] == "question.fdl" and not details[2] & os.O_WRONLY:
        text = pathlib.Path("question.fdl").absolute().read_text()
        if "hangs" in text:
            pathlib.Path({str(folder)!r}, f"hanging-{{os.getpid()}}").touch()
            time.sleep(600)
        if "dies" in text:
            os._exit(9)
sys.addaudithook(moody)
""")
    monkeypatch.syspath_prepend(folder / "moody")


@pytest.mark.usefixtures("moody_solver")
def test_a_time_out_or_a_crash_is_no_degree_and_the_rest_goes_on(write, capsys):
    rows = "source,role,target,degree\nhangs,rdf:type,A,0.1\ndies,rdf:type,A,0.2\nfine,rdf:type,A,0.3\n"
    with pytest.warns(fabox.ReasonerWarning, match="hangs: the reasoner gave no answer within 5 s"):
        degrees = fabox.reason(write("in.csv", rows), "A", timeout=5, threads=1, progress=True)
    assert degrees == {"fine": 0.3}
    assert {name: failure.kind for name, failure in degrees.failures.items()} == {"hangs": "timeout", "dies": "error"}
    assert "] 0/3" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.usefixtures("moody_solver")
def test_ctrl_c_leaves_no_process_and_no_file(write, folder):
    write("in.csv", "source,role,target,degree\nhangs,rdf:type,A,0.1\n")
    (folder / "temporary").mkdir()
    script = """
import fabox, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.path.insert(0, "moody")
fabox.reason("in.csv", "A", timeout=None)"""
    environment = os.environ | {"TMPDIR": str(folder / "temporary")}
    with subprocess.Popen([sys.executable, "-c", script], env=environment, stderr=subprocess.PIPE) as caller:
        while not (marks := list(folder.glob("hanging-*"))):
            assert caller.poll() is None
            time.sleep(0.02)
        caller.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in caller.communicate(timeout=60)[1]
    assert list((folder / "temporary").iterdir()) == []
    with pytest.raises(ProcessLookupError):
        os.kill(int(marks[0].name.removeprefix("hanging-")), 0)


@pytest.mark.skipif(not WINES.exists(), reason="FABOX_CORPUS does not name the corpus")
def test_the_first_wines():
    wines = first_wines(WINES, 40)
    degrees = by_local_name(fabox.reason(wines, WINE_CONCEPT))
    assert degrees == all_instances(with_room_for_all_prices(as_fuzzy_dl(wines)), WINE_QUERY)
    assert len(degrees) == 40
    assert len(set(degrees.values())) > 3
    # Without that room the reasoner gives up at the eleventh wine, which costs 51.3.
    until_it_gives_up = all_instances(as_fuzzy_dl(wines), WINE_QUERY)
    assert len(until_it_gives_up) == 10
    assert until_it_gives_up.items() <= degrees.items()


def test_a_value_beyond_the_bounds_of_a_fuzzy_datatype_has_the_degree_0(write):
    write("hotels.ofn", document(HOTELS + 'DataPropertyAssertion(:price :palace "900"^^xsd:integer)'))
    degrees = fabox.reason("hotels.ofn", "price some Cheap", keep=["palace", "h1"])
    assert by_local_name(degrees) == {"palace": 0, "h1": 0.8}
