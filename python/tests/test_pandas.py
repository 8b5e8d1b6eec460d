import pandas as pd
import pytest

import fabox

ROWS = [(1, 3, 0.5), (2, 3, 0.5)]


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (pd.DataFrame(ROWS), {}),
        (pd.DataFrame(ROWS, columns=["source", "target", "weight"]), {}),
        (pd.DataFrame(ROWS, columns=["From", "To", "Trust"]).iloc[:, ::-1].assign(time=7), {}),
        (pd.DataFrame(ROWS, columns=["rater", "rated", "score"]), {}),
        (pd.DataFrame(ROWS, columns=["a", "b", "c"]), {"weight_attribute": "c"}),
        (pd.DataFrame(ROWS, columns=["a", "b", "c"]), {"columns": ["source", "target", "degree"]}),
        (pd.DataFrame(ROWS).assign(stars=5), {"columns": "source,target,-,degree", "scale": "0:10"}),
        (pd.DataFrame(ROWS, columns=["source", "target", "weight"]).astype({"target": float}), {}),
    ],
)
def test_layouts(table, options):
    result = fabox.minimize(table, **options)
    assert result.map == {1: 1, 2: 1, 3: 3}
    assert list(result.to_networkx().edges(data="weight")) == [(1, 3, 0.5)]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (pd.DataFrame(ROWS, columns=["a", "b", "c"]), "columns="),
        (pd.DataFrame({"source": ["a", None], "target": "c"}, index=[7, 8]), "row 8: the source"),
        (pd.DataFrame({"source": ["a", "b"], "target": "c", "weight": [1, None]}), "row 1: the degree"),
        (pd.DataFrame({"source": ["a"], "target": "c", "weight": 4}), "row 0: the weight 4 is outside"),
        (pd.DataFrame({"Source": ["a"], "Target": "c", "Type": "Undirected"}), "undirected=True"),
    ],
)
def test_what_is_unclear_is_refused(table, words):
    with pytest.raises(ValueError, match=words):
        fabox.minimize(table)


def test_a_table_is_read_as_its_csv_is():
    rows = [
        ("a", "knows", "c", 0.5),
        ("b", "likes", "c", 1),
        ("c", "rdf:type", "Hub", 0.7),
        ("a", "owl:sameAs", "d", 1),
    ]
    table = pd.DataFrame(rows, columns=["source", "role", "target", "degree"])
    table.to_csv("table.csv", index=False)
    for concept in ["knows some Hub", "inverse likes some 1", "Hub"]:
        assert fabox.query(table, concept) == fabox.query("table.csv", concept) != {}
    assert fabox.minimize(table).map == fabox.minimize("table.csv").map


def test_expand_gives_a_table_for_a_table():
    answers = pd.DataFrame({"node": [3, 1], "rank": [0.7, 0.3]})
    expanded = fabox.expand(fabox.minimize(pd.DataFrame(ROWS)), answers)
    assert expanded.to_dict("list") == {"node": [3, 1, 2], "rank": [0.7, 0.3, 0.3]}
