"""Paths as sources: results, reports, errors and warnings."""

import html
import json
import pickle
from pathlib import Path

import pytest

import fabox

COMMUNITY = "ontologies/community.owx"
NAMESPACE = "http://example.org/community#"


def test_minimize_save_and_verify():
    result = fabox.minimize(Path(COMMUNITY), keep="ann", gamma=0.6, merged="omit")
    assert (result.report.before.individuals, result.report.after.individuals) == (9, 3)
    assert result.map[NAMESPACE + "gus"] == NAMESPACE + "ann"
    result.save("small.ttl.gz", map="map.tsv")
    assert fabox.verify(COMMUNITY, result)
    assert fabox.verify(COMMUNITY, "small.ttl.gz", map="map.tsv", keep="ann", gamma=0.6)
    verdict = fabox.verify(COMMUNITY, "small.ttl.gz", map="map.tsv")
    assert not verdict
    assert verdict.degrees[0] != verdict.degrees[1]
    assert verdict.concept in str(verdict)


def test_reports():
    result = fabox.minimize(COMMUNITY)
    assert html.escape(result.report.to_html()) in result._repr_html_()
    assert "<svg" in result.report.to_html()
    result.report.save("report.json")
    result.report.save("report.html")
    assert json.loads(Path("report.json").read_text(encoding="utf-8"))["input"] == COMMUNITY
    assert Path("report.html").read_text(encoding="utf-8") == result.report.to_html()
    report = fabox.inspect(COMMUNITY)
    assert {method: size.individuals for method, size in report.methods.items()} == {
        "minimal": 5,
        "crisp": 6,
        "universal": 5,
    }
    assert (report.obstacles[0].remedy, report.obstacles[0].individuals) == ("gamma=0.5", 3)


def test_options_are_spelled_as_keywords(write):
    values = "".join(f'<urn:{it}> <urn:p> "{it}" ; <urn:q> "{it}" .\n' for it in "abc")
    assert 'ignore=["p", "q"]' in str(fabox.inspect(write("values.ttl", values)))
    assert "gamma=0.6" in str(fabox.explain(COMMUNITY, "ann", "gus"))
    with pytest.raises(fabox.ParseError, match=r"scale=\(") as caught:
        fabox.minimize(write("net.csv", "source,target,weight\na,b,1\na,c,7\n"))
    assert (caught.value.filename, caught.value.lineno) == ("net.csv", 3)
    assert "--" not in str(caught.value)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_errors_are_of_fitting_kinds():
    with pytest.raises(FileNotFoundError) as missing:
        fabox.minimize("nowhere.owl")
    assert missing.value.filename == "nowhere.owl"
    with pytest.raises(IsADirectoryError):
        fabox.minimize(COMMUNITY).save("missing/")
    with pytest.raises(SyntaxError) as malformed:
        fabox.minimize(COMMUNITY, for_=["Expert", "knows some (Expert and)"])
    assert (malformed.value.text, malformed.value.offset) == ("knows some (Expert and)", 23)
    with pytest.raises(LookupError) as unknown:
        fabox.minimize(COMMUNITY, keep="anne")
    assert (unknown.value.name, unknown.value.candidates) == ("anne", ["ann"])
    with pytest.raises(TypeError, match="did you mean 'gamma'"):
        fabox.minimize(COMMUNITY, gama=0.5)
    with pytest.raises(TypeError, match="not list"):
        fabox.minimize([("a", "b")])
    with pytest.raises(ValueError, match="read already"):
        fabox.minimize(fabox.convert(COMMUNITY), round=1)


@pytest.mark.parametrize(
    "options",
    [
        {"gamma": 0},
        {"gamma": float("nan")},
        {"method": "best"},
        {"depth": -1},
        {"round": 1.5},
        {"threads": 0},
        {"scale": (1, 1)},
        {"base": "no iri"},
        {"from_": "word"},
        {"gamma": 0.5, "method": "crisp"},
    ],
)
def test_a_bad_option_is_a_value_error(options):
    with pytest.raises(fabox.OptionError) as caught:
        fabox.minimize(COMMUNITY, **options)
    assert "--" not in str(caught.value)


def test_warnings_point_at_the_caller_and_strict_writes_nothing(write):
    write("in.ofn", "Ontology(Import(<urn:nowhere>) ClassAssertion(<urn:A> <urn:a>))")
    with pytest.warns(fabox.FaboxWarning, match="catalog=") as caught:
        result = fabox.minimize("in.ofn")
    assert (caught[0].filename, result.report.warnings) == (__file__, [str(caught[0].message)])
    with pytest.raises(fabox.StrictError, match="urn:nowhere"):
        fabox.minimize("in.ofn", strict=True)
    with pytest.raises(fabox.StrictError, match="cannot hold"):
        fabox.convert(COMMUNITY, "out.csv", strict=True)
    assert not Path("out.csv").exists()
    with pytest.warns(fabox.LossWarning, match="logical axioms"):
        fabox.convert(COMMUNITY, "out.csv")
    assert Path("out.csv").exists()


def test_expand_carries_answers_back(write):
    result = fabox.minimize(write("net.csv", "source,target,degree\nann,cy,0.5\nbo,cy,0.5\n"), merged="omit")
    expansion = fabox.expand(result, write("ranks.tsv", "individual\trank\nann\t1\ncy\t2\n"))
    assert expansion.columns == ["individual", "rank"]
    assert sorted(expansion.rows) == [("ann", "1"), ("bo", "1"), ("cy", "2")]
    assert fabox.expand(result, {"ann": [1], "cy": 2}) == {"ann": [1], "bo": [1], "cy": 2}
    with pytest.raises(fabox.UnknownNameError, match="nobody"):
        fabox.expand(result, {"nobody": 1})


def test_expand_takes_an_ontology_and_writes_one(write):
    fabox.minimize(COMMUNITY).save("small.owx")
    inferred = write("inferred.ofn", f"Ontology(ClassAssertion(<{NAMESPACE}Person> <{NAMESPACE}dee>))")
    for answers in (inferred, fabox.convert(inferred).to_rdflib()):
        with pytest.warns(fabox.FaboxWarning, match="no answers for 7"):
            expansion = fabox.expand("small.owx", answers)
        assert expansion.rows == [(NAMESPACE + name, NAMESPACE + "Person", 1.0) for name in ("dee", "eli")]
    expansion.save("all.ttl")
    expansion.save("all.csv")
    assert set(fabox.query("all.ttl", "Person")) == {NAMESPACE + "dee", NAMESPACE + "eli"}
    assert Path("all.csv").read_text().startswith("individual,class,degree\n")
