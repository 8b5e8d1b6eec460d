"""rdflib graphs in and out, by way of N-Triples."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import OptionError
from ._names import Names

if TYPE_CHECKING:
    import rdflib


class Terms(Names):
    """`URIRef`s and `BNode`s."""

    def spell(self, name: Hashable) -> str:
        from rdflib import BNode

        return f"_:{name}" if isinstance(name, BNode) else str(name)

    def of(self, ontology: _native.Ontology, iris: list[str]) -> Sequence[Hashable]:
        from rdflib import BNode, URIRef

        return [BNode(iri[2:]) if iri.startswith("_:") else URIRef(iri) for iri in iris]


def read(graph: rdflib.Graph) -> tuple[str, str, list[tuple[str, str]]]:
    """The text, the name of its format, and the prefixes that it has a use for."""
    import rdflib

    has_graphs = isinstance(graph, rdflib.Dataset | rdflib.ConjunctiveGraph)
    try:
        text = graph.serialize(format="nquads" if has_graphs else "nt")
    except Exception as error:
        # rdflib raises no narrower class for a term that it cannot write.
        raise OptionError(f"the graph is not valid RDF: {error}") from error
    # The order of a graph changes from run to run, and the result must not.
    text = "\n".join(sorted(text.split("\n")))
    prefixes = [(name, str(iri)) for name, iri in graph.namespaces() if f"<{iri}" in text]
    # An empty text would be an error.
    return text + "\n# end\n", "n-quads" if has_graphs else "n-triples", prefixes


class _SameLabels(dict[str, Any]):
    """Makes the parser keep the label of each blank node, where it would invent one."""

    def get(self, label: str, default: object = None) -> str:
        return label


def write(text: str, prefixes: Iterable[tuple[str, str]], keeps_labels: bool) -> rdflib.Graph:
    """Blank nodes keep their labels only where those are the caller's own, and so cannot clash."""
    import rdflib

    graph = rdflib.Graph()
    for name, iri in prefixes:
        graph.bind(name, iri, replace=True)
    return graph.parse(data=text, format="nt", bnode_context=_SameLabels() if keeps_labels else None)
