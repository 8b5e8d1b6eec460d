"""From the caller's names or nodes to the library's IRIs, and back."""

from collections.abc import Hashable, Iterable, Sequence

from . import _native
from ._errors import UnknownNameError
from ._options import Settings


class Names:
    """Those of a file: as they were typed in a network, else full IRIs."""

    def is_one(self, value: object) -> bool:
        """Whether this is one name rather than a collection of them."""
        return isinstance(value, str) or not isinstance(value, Iterable)

    def spell(self, name: Hashable) -> str:
        """A text by which the library finds the individual."""
        return str(name)

    def of(self, ontology: _native.Ontology, iris: list[str]) -> Sequence[Hashable]:
        return ontology.typed_names(iris)


class Nodes(Names):
    """Any hashable objects. Each is named by its `str`, with a number after it if that is taken."""

    def __init__(self, known: Names | None = None) -> None:
        self._iris: dict[Hashable, str] = dict(known._iris) if isinstance(known, Nodes) else {}
        self._nodes: dict[str, Hashable] = dict(known._nodes) if isinstance(known, Nodes) else {}

    def add(self, nodes: Sequence[Hashable], settings: Settings) -> list[str]:
        """The IRIs of these distinct nodes."""
        new = [node for node in nodes if node not in self._iris]
        clashing = []
        # Texts go first, so that "1" in a concept is the node "1" where there is also the node 1.
        new.sort(key=lambda node: not isinstance(node, str))
        for node, iri in zip(new, _native.individual_iris(list(map(str, new)), settings), strict=True):
            if iri in self._nodes:
                clashing.append((node, iri))
            else:
                self._nodes[iri], self._iris[node] = node, iri
        number = 1
        for node, iri in clashing:
            number += 1
            while f"{iri}-{number}" in self._nodes:
                number += 1
            self._nodes[f"{iri}-{number}"], self._iris[node] = node, f"{iri}-{number}"
        return list(map(self._iris.__getitem__, nodes))

    def is_one(self, value: object) -> bool:
        try:
            return value in self._iris or super().is_one(value)
        except TypeError:
            return False

    def spell(self, name: Hashable) -> str:
        if name in self._iris:
            return self._iris[name]
        if isinstance(name, str):
            return name
        raise UnknownNameError(f"there is no node {name!r}", name)

    def of(self, ontology: _native.Ontology, iris: list[str]) -> Sequence[Hashable]:
        # An individual that is there only as evidence has no node, and goes by its IRI.
        return list(map(self._nodes.get, iris, iris))
