"""Ontologies, and the ways to get them out."""

from __future__ import annotations

import os
from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native, _networkx, _rdflib
from ._errors import OptionError, warn_of_losses
from ._network import Network, without_collections
from ._options import Path, Settings
from ._results import Report
from ._sources import Loaded

if TYPE_CHECKING:
    import networkx
    import rdflib


class Ontology:
    """An ontology in memory, from `convert` or `minimize`. It can be the source of any function.

    Whatever an output cannot hold is listed in a `LossWarning`.
    """

    def __init__(self, loaded: Loaded, settings: Settings) -> None:
        self._loaded = loaded
        self._settings = settings

    def save(self, path: Path, *, to: str | None = None) -> None:
        """Writes a file, whole or not at all, in the format `to`, else by the ending, else in the source's."""
        self._save(path, to, None)

    def serialize(self, to: str) -> str:
        """The text in a format such as `turtle` or `fuzzydl`."""
        text, losses = self._loaded.native.serialize(to, self._settings)
        warn_of_losses(f"the format {to}", losses + self._unread(), self._settings.strict)
        return text

    def to_networkx(self) -> networkx.Graph[Any]:
        """The individuals as nodes, and the links as edges whose weights are the degrees.

        The nodes of a graph come back as the same objects, with their attributes. Any other node
        has an attribute `class:NAME` for each of its classes. Several roles give a multigraph.
        """
        with without_collections():
            return self._to_networkx(None)

    def to_rdflib(self) -> rdflib.Graph:
        """The whole ontology as an rdflib graph, with degrees in annotations."""
        is_from_rdflib = isinstance(self._loaded.names, _rdflib.Terms)
        return _rdflib.write(self.serialize("n-triples"), self._settings.prefix, is_from_rdflib)

    def __repr__(self) -> str:
        assertions, axioms = self._loaded.native.sizes()
        return f"<fabox.Ontology: {assertions:,} assertions and {axioms:,} other axioms>"

    def _unread(self) -> list[str]:
        unread = self._loaded.style.unread
        return [f"other attributes or columns: {', '.join(map(str, unread))}"] if unread else []

    def _save(self, path: Path, to: str | None, map: tuple[Path, _native.Map] | None) -> None:
        if self._settings.strict:
            warn_of_losses("a file", self._unread(), strict=True)
        name, losses = self._loaded.native.save(path, to, self._loaded.usual_format, map, self._settings)
        warn_of_losses(f"the format {name}", losses + self._unread(), self._settings.strict)

    def _to_networkx(self, groups: dict[Hashable, list[Hashable]] | None) -> networkx.Graph[Any]:
        loaded = self._loaded
        fields, losses = loaded.native.network(groups is not None, self._settings)
        warn_of_losses("a networkx graph", losses, self._settings.strict)
        network = Network(**fields)
        return _networkx.write(network, loaded.names.of(loaded.native, network.individuals), loaded.style, groups)


class Minimized(Ontology):
    """The outcome of `minimize`. A notebook shows its report."""

    #: The sizes before and after, and what was decided on the way.
    report: Report

    def __init__(self, loaded: Loaded, settings: Settings, rows: _native.Map, report: Report) -> None:
        super().__init__(loaded, settings)
        self._rows = rows
        self.report = report

    @cached_property
    def map(self) -> dict[Hashable, Hashable]:
        """Each individual of the source with its representative, or with `None` if nothing answers for it."""
        iris, representatives = self._rows.columns()
        names = self._loaded.names.of(self._loaded.native, iris)
        name_of: dict[str | None, Hashable] = dict(zip(iris, names, strict=True))
        return dict(zip(names, map(name_of.get, representatives, representatives), strict=True))

    @cached_property
    def groups(self) -> dict[Hashable, list[Hashable]]:
        """Each representative with the individuals that it answers for, itself among them."""
        groups: dict[Hashable, list[Hashable]] = {}
        for individual, representative in self.map.items():
            if representative is not None:
                groups.setdefault(representative, []).append(individual)
        return groups

    def save(self, path: Path, *, to: str | None = None, map: Path | None = None) -> None:
        """Writes a file as `Ontology.save` does, and with it the table of representatives to `map`."""
        if map is not None and os.path.realpath(map) == os.path.realpath(path):
            raise OptionError("the map would overwrite the ontology; give it a name of its own")
        self._save(path, to, None if map is None else (map, self._rows))

    def to_networkx(self) -> networkx.Graph[Any]:
        """As `Ontology.to_networkx`, with one node for each group, which has the attribute `group_size`."""
        with without_collections():
            return self._to_networkx(self.groups)

    def __repr__(self) -> str:
        return repr(self.report).replace("Report", "Minimized", 1)

    def _repr_html_(self) -> str:
        return self.report._repr_html_()
