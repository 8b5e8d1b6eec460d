"""Reading any kind of source."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from . import _native, _networkx, _pandas, _rdflib
from ._errors import OptionError, ParseError
from ._names import Names, Nodes
from ._networkx import Style
from ._options import Settings


@dataclass(frozen=True)
class Loaded:
    """An ontology, and what is needed to speak of it as the caller does."""

    native: _native.Ontology
    #: For messages and reports.
    name: str
    names: Names = field(default_factory=Names)
    style: Style = field(default_factory=Style)
    prefixes: Sequence[tuple[str, str]] = ()
    #: The format for a file whose ending names none, if not the source's own.
    usual_format: str | None = None
    #: Those of reading a graph or a table. The library has its own.
    warnings: Sequence[str] = ()

    def all_warnings(self) -> list[str]:
        return [*self.warnings, *self.native.warnings()]

    def complete(self, settings: Settings, options: Mapping[str, Any]) -> Settings:
        """The settings, with the source's prefixes and the kept individuals."""
        keep: Any = options.get("keep")
        if keep is not None:
            keep = [self.names.spell(name) for name in ([keep] if self.names.is_one(keep) else keep)]
            if not (keep or settings.keep_file or settings.keep_class):
                raise OptionError("keep is empty; to keep every individual, leave it out")
        return replace(settings, keep=keep or settings.keep, prefix=[*settings.prefix, *self.prefixes])


def is_path(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def is_instance(source: object, package: str, class_name: str) -> bool:
    # Whoever has such an object has imported its package, so that this need not.
    return isinstance(source, getattr(sys.modules.get(package), class_name, ()))


def load(source: Any, settings: Settings, like: Loaded | None = None) -> Loaded:
    """A node of `like` is the same individual here."""
    if is_path(source):
        return Loaded(_native.read(source, settings), os.fspath(source))
    if is_instance(source, "rdflib", "Graph"):
        return _load_triples(source, settings)
    nodes = Nodes(like.names if like else None)
    if is_instance(source, "networkx", "Graph"):
        name = "the graph"
        network, style, warnings = _networkx.read(source, nodes, settings, like.style if like else Style())
    elif is_instance(source, "pandas", "DataFrame"):
        name = "the table"
        network, style, warnings = _pandas.read(source, nodes, settings)
    else:
        kinds = "a path, a networkx graph, an rdflib graph, a pandas DataFrame or a fabox.Ontology"
        raise TypeError(f"a source is {kinds}, not {type(source).__name__}")
    return Loaded(_native.from_network(network, replace(settings, columns=None)), name, nodes, style, warnings=warnings)


def _load_triples(graph: Any, settings: Settings) -> Loaded:
    name = "the graph"
    text, syntax, prefixes = _rdflib.read(graph)
    try:
        native = _native.read((name, text), replace(settings, from_=syntax))
    except ParseError as error:
        if error.lineno is not None:
            # The caller has never seen this text, so its line has to be shown.
            error.text = text.split("\n")[error.lineno - 1]
        raise
    return Loaded(native, name, _rdflib.Terms(), prefixes=prefixes, usual_format="rdf-xml")
